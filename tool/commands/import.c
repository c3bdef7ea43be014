/* motte import: a partition file from the settings of NXP's TEE tool. */
#include <string.h>

#include "base/output.h"
#include "commands/command.h"
#include "import/import.h"
#include "read/source.h"

enum { FLAG_OUTPUT, FLAG_HARDEN, FLAG_JSON };

static void harden(struct partition *partition, struct text *out, bool quiet)
{
    struct report *holes = NEW(struct report, 1);
    partition_find_holes(partition, holes);
    import_harden(partition);

    text_add(out, "# Imported from NXP's TEE tool, and hardened against these holes:\n");
    for (size_t i = 0; i < holes->kept; i++) {
        text_printf(out, "# - %s\n", holes->problems[i].message);
        if (!quiet)
            printf("closing: %s\n", holes->problems[i].message);
    }
}

/* NXP's default leaves nearly every interrupt apart from its peripheral: say so just once. */
static void check_result(const struct partition *partition, struct report *report)
{
    struct report *found = NEW(struct report, 1);
    const struct problem *first_apart = NULL;
    unsigned apart = 0;
    partition_check(partition, found);

    for (const struct problem *problem = found->problems; problem < found->problems + found->kept;
         problem++) {
        if (strcmp(problem->code, "interrupt") != 0)
            report_add(report, problem);
        else if (apart++ == 0)
            first_apart = problem;
    }
    if (first_apart) {
        report_warning(report, first_apart->line, "interrupt",
                       format("interrupts are in another world than their peripherals (%u)", apart),
                       "run `motte check` to list them");
    }
}

static enum status import(struct invocation *call)
{
    struct report *report = &call->report;
    const char *text = source_read_text(call->operands[0], TEE_SIZE_LIMIT, report);
    struct partition *partition = text ? import_partition(text, report) : NULL;
    if (!partition)
        return STATUS_INPUT;

    struct output output = {.path = call->flags[FLAG_OUTPUT]};
    if (call->flags[FLAG_HARDEN])
        harden(partition, &output.content, call->flags[FLAG_JSON]);
    else
        text_add(&output.content, "# Imported from NXP's TEE tool, with its settings unchanged.\n");
    partition_print(partition, &output.content);

    /* Reading the result back proves it, and gives its problems the lines that they will have. */
    report->file = output.path;
    partition = partition_parse(output.content.bytes, report);
    if (!partition)
        return STATUS_INPUT;
    if (!output_write(&output, 1, call->operands[0], report))
        return STATUS_OUTPUT;

    check_result(partition, report);
    return command_status(call);
}

static enum status run(struct invocation *call)
{
    return command_finish(call, call->flags[FLAG_JSON], import(call));
}

const struct command import_command = {
    .name = "import",
    .usage = "FILE -o OUT [--harden] [--json]",
    .summary = "convert the settings of NXP's TEE tool to a partition file",
    .details =
        "FILE is a .mex project, tzm_config.c or resource_config.c. The result writes the same\n"
        "register values as NXP's code, and the holes in it are listed.",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {{"output", 'o', "OUT", true, "the partition file to write"},
              {"harden", 0, NULL, false, "close the holes instead of keeping them"},
              JSON_FLAG},
    .run = run,
};
