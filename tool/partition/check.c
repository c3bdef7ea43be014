/*
 * Finds what cannot work. First each entry is checked for its own shape. Only if all are sound is
 * the model of the hardware asked whether they agree, so that one mistake gives one message.
 */
#include "partition/access.h"

#define SYSTEM_VECTORS 16

static const char *aligned_fix(struct range range, uint32_t alignment, const char *start_key)
{
    uint64_t first = ((uint64_t)range.first + alignment - 1) / alignment * alignment;
    uint64_t end = ((uint64_t)range.last + 1) / alignment * alignment;
    if (end <= first) {
        first = (uint64_t)range.first / alignment * alignment;
        end = first + alignment;
    }
    return format("use multiples of %s, such as `%s: 0x%08X, size: %s`", format_size(alignment),
                  start_key, (uint32_t)first, format_size(end - first));
}

static bool check_granule(struct report *report, unsigned line, const char *what,
                          struct range range)
{
    return range_is_aligned(range, GRANULE) ||
           report_error(
               report, line, "alignment",
               format("%s (%s) is not aligned to %d bytes", what, format_range(range), GRANULE),
               aligned_fix(range, GRANULE, "start"));
}

static const char *list_memories(const struct chip *chip)
{
    struct text list = {0};
    for (size_t i = 0; i < chip->memory_count; i++) {
        const struct memory *memory = &chip->memories[i];
        if (memory->kind != MEMORY_REGISTERS) {
            text_add_item(&list,
                          format("%s %s", memory->name,
                                 format_range(range_at(memory->range.first, memory->usable))));
        }
    }
    return format("keep it within %s (secure regions add 0x%08X)", list.bytes, SECURE_ALIAS);
}

/* A gate opens whole blocks, so a ragged edge would give away what lies beside it. */
static bool check_blocks(const struct partition *partition, const struct region *region,
                         struct place place, struct report *report)
{
    const struct memory *memory = place.memory;
    if (!memory->gate || region->level == LEVEL_SECURE)
        return true;

    struct range storage = storage_of(region->range);
    struct place end = {memory, NULL, storage.last - memory->range.first};
    bool ragged = place.offset % memory->block != 0 && !partition_block(partition, place)->rule;
    if (range_has(memory->range, storage.last) && (end.offset + 1) % memory->block != 0)
        ragged |= !partition_block(partition, end)->rule;

    return !ragged || report_error(report, region->line, "alignment",
                                   format("%s (%s) is not aligned to the %s blocks that guard %s",
                                          region->name, format_range(region->range),
                                          format_size(memory->block), memory->name),
                                   aligned_fix(region->range, memory->block, "start"));
}

static bool check_placement(const struct partition *partition, const struct region *region,
                            struct report *report)
{
    for (uint64_t next = region->range.first; next <= region->range.last;) {
        uint32_t address = (uint32_t)next;
        struct place place = chip_place(partition->chip, address);
        const struct memory *memory = place.memory;
        if (!memory || place.offset >= memory->usable ||
            !range_has(memory->range, address & ~SECURE_ALIAS)) {
            return report_error(report, region->line, "outside-memory",
                                format("%s (%s) leaves the usable memory at 0x%08X", region->name,
                                       format_range(region->range), address),
                                list_memories(partition->chip));
        }

        bool secure = level_is_secure(region->level);
        if (memory->kind != MEMORY_EXTERNAL && secure != ((address & SECURE_ALIAS) != 0)) {
            return report_error(
                report, region->line, "alias",
                format("%s is %s, but uses the %s alias of %s", region->name,
                       secure ? "secure" : "nonsecure", secure ? "nonsecure" : "secure",
                       memory->name),
                format("write `start: 0x%08X`", region->range.first ^ SECURE_ALIAS));
        }
        if ((region->role == ROLE_SECURE_RAM || region->role == ROLE_NONSECURE_RAM) &&
            (memory->kind == MEMORY_FLASH || memory->kind == MEMORY_ROM)) {
            return report_error(report, region->line, "read-only",
                                format("%s is in %s, which is not RAM", region->name, memory->name),
                                "move it to RAM");
        }
        if (!check_blocks(partition, region, place, report))
            return false;
        next += memory->usable - place.offset;
    }
    return true;
}

static void check_tier(const struct chip *chip, enum level level, unsigned line,
                       struct report *report)
{
    if (chip->bus == BUS_SIE && level != LEVEL_SECURE && level != LEVEL_NONSECURE) {
        report_error(report, line, "unsupported",
                     format("%s cannot make memory %s: its MPCs ignore privilege", chip->name,
                            level_names[level]),
                     "use `secure` or `nonsecure`, and leave privilege to the MPU");
    }
}

static void check_vector_table(const struct chip *chip, const struct region *region,
                               struct report *report)
{
    uint32_t alignment = 128;
    while (alignment < 4 * (SYSTEM_VECTORS + chip->interrupt_count))
        alignment *= 2;

