/* motte generate: the files that a firmware build needs, written together or not at all. */
#include "generate/generate.h"
#include "base/output.h"
#include "commands/command.h"

enum { FLAG_OUTPUT, FLAG_JSON };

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
    if (report_errors(&call->report))
        return command_finish(call, json, STATUS_ERRORS);

    struct output outputs[COUNT_OF(files)] = {0};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        outputs[i].path = format("%s/%s", call->flags[FLAG_OUTPUT], files[i].name);
        text_printf(&outputs[i].content,
                    "/* Made by `motte generate` for %s. Edit the partition file, not this. */\n",
                    partition->chip->name);
        files[i].generate(partition, &outputs[i].content);
    }

    bool written = output_write(outputs, COUNT_OF(outputs), call->operands[0], &call->report);
    return command_finish(call, json, written ? STATUS_OK : STATUS_OUTPUT);
}

const struct command generate_command = {
    .name = "generate",
    .usage = "FILE -o DIR [--json]",
    .summary = "write the register table, linker scripts and header",
    .details =
        "Writes motte_partition.c and .h, secure.ld, nonsecure.ld and single.ld, and for NXP\n"
        "SDK projects tzm_config.c and .h. A file with errors writes nothing. Holes are\n"
        "listed, and do not stop it.",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {{"output", 'o', "DIR", true, "the folder to write to"}, JSON_FLAG},
    .run = run,
};
