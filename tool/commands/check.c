/* motte check: everything that is wrong with a partition file. */
#include "commands/command.h"

enum { FLAG_JSON };

static enum status run(struct invocation *call)
{
    bool json = call->flags[FLAG_JSON];
    struct report *report = &call->report;
    const struct partition *partition = partition_read(call->operands[0], report);
    if (!partition)
        return command_finish(call, json, STATUS_INPUT);

    partition_check(partition, report);
    enum status status = command_status(call);
    if (status == STATUS_OK && report->count[SEVERITY_HOLE])
        status = STATUS_HOLES;
    if (json)
        return command_finish(call, true, status);

    /* Here the problems are the result, so they go to standard output. */
    report_print(report, stdout);
    if (report->kept == 0)
        printf("%s: no problems\n", printable(report->file));
    return status;
}

const struct command check_command = {
    .name = "check",
    .usage = "FILE [--json]",
    .summary = "find errors and security holes in a partition file",
    .details =
        "Each problem is one line, `file:line: severity: message. Fix: ...`. An error cannot\n"
        "work. A hole works, but lets the non-secure world at what is secure. A warning\n"
        "does not change the exit code.",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {JSON_FLAG},
    .run = run,
};