    if (region->range.first % alignment != 0) {
        report_error(report, region->line, "alignment",
                     format("%s starts with a vector table, which must be aligned to %u bytes",
                            region->name, alignment),
                     aligned_fix(region->range, alignment, "start"));
    } else if (region->role == ROLE_SECURE_CODE && region->range.first != chip->boot) {
        report_warning(
            report, region->line, "boot",
            format("%s starts from 0x%08X, not from secure_code", chip->name, chip->boot),
            format("write `start: 0x%08X`, unless a boot loader lives there", chip->boot));
    }
}

static void check_overlap(const struct region *earlier, const struct region *region,
                          struct report *report)
{
    if (!range_overlaps(storage_of(earlier->range), storage_of(region->range)))
        return;

    bool directly = range_overlaps(earlier->range, region->range);
    report_error(
        report, region->line, "overlap",
        format("%s (%s) overlaps %s (%s, line %u)%s", region->name, format_range(region->range),
               earlier->name, format_range(earlier->range), earlier->line,
               directly ? "" : ": both aliases are the same storage"),
        format("make one smaller, or start %s at 0x%08X", region->name,
               (storage_of(earlier->range).last + 1) | (region->range.first & SECURE_ALIAS)));
}

static void check_regions(const struct partition *partition, struct report *report)
{
    bool sound[REGION_LIMIT];
    for (size_t i = 0; i < partition->region_count; i++) {
        const struct region *region = &partition->regions[i];
        check_tier(partition->chip, region->level, region->line, report);
        sound[i] = check_placement(partition, region, report) &&
                   check_granule(report, region->line, region->name, region->range);
        if (!sound[i])
            continue;

        if (region->role == ROLE_SECURE_CODE || region->role == ROLE_NONSECURE_CODE)
            check_vector_table(partition->chip, region, report);
        for (size_t j = 0; j < i; j++) {
            if (sound[j])
                check_overlap(&partition->regions[j], region, report);
        }
    }
}

static void check_rules(const struct partition *partition, struct report *report)
{
    for (size_t i = 0; i < partition->rule_count; i++) {
        const struct rule *rule = &partition->rules[i];
        check_tier(partition->chip, rule->level, rule->line, report);
        if (!range_is_aligned(rule->offsets, rule->memory->block)) {
            report_error(report, rule->line, "alignment",
                         format("the rule is not aligned to the %s blocks of %s",
                                format_size(rule->memory->block), rule->memory->name),
                         aligned_fix(rule->offsets, rule->memory->block, "offset"));
        }

        const struct rule *other = partition->rules;
        while (other->memory != rule->memory || !range_overlaps(other->offsets, rule->offsets))
            other++;
        if (other != rule) {
            report_error(report, rule->line, "overlap",
                         format("the rule overlaps the one on line %u", other->line),
                         "give each block one rule");
        }
    }
}

/* A region of the SAU or of an MPU. Both units refuse an address that two regions match. */
struct slot {
    uint32_t index;
    struct range range;
    unsigned line;
};

static void check_slots(const char *unit, const struct slot slots[], size_t count,
                        uint32_t available, struct report *report)
{
    for (size_t i = 0; i < count; i++) {
        const struct slot *slot = &slots[i];
        const char *name = format("%s region %u", unit, slot->index);
        check_granule(report, slot->line, name, slot->range);
        if (slot->index >= available) {
            report_error(report, slot->line, "too-many-regions",
                         format("too many %s regions: this is number %u, and the chip has %u", unit,
                                slot->index, available),
                         format("merge neighbours, and keep to indices 0 to %u", available - 1));
        }

        const struct slot *other = slots;
        while (other->index != slot->index && !range_overlaps(other->range, slot->range))
            other++;
        if (other != slot && other->index == slot->index) {
            report_error(report, slot->line, "duplicate",
                         format("%s is also given on line %u", name, other->line),
                         "give each region an index of its own");
        } else if (other != slot) {
            report_error(report, slot->line, "overlap",
                         format("%s overlaps region %u (line %u), and neither applies there", name,
                                other->index, other->line),
                         "split them so that no address is in both");
        }
    }
}

static void check_sau(const struct partition *partition, struct report *report)
{
    const struct sau *sau = &partition->sau;
    uint32_t available = partition->chip->sau_regions;
    if (sau->line) {
        struct slot slots[REGION_LIMIT];
        for (size_t i = 0; i < sau->count; i++)
            slots[i] =
                (struct slot){sau->regions[i].index, sau->regions[i].range, sau->regions[i].line};
        check_slots("SAU", slots, sau->count, available, report);
    } else if (sau->count > available) {
        struct text list = {0};
        for (size_t i = 0; i < sau->count; i++)
            text_add_item(&list, format_range(sau->regions[i].range));
        report_error(report, sau->regions[available].line, "too-many-regions",
                     format("too many SAU regions: the chip has %u, and this needs %zu (%s)",
                            available, sau->count, list.bytes),
                     "put nonsecure regions next to each other, so that they share one");
    }
}

