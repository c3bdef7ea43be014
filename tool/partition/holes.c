/*
 * Finds holes: settings that work, and let the non-secure world at what is secure. Secure storage
 * is not checked against a list of known mistakes. Instead the model of the hardware is asked
 * whether anything non-secure can read it, at every address where it appears.
 */
#include "partition/access.h"

static const char *alias_fix(const struct partition *partition, const struct region *region,
                             uint32_t address, const struct actor *actor)
{
    struct choice rule;
    if (!access_rule(partition, address, &rule)) {
        return actor->master
                   ? format("move %s to memory that has a bus rule", region->name)
                   : format("draw the SAU's nonsecure regions so as to leave out 0x%08X", address);
    }
    if (!level_is_secure(rule.value))
        return format("make the bus rule on line %u secure where it meets %s", rule.line,
                      region->name);
    return "write `checking: true`";
}

static bool find_way_in(const struct partition *partition, const struct region *region,
                        uint32_t address, const struct actor *actor, struct report *report)
{
    struct verdict verdict = access_judge_security(partition, actor, OPERATION_READ, address);
    if (verdict.outcome != OUTCOME_ALLOWED)
        return false;

    report_hole(
        report, region->line, actor->master ? "master" : "alias",
        format("%s is open to %s %s 0x%08X: %s", region->name,
               actor->master ? format("the nonsecure master %s", actor->name) : "nonsecure code",
               range_has(region->range, address) ? "at" : "through its other alias,", address,
               verdict.rule),
        alias_fix(partition, region, address, actor));
    return true;
}

/* One hole for each region is enough: the processor's way in if it has one, else a master's. */
static void find_open_storage(const struct partition *partition, struct report *report)
{
    const struct range *segments;
    const struct actor *actors;
    size_t segment_count = access_segments(partition, &segments);
    size_t actor_count = access_actors(partition, &actors);
    bool reported[REGION_LIMIT] = {false};

    for (const struct actor *actor = actors; actor < actors + actor_count; actor++) {
        for (size_t i = 0; i < segment_count && !level_is_secure(actor->level); i++) {
            const struct region *region = partition_region_at(partition, segments[i].first);
            if (region && level_is_secure(region->level) && !reported[region - partition->regions])
                reported[region - partition->regions] =
                    find_way_in(partition, region, segments[i].first, actor, report);
        }
    }
}

static void find_open_peripherals(const struct partition *partition, struct report *report)
{
    for (size_t i = 0; i < partition->chip->peripheral_count; i++) {
        const struct peripheral *peripheral = &partition->chip->peripherals[i];
        struct choice choice = partition->peripherals[i];
        if (peripheral->power && !level_is_secure(choice.value)) {
            report_hole(report, choice.line, "peripheral",
                        format("%s is nonsecure, so that world can %s", peripheral->name,
                               peripheral->power),
                        format("make %s secure, and offer what is needed through an entry function",
                               peripheral->name));
        }

        if (!peripheral->gate && level_is_secure(choice.value) &&
            access_attribution(partition, peripheral->range.first).result == WORLD_NONSECURE) {
            report_hole(report, partition->sau.line, "peripheral",
                        format("%s is secure, but only the SAU could guard it, and does not",
                               peripheral->name),
                        format("leave %s out of the SAU's regions, or list it as nonsecure",
                               format_range(peripheral->range)));
        }
    }
}

/* A secure master that takes its orders from the non-secure world is that world's way in. */
static void find_confused_masters(const struct partition *partition, struct report *report)
{
    for (size_t i = 0; i < partition->chip->master_count; i++) {
        const struct master *master = &partition->chip->masters[i];
        struct choice owner = *partition_peripheral(partition, master->peripheral);
        if (level_is_secure(partition->masters[i].value) && !level_is_secure(owner.value)) {
            report_hole(report, owner.line, "master",
                        format("%s is nonsecure, but commands the secure bus master %s, which "
                               "reaches secure memory",
                               master->peripheral->name, master->name),
                        format("list %s under `masters: nonsecure`, or make %s secure",
                               master->name, master->peripheral->name));
        }
    }
}

static void find_checks_left_off(const struct partition *partition, struct report *report)
{
    const struct choice *options = partition->options;
    if (!options[OPTION_CHECKING].value) {
        report_hole(report, options[OPTION_CHECKING].line, "checking",
                    "bus checking is off, so no bus rule is enforced", "write `checking: true`");
    }
    if (!options[OPTION_IDAU].value) {
        report_hole(report, options[OPTION_IDAU].line, "checking",
                    "the IDAU is off, so the secure aliases are secure only where the SAU says so",
                    "write `idau: true`");
    }
    if (!partition->sau.enabled && partition->sau.all_nonsecure) {
        report_hole(report, partition->sau.line, "checking",
                    "the SAU is off and calls everything nonsecure",
                    "write `all_nonsecure: false`");
    }
    if (!options[OPTION_SECURE_RESERVED_RULES].value) {
        report_hole(report, options[OPTION_SECURE_RESERVED_RULES].line, "reserved",
                    "the unnamed rule slots are nonsecure, and so is any undocumented hardware "
                    "behind them",
                    "write `secure_reserved_rules: true`");
    }
}

void partition_find_holes(const struct partition *partition, struct report *report)
{
    find_checks_left_off(partition, report);
    find_open_storage(partition, report);
    find_open_peripherals(partition, report);
    find_confused_masters(partition, report);
}
