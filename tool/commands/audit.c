/* motte audit: checks linked images against the partition and each other. */
#include "audit/audit.h"
#include "audit/veneers.h"
#include "commands/command.h"

enum { FLAG_PARTITION, FLAG_VENEERS, FLAG_SHIPPED, FLAG_JSON };

static enum status audit(struct invocation *call)
{
    struct report *report = &call->report;
    const struct partition *partition = command_view_partition(call, call->flags[FLAG_PARTITION]);
    if (!partition || report_errors(report))
        return partition ? STATUS_ERRORS : STATUS_INPUT;

    const struct image *secure = image_read(call->operands[0], report);
    const struct image *nonsecure =
        call->operands[1] ? image_read(call->operands[1], report) : NULL;
    const struct veneers *veneers =
        call->flags[FLAG_VENEERS] ? veneers_read(call->flags[FLAG_VENEERS], report) : NULL;
    if (report_errors(report))
        return STATUS_INPUT;

    audit_images(partition, secure, nonsecure, report);
    if (!call->flags[FLAG_SHIPPED])
        audit_signatures(secure, report);
    if (veneers)
        veneers_check(veneers, secure, report);
    return command_status(call);
}

static enum status run(struct invocation *call)
{
    return command_finish(call, call->flags[FLAG_JSON], audit(call));
}

const struct command audit_command = {
    .name = "audit",
    .usage = "SECURE.elf [NONSECURE.elf] --partition FILE [--veneers FILE] [--shipped] [--json]",
    .summary = "check linked images against the partition and each other",
    .details =
        "Finds sections in the wrong world, stray SG bit patterns in callable memory, veneers\n"
        "that moved, images that do not belong together or differ in float ABI, and entry\n"
        "functions with narrow or floating-point arguments. Prints nothing if all is well.",
    .least_operands = 1,
    .most_operands = 2,
    .flags = {{"partition", 'p', "FILE", true, "the partition that the images were built for"},
              {"veneers", 0, "FILE", false, "the veneer address file to hold the entries to"},
              {"shipped", 0, NULL, false, "the secure image is stripped: leave its arguments be"},
              JSON_FLAG},
    .run = run,
};
