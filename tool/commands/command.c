/* What the commands share: how they end, and how those that only show a partition load it. */
#include "commands/command.h"

#include "base/words.h"

enum status command_finish(const struct invocation *call, bool json, enum status status)
{
    if (json) {
        struct json document;
        json_begin(&document);
        report_to_json(&call->report, &document);
        json_print(&document);
    } else {
        fflush(stdout);
        report_print(&call->report, stderr);
    }
    return status;
}

const struct partition *command_view_partition(struct invocation *call, const char *path)
{
    const struct partition *partition = partition_read(path, &call->report);
    if (partition) {
        partition_check(partition, &call->report);
        if (!report_errors(&call->report))
            call->report = (struct report){.file = path};
    }
    return partition;
}

bool command_number(struct invocation *call, const struct command *command, size_t flag,
                    struct range allowed, uint32_t *value)
{
    const char *text = call->flags[flag];
    uint64_t number;
    if (!text)
        return true;
    if (parse_number(text, &number) && number >= allowed.first && number <= allowed.last) {
        *value = (uint32_t)number;
        return true;
    }

    call->report.file = format("--%s", command->flags[flag].name);
    return report_error(&call->report, 0, "usage", format("cannot use %s", quoted(text)),
                        format("give a number from %u to %u", allowed.first, allowed.last));
}

enum status command_status(const struct invocation *call)
{
    return report_errors(&call->report) ? STATUS_ERRORS : STATUS_OK;
}
