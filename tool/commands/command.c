/* What the commands share: how they end, and how those that only show a partition load it. */
#include "commands/command.h"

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

enum status command_status(const struct invocation *call)
{
    return report_errors(&call->report) ? STATUS_ERRORS : STATUS_OK;
}
