/* motte verify: the verdict that the secure image would give. */
#include "commands/command.h"
#include "read/source.h"
#include "sign/key.h"
#include "sign/signed_image.h"

enum { FLAG_KEY, FLAG_MIN_COUNTER, FLAG_JSON };

static const struct {
    const char *code, *fix;
} refusals[MOTTE_IMAGE_MISPLACED] = {
    [MOTTE_IMAGE_ABSENT] = {"absent", "name the raw binary that `motte sign` wrote"},
    [MOTTE_IMAGE_TRUNCATED] = {"truncated", "copy it again, whole"},
    [MOTTE_IMAGE_MALFORMED] = {"malformed", "copy or sign it again"},
    [MOTTE_IMAGE_UNSUPPORTED] = {"unsupported",
                                 "sign it with P-256 and SHA-256, and without "
                                 "encryption, compression, addresses or dependencies"},
    [MOTTE_IMAGE_CHANGED] = {"changed", "copy or sign it again"},
    [MOTTE_IMAGE_UNKNOWN_KEY] = {"unknown-key", "sign it with this key, or name the one that did"},
    [MOTTE_IMAGE_BAD_SIGNATURE] = {"bad-signature", "copy or sign it again"},
    [MOTTE_IMAGE_ROLLED_BACK] = {"rolled-back", "sign it with a higher version or counter"},
};

static void print_json(const struct invocation *call, const struct motte_image *image)
{
    struct json json;
    json_begin(&json);
    json_open(&json, "image", '{');
    json_string(&json, "version", format_version(image->header.version));
    json_number(&json, "security_counter", image->counter);
    json_number(&json, "header_size", image->header.header_size);
    json_number(&json, "size", image->size);
    json_close(&json, '}');
    report_to_json(&call->report, &json);
    json_print(&json);
}

static enum status run(struct invocation *call)
{
    bool json = call->flags[FLAG_JSON];
    uint32_t least = 0;
    if (!command_number(call, &verify_command, FLAG_MIN_COUNTER, (struct range){0, UINT32_MAX},
                        &least))
        return command_finish(call, json, STATUS_USAGE);

    uint8_t key[MOTTE_P256_SIZE];
    struct text file;
    if (!key_read_public(call->flags[FLAG_KEY], key, &call->report) ||
        !source_read(call->operands[0], SIGNED_IMAGE_SIZE_LIMIT, &file, &call->report))
        return command_finish(call, json, STATUS_INPUT);

    struct motte_image image;
    enum motte_verdict verdict = signed_image_verify(&file, key, least, &image);
    if (verdict != MOTTE_IMAGE_GOOD) {
        const char *figures =
            verdict == MOTTE_IMAGE_ROLLED_BACK ? format(" (%u, not %u)", image.counter, least) : "";
        report_error(&call->report, 0, refusals[verdict].code,
                     format("the image %s%s", motte_verdict_text(verdict), figures),
                     refusals[verdict].fix);
        return command_finish(call, json, STATUS_ERRORS);
    }

    if (json) {
        print_json(call, &image);
    } else {
        printf("%s: good: version %s, security counter %u, %u bytes\n",
               printable(call->operands[0]), format_version(image.header.version), image.counter,
               image.size);
    }
    return STATUS_OK;
}

const struct command verify_command = {
    .name = "verify",
    .usage = "IMAGE --key PUBLIC.pem [--min-security-counter N] [--json]",
    .summary = "check a signed image as the secure image would",
    .details = "Runs the target's own verifier. The target also checks that the image fits its\n"
               "partition and was linked for it. A refused image gives exit code 1.",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {{"key", 'k', "PUBLIC.pem", true, "the trusted key; its private file will do"},
              {"min-security-counter", 0, "N", false, "refuse an image whose counter is lower"},
              JSON_FLAG},
    .run = run,
};
