/* motte generate: the files that a firmware build needs, written together or not at all. */
#include "generate/generate.h"
#include "base/output.h"
#include "commands/command.h"
#include "sign/key.h"

enum { FLAG_OUTPUT, FLAG_KEY, FLAG_ROM_PRESET, FLAG_JSON };

static const struct {
    const char *name;
    void (*generate)(const struct partition *partition, struct text *out);
} files[] = {
    {"motte_partition.c", generate_table}, {"motte_partition.h", generate_header},
    {"secure.ld", generate_secure_script}, {"nonsecure.ld", generate_nonsecure_script},
    {"single.ld", generate_single_script}, {"tzm_config.c", generate_nxp_source},
    {"tzm_config.h", generate_nxp_header},
};

static enum status run(struct invocation *call)
{
    bool json = call->flags[FLAG_JSON];
    const struct partition *partition = partition_read(call->operands[0], &call->report);
    if (!partition)
        return command_finish(call, json, STATUS_INPUT);

    partition_check(partition, &call->report);
    if (call->flags[FLAG_ROM_PRESET] && !chip_has_rom_preset(partition->chip)) {
        report_error(&call->report, partition->chip_line, "unsupported",
                     format("motte knows no ROM preset block for %s", partition->chip->name),
                     "leave out --rom-preset, which is for the lpc55s69");
    }
    if (report_errors(&call->report))
        return command_finish(call, json, STATUS_ERRORS);

    struct output outputs[COUNT_OF(files) + 2] = {0};
    size_t count = COUNT_OF(files);
    for (size_t i = 0; i < count; i++) {
        outputs[i].path = format("%s/%s", call->flags[FLAG_OUTPUT], files[i].name);
        text_printf(&outputs[i].content,
                    "/* Made by `motte generate` for %s. Edit the partition file, not this. */\n",
                    partition->chip->name);
        files[i].generate(partition, &outputs[i].content);
    }

    if (call->flags[FLAG_KEY]) {
        uint8_t key[MOTTE_P256_SIZE];
        if (!key_read_public(call->flags[FLAG_KEY], key, &call->report))
            return command_finish(call, json, STATUS_INPUT);
        outputs[count].path = format("%s/motte_boot_key.h", call->flags[FLAG_OUTPUT]);
        generate_boot_key(key, &outputs[count++].content);
    }
    if (call->flags[FLAG_ROM_PRESET]) {
        outputs[count].path = format("%s/rom_preset.bin", call->flags[FLAG_OUTPUT]);
        generate_rom_preset(partition, &outputs[count++].content);
    }

    bool written = output_write(outputs, count, call->operands[0], &call->report);
    return command_finish(call, json, written ? STATUS_OK : STATUS_OUTPUT);
}

const struct command generate_command = {
    .name = "generate",
    .usage = "FILE -o DIR [--key KEY.pem] [--rom-preset] [--json]",
    .summary = "write the register table, linker scripts and header",
    .details =
        "Writes motte_partition.c and .h, secure.ld, nonsecure.ld and single.ld, and for NXP\n"
        "SDK projects tzm_config.c and .h. A file with errors writes nothing. Holes are\n"
        "listed, and do not stop it.",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {{"output", 'o', "DIR", true, "the folder to write to"},
              {"key", 'k', "KEY.pem", false, "also write its public half, as motte_boot_key.h"},
              {"rom-preset", 0, NULL, false, "also write rom_preset.bin, for the LPC55S69's ROM"},
              JSON_FLAG},
    .run = run,
};
