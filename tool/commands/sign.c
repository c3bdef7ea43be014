/* motte sign: wraps a raw binary as a signed image. */
#include <string.h>

#include "base/output.h"
#include "commands/command.h"
#include "read/source.h"
#include "sign/signed_image.h"

enum { FLAG_KEY, FLAG_VERSION, FLAG_OUTPUT, FLAG_COUNTER, FLAG_HEADER_SIZE, FLAG_JSON };

static bool read_flags(struct invocation *call, struct signing *signing)
{
    struct image_version *version = &signing->version;
    if (!version_parse(call->flags[FLAG_VERSION], version)) {
        call->report.file = "--version";
        return report_error(&call->report, 0, "usage",
                            format("%s is not a version", quoted(call->flags[FLAG_VERSION])),
                            "write X.Y.Z or X.Y.Z+BUILD, up to 255.255.65535+4294967295");
    }

    uint32_t header_size = DEFAULT_HEADER_SIZE;
    signing->counter =
        (uint32_t)version->major << 24 | (uint32_t)version->minor << 16 | version->revision;
    bool good =
        command_number(call, &sign_command, FLAG_COUNTER, (struct range){0, UINT32_MAX},
                       &signing->counter) &&
        command_number(call, &sign_command, FLAG_HEADER_SIZE,
                       (struct range){sizeof(struct image_header), UINT16_MAX}, &header_size);
    signing->header_size = (uint16_t)header_size;
    signing->key_path = call->flags[FLAG_KEY];
    return good;
}

static bool starts_with(const struct text *file, const void *bytes, size_t size)
{
    return file->length >= size && memcmp(file->bytes, bytes, size) == 0;
}

/* These would be signed without complaint, and fail only on the target. */
static bool check_body(const struct text *body, struct report *report)
{
    const char *what = NULL;
    if (body->length == 0)
        what = "empty";
    else if (starts_with(body, &(uint32_t){IMAGE_MAGIC}, sizeof(uint32_t)))
        what = "already a signed image";
    else if (starts_with(body, "\177ELF", 4))
        what = "an ELF file";
    else if (body->bytes[0] == ':' &&
             strspn(body->bytes, ":0123456789ABCDEFabcdef\r\n") == body->length)
        what = "an Intel HEX file";
    else if (starts_with(body, "-----BEGIN ", 11))
        what = "a PEM file, such as a key";

    return !what || report_error(report, 0, "input", format("the file is %s", what),
                                 "name the raw binary, NAME_nonsecure.bin");
}

static enum status sign(struct invocation *call)
{
    struct report *report = &call->report;
    struct signing signing;
    if (!read_flags(call, &signing))
        return STATUS_USAGE;

    struct text body;
    struct output output = {.path = call->flags[FLAG_OUTPUT]};
    if (!source_read(call->operands[0], BODY_SIZE_LIMIT, &body, report) ||
        !check_body(&body, report) || !signed_image_make(&body, &signing, &output.content, report))
        return STATUS_INPUT;
    return output_write(&output, 1, call->operands[0], report) ? STATUS_OK : STATUS_OUTPUT;
}

static enum status run(struct invocation *call)
{
    return command_finish(call, call->flags[FLAG_JSON], sign(call));
}

const struct command sign_command = {
    .name = "sign",
    .usage = "IN.bin --key KEY.pem --version X.Y.Z -o OUT [--security-counter N] "
             "[--header-size N] [--json]",
    .summary = "sign a non-secure image",
    .details =
        "Puts a header before the raw binary IN.bin and a signature after it, in MCUboot's\n"
        "format. The binary must be linked to run behind the header, as it is in a build with\n"
        "a SIGNING_KEY.",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {{"key", 'k', "KEY.pem", true, "the private key"},
              {"version", 0, "X.Y.Z", true, "the image's version, perhaps with +BUILD"},
              {"output", 'o', "OUT", true, "the signed image"},
              {"security-counter", 0, "N", false, "by default X * 2^24 + Y * 2^16 + Z"},
              {"header-size", 0, "N", false, "by default 1024"},
              JSON_FLAG},
    .run = run,
};