static void check_mpu(const struct partition *partition, bool secure, struct report *report)
{
    const struct mpu *mpu = &partition->mpus[secure];
    struct slot slots[REGION_LIMIT];
    for (size_t i = 0; i < mpu->count; i++)
        slots[i] =
            (struct slot){mpu->regions[i].index, mpu->regions[i].range, mpu->regions[i].line};
    check_slots(secure ? "secure MPU" : "nonsecure MPU", slots, mpu->count,
                partition->chip->mpu_regions, report);
}

static void check_callable(const struct partition *partition, struct report *report)
{
    const struct chip *chip = partition->chip;
    for (size_t i = 0; i < partition->sau.count && partition->options[OPTION_IDAU].value; i++) {
        const struct sau_region *region = &partition->sau.regions[i];
        for (size_t j = 0; j < chip->idau_count && region->callable; j++) {
            if (chip->idau[j].nsccfg || !range_overlaps(chip->idau[j].range, region->range))
                continue;
            report_error(report, region->line, "callable",
                         format("%s cannot be non-secure callable (NSC): the IDAU makes it secure",
                                format_range(region->range)),
                         format("put the veneers in code memory, from 0x%08X up", chip->boot));
            break;
        }
    }
}

/* Can the world that owns the region use it for what it is for? */
static bool check_usable(const struct partition *partition, const struct region *region,
                         uint32_t address, struct report *report)
{
    bool secure = level_is_secure(region->level);
    enum world wanted = region->role == ROLE_VENEERS ? WORLD_CALLABLE
                        : secure                     ? WORLD_SECURE
                                                     : WORLD_NONSECURE;
    struct attribution attribution = access_attribution(partition, address);
    if (attribution.result != wanted) {
        return report_error(report, region->line, "disagree",
                            format("%s must be %s, but 0x%08X is %s: %s", region->name,
                                   world_names[wanted], address, world_names[attribution.result],
                                   attribution.why),
                            "correct the `sau` section, or remove it to have it worked out");
    }

    bool code = region->role == ROLE_SECURE_CODE || region->role == ROLE_VENEERS ||
                region->role == ROLE_NONSECURE_CODE;
    struct actor owner = {"", NULL, secure ? LEVEL_SECURE : LEVEL_NONSECURE_PRIVILEGED};
    struct verdict verdict = access_judge_security(
        partition, &owner, code ? OPERATION_EXECUTE : OPERATION_READ, address);
    if (verdict.outcome == OUTCOME_ALLOWED)
        return true;
    if (verdict.outcome == OUTCOME_MEMMANAGE) {
        return report_error(
            report, region->line, "execute-never",
            format("%s cannot run at 0x%08X: %s", region->name, address, verdict.rule),
            "move it to code memory");
    }
    return report_error(
        report, region->line, "disagree",
        format("the SAU and the bus rules disagree about %s at 0x%08X: %s", region->name, address,
               verdict.rule),
        format("correct the rule on line %u, or remove it to have it worked out", verdict.line));
}

static void check_agreement(const struct partition *partition, struct report *report)
{
    const struct range *segments;
    size_t count = access_segments(partition, &segments);
    for (size_t i = 0; i < partition->region_count; i++) {
        const struct region *region = &partition->regions[i];
        for (size_t j = 0; j < count; j++) {
            if (range_covers(region->range, segments[j]) &&
                !check_usable(partition, region, segments[j].first, report))
                break;
        }
    }

    for (size_t i = 0; i < partition->chip->peripheral_count && partition->sau.enabled; i++) {
        const struct peripheral *peripheral = &partition->chip->peripherals[i];
        struct attribution attribution = access_attribution(partition, peripheral->range.first);
        if (!level_is_secure(partition->peripherals[i].value) &&
            attribution.result != WORLD_NONSECURE) {
            report_warning(report, partition->peripherals[i].line, "disagree",
                           format("the SAU and the bus rules disagree: %s is nonsecure, but %s",
                                  peripheral->name, attribution.why),
                           format("add an SAU region for %s", format_range(peripheral->range)));
        }
    }
}

void partition_check(const struct partition *partition, struct report *report)
{
    unsigned errors = report_errors(report);
    check_regions(partition, report);
    check_rules(partition, report);
    check_sau(partition, report);
    check_mpu(partition, false, report);
    check_mpu(partition, true, report);
    check_callable(partition, report);
    if (report_errors(report) == errors) {
        check_agreement(partition, report);
        partition_find_holes(partition, report);
    }
    partition_find_doubts(partition, report);
}
