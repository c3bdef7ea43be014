/* motte veneers: the two steps around a secure link that keep its entry addresses stable. */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "audit/veneers.h"
#include "base/output.h"
#include "commands/command.h"
#include "read/source.h"

enum { FLAG_BEFORE_LINK, FLAG_AFTER_LINK, FLAG_PARTITION };

static void check_region(const struct veneers *veneers, const struct partition *partition,
                         struct report *report)
{
    const struct region *region = partition_role(partition, ROLE_VENEERS);
    if (!region || veneers->count == 0 || veneers->list[0].address == region->range.first)
        return;

    report->file = veneers->path;
    report_error(report, veneers->list[0].line, "veneer-moved",
                 format("the veneers moved from 0x%08X to 0x%08X, so no existing nonsecure image "
                        "would run",
                        veneers->list[0].address, region->range.first),
                 "move them back in the partition file, or delete this file to start afresh");
}

/* The linker refuses a pinned name that is now an ordinary function, so that one's address is
 * held under another name. Objects that are not ELF, such as LLVM bitcode, are passed over. */
static void hide_former_entries(struct veneers *veneers, char *const objects[])
{
    bool *defined = NEW(bool, veneers->count), *entry = NEW(bool, veneers->count);
    struct report *ignored = NEW(struct report, 1);
    for (; *objects && veneers->count > 0; objects++) {
        struct text file;
        const struct image *object = source_read(*objects, IMAGE_SIZE_LIMIT, &file, ignored)
                                         ? image_parse(file, ignored)
                                         : NULL;
        for (size_t i = 0; object && i < veneers->count; i++) {
            defined[i] |= image_symbol(object, veneers->list[i].name) != NULL;
            entry[i] |= image_entry(object, veneers->list[i].name) != NULL;
        }
    }

    for (size_t i = 0; i < veneers->count; i++) {
        if (defined[i] && !entry[i])
            veneers->list[i].name = format("%s (former)", veneers->list[i].name);
    }
}

/* GNU ld finds the entry functions only after it has dropped the debug information of every file
 * that nothing else uses. Naming them makes it start from them. */
static void add_entries_as_roots(struct text *options, char *const objects[])
{
    struct report *ignored = NEW(struct report, 1);
    for (; *objects; objects++) {
        struct text file;
        const struct image *object = source_read(*objects, IMAGE_SIZE_LIMIT, &file, ignored)
                                         ? image_parse(file, ignored)
                                         : NULL;
        for (size_t i = 0; object && i < object->entry_count; i++)
            text_printf(options, " -u %s", image_entry_body(object, object->entries[i].name)->name);
    }
}

/* The linker takes no empty import library, so the option itself goes in a response file. */
static enum status before_link(struct invocation *call, struct veneers *veneers)
{
    if (call->flags[FLAG_PARTITION]) {
        const struct partition *partition =
            partition_read(call->flags[FLAG_PARTITION], &call->report);
        if (!partition)
            return STATUS_INPUT;
        check_region(veneers, partition, &call->report);
    }
    if (report_errors(&call->report))
        return STATUS_ERRORS;

    const char *path = call->flags[FLAG_BEFORE_LINK];
    struct output outputs[] = {{.path = format("%s.o", path)}, {.path = path}};
    hide_former_entries(veneers, call->operands + 1);
    veneers_print_import_library(veneers, &outputs[0].content);

    text_add(&outputs[1].content, "-Xlinker --cmse-implib");
    if (veneers->count > 0) {
        text_add(&outputs[1].content, " -Xlinker --in-implib=");
        for (const char *c = outputs[0].path; *c; c++)
            text_printf(&outputs[1].content, "%s%c", isalnum((unsigned char)*c) ? "" : "\\", *c);
    }
    add_entries_as_roots(&outputs[1].content, call->operands + 1);
    text_add(&outputs[1].content, "\n");
    return output_write(outputs, COUNT_OF(outputs), veneers->path, &call->report) ? STATUS_OK
                                                                                  : STATUS_OUTPUT;
}

static enum status save(struct invocation *call, const struct veneers *veneers)
{
    struct output output = {.path = veneers->path};
    veneers_print(veneers, &output.content);
    return output_write(&output, 1, "", &call->report) ? STATUS_OK : STATUS_OUTPUT;
}

static enum status after_link(struct invocation *call, struct veneers *veneers)
{
    const struct image *image = image_read(call->flags[FLAG_AFTER_LINK], &call->report);
    if (!image)
        return STATUS_INPUT;

    size_t count = veneers->count;
    veneers_check(veneers, image, &call->report);
    if (!report_errors(&call->report))
        veneers_extend(veneers, image, &call->report);
    if (report_errors(&call->report))
        return STATUS_ERRORS;
    return veneers->count == count ? STATUS_OK : save(call, veneers);
}

static enum status pin(struct invocation *call)
{
    const char *path = call->operands[0];
    if (access(path, F_OK) != 0 && errno == ENOENT) {
        struct veneers *none = NEW(struct veneers, 1);
        none->path = path;
        if (save(call, none) != STATUS_OK)
            return STATUS_OUTPUT;
    }

    struct veneers *veneers = veneers_read(path, &call->report);
    if (!veneers)
        return STATUS_INPUT;

    enum status status = call->flags[FLAG_AFTER_LINK] ? after_link(call, veneers) : STATUS_OK;
    if (status == STATUS_OK && call->flags[FLAG_BEFORE_LINK])
        status = before_link(call, veneers);
    return status;
}

static enum status run(struct invocation *call)
{
    return command_finish(call, false, pin(call));
}

const struct command veneers_command = {
    .name = "veneers",
    .usage =
        "FILE [--before-link OPTIONS [--partition FILE] [OBJECT...]] [--after-link SECURE.elf]",
    .summary = "keep entry functions at their addresses from build to build",
    .details =
        "FILE is the veneer address file, created if it is missing. Motte's CMake package runs\n"
        "this for you. In another build, run --before-link with the image's object files,\n"
        "link with @OPTIONS on the compiler's command line, then run --after-link.",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .flags = {{"before-link", 0, "OPTIONS", false, "write the link options to this response file"},
              {"after-link", 0, "ELF", false, "add the image's new entries to FILE"},
              {"partition", 'p', "FILE", false, "check that the veneers region has not moved"}},
    .run = run,
};
