/*
 * motte decode: copies a console log, and explains the fault reports in it (see runtime/report.c).
 * Each byte is passed on as it comes, so it can stand behind a live console. A report is known by
 * what its lines contain, since a terminal program may have put a time in front of each.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/command.h"
#include "debug/symbols.h"
#include "partition/access.h"

enum { FLAG_PARTITION };

#define INDENT       "           "
#define REPORT_LINES 4

struct decoder {
    const struct image *images[2];
    const struct partition *partition; /* may be NULL */
    const char *partition_path;

    char line[512]; /* of a longer one, the end */
    size_t length;
    unsigned lines_left; /* of the report that is being read */
    bool secure;
};

static bool read_field(const char *line, const char *label, uint32_t *value)
{
    const char *field = strstr(line, label);
    if (!field)
        return false;

    field += strlen(label);
    field += strspn(field, " ");
    if (strncmp(field, "0x", 2) != 0 || strspn(field + 2, "0123456789abcdef") != 8)
        return false;
    *value = (uint32_t)strtoul(field, NULL, 16);
    return true;
}

static const char *file_name(const struct image *image)
{
    const char *slash = strrchr(image->path, '/');
    return printable(slash ? slash + 1 : image->path);
}

/* A report does not give the privilege, so this names only what stops privileged code too. */
static void explain_refusal(const struct decoder *decoder, enum operation operation,
                            uint32_t address)
{
    if (!decoder->partition)
        return;

    struct actor actor = {.level = decoder->secure ? LEVEL_SECURE : LEVEL_NONSECURE_PRIVILEGED};
    struct verdict verdict = access_judge(decoder->partition, &actor, operation, address);
    if (verdict.outcome == OUTCOME_ALLOWED)
        return;

    const struct region *region = partition_region_at(decoder->partition, address);
    const char *path = printable(decoder->partition_path);
    printf("  rule:    %s%s\n", verdict.rule,
           verdict.line ? format(" (%s:%u)", path, verdict.line) : "");
    if (region)
        printf(INDENT "the address belongs to %s (%s:%u)\n", region->name, path, region->line);
}

static void explain_pc(const struct decoder *decoder, uint32_t pc)
{
    const char *source = NULL;
    for (size_t i = 0; !source && i < COUNT_OF(decoder->images) && decoder->images[i]; i++)
        source = symbols_source(decoder->images[i], pc, INDENT);
    printf(INDENT "%s\n", source ? source : "in no function of these images");
    explain_refusal(decoder, OPERATION_EXECUTE, pc);
}

static void explain_address(const struct decoder *decoder, uint32_t address)
{
    for (size_t i = 0; i < COUNT_OF(decoder->images) && decoder->images[i]; i++) {
        const char *name = symbols_name(decoder->images[i], address);
        if (name)
            printf(INDENT "%s in %s\n", name, file_name(decoder->images[i]));
    }
    explain_refusal(decoder, OPERATION_READ, address);
}

static void end_line(struct decoder *decoder)
{
    const char *line = decoder->line;
    uint32_t value;

    decoder->line[decoder->length] = '\0';
    decoder->length = 0;
    if (strstr(line, "motte: FAULT in the ")) {
        decoder->secure = strstr(line, "motte: FAULT in the secure") != NULL;
        decoder->lines_left = REPORT_LINES - 1;
    } else if (decoder->lines_left > 0 && line[strspn(line, "\r")]) {
        decoder->lines_left--;
        if (read_field(line, " pc:", &value))
            explain_pc(decoder, value);
        else if (read_field(line, " address:", &value))
            explain_address(decoder, value);
    }
}

static void take(struct decoder *decoder, char byte)
{
    putchar(byte);
    if (byte == '\n') {
        end_line(decoder);
        return;
    }
    if (decoder->length == sizeof decoder->line - 1) { /* a report may begin late in a line */
        decoder->length /= 2;
        memmove(decoder->line, decoder->line + decoder->length + 1, decoder->length);
    }
    if (byte != '\0')
        decoder->line[decoder->length++] = byte;
}

static enum status decode(struct invocation *call)
{
    struct decoder decoder = {.partition_path = call->flags[FLAG_PARTITION]};
    if (decoder.partition_path)
        decoder.partition = command_view_partition(call, decoder.partition_path);
    for (size_t i = 0; call->operands[i]; i++)
        decoder.images[i] = image_read(call->operands[i], &call->report);
    if (report_errors(&call->report))
        return STATUS_INPUT;

    char chunk[4096];
    ssize_t length;
    while ((length = read(STDIN_FILENO, chunk, sizeof chunk)) > 0) {
        for (ssize_t i = 0; i < length; i++)
            take(&decoder, chunk[i]);
        if (fflush(stdout) != 0)
            return STATUS_OUTPUT;
    }
    if (length < 0) {
        call->report.file = "standard input";
        report_error(&call->report, 0, "input", format("cannot read: %s", strerror(errno)),
                     "give the log as `< FILE`, or through a pipe");
        return STATUS_INPUT;
    }
    if (decoder.lines_left > 0 && decoder.length > 0)
        take(&decoder, '\n');
    return STATUS_OK;
}

static enum status run(struct invocation *call)
{
    return command_finish(call, false, decode(call));
}

const struct command decode_command = {
    .name = "decode",
    .usage = "IMAGE.elf [IMAGE.elf] [--partition FILE] < LOG",
    .summary = "add source lines and partition rules to the fault reports in a log",
    .details = "Copies standard input to standard output as it arrives, so it can follow a live\n"
               "console. The images must be the ones that ran.",
    .least_operands = 1,
    .most_operands = 2,
    .flags = {{"partition", 'p', "FILE", false, "the partition that the images were built for"}},
    .run = run,
};
