/* Finds what works and is no hole, but is rarely what was meant. All of it is warnings. */
#include "partition/access.h"

static void check_interrupts(const struct partition *partition, struct report *report)
{
    for (size_t i = 0; i < partition->chip->interrupt_count; i++) {
        const struct interrupt *interrupt = &partition->chip->interrupts[i];
        if (!interrupt->peripheral)
            continue;

        struct choice target = partition->interrupts[i];
        struct choice owner = *partition_peripheral(partition, interrupt->peripheral);
        bool secure = level_is_secure(target.value);
        if (secure == level_is_secure(owner.value) || (secure && target.line))
            continue; /* naming it secure outright says that this is meant */

        report_warning(
            report, secure ? owner.line : target.line, "interrupt",
            format("interrupt %zu (%s) is %s, but its peripheral %s is %s", i, interrupt->name,
                   level_names[target.value], interrupt->peripheral->name,
                   level_names[owner.value]),
            secure ? format("list %s under `interrupts: nonsecure`, or under `secure` to keep it",
                            interrupt->name)
                   : format("make the interrupt secure, or %s nonsecure",
                            interrupt->peripheral->name));
    }
}

static void check_settings(const struct partition *partition, struct report *report)
{
    const struct choice *options = partition->options;
    if (options[OPTION_BFHFNMINS].value) {
        report_warning(report, options[OPTION_BFHFNMINS].line, "faults",
                       "the nonsecure world takes BusFault, HardFault and NMI, so the secure side "
                       "will not see bus violations",
                       "write `bfhfnmins: false`");
    }
    if (!options[OPTION_FAULT_ON_VIOLATION].value) {
        report_warning(report, options[OPTION_FAULT_ON_VIOLATION].line, "faults",
                       "a refused bus access reads as zero instead of faulting",
                       "write `fault_on_violation: true`");
    }
    if (partition->chip->bus == BUS_AHBSC && !options[OPTION_NONSECURE_PRIVILEGE_CHECK].value &&
        partition_uses_level(partition, LEVEL_NONSECURE_PRIVILEGED)) {
        report_warning(report, options[OPTION_NONSECURE_PRIVILEGE_CHECK].line, "privilege",
                       "`nonsecure-privileged` has no effect while its check is off",
                       "write `nonsecure_privilege_check: true`");
    }

    static const enum lock_id needed[] = {LOCK_NONSECURE_VTOR, LOCK_NONSECURE_MPU, LOCK_SECURE_MPU};
    for (size_t i = 0; i < COUNT_OF(needed); i++) {
        const char *name = lock_infos[needed[i]].name;
        if (partition->locks[needed[i]].value) {
            report_warning(report, partition->locks[needed[i]].line, "lock",
                           format("%s is locked before Motte's start-up code writes it", name),
                           format("write `%s: false`, unless the firmware is not Motte", name));
        }
    }
}

/* The SG instruction is fetched with the caller's privilege. */
static void check_gateway_tier(const struct partition *partition, struct report *report)
{
    static const struct actor task = {"", NULL, LEVEL_NONSECURE};
    const struct region *veneers = partition_role(partition, ROLE_VENEERS);
    if (!veneers || !partition->options[OPTION_SECURE_PRIVILEGE_CHECK].value)
        return;

    struct verdict verdict =
        access_judge_security(partition, &task, OPERATION_EXECUTE, veneers->range.first);
    if (verdict.outcome == OUTCOME_BUS_FAULT) {
        report_warning(report, veneers->line, "privilege",
                       format("unprivileged code cannot call the veneers: %s", verdict.rule),
                       "make their block `secure-user`, or write `secure_privilege_check: false`");
    }
}

void partition_find_doubts(const struct partition *partition, struct report *report)
{
    check_interrupts(partition, report);
    check_settings(partition, report);
    check_gateway_tier(partition, report);
}
