/*
 * From intent to hardware. The SAU regions are drawn tightly around what is non-secure, not over
 * the whole non-secure alias as in NXP's examples: secure storage then has two guards, and a stray
 * access is a SecureFault that gives its address. This never fails; check.c judges the result.
 */
#include <stdlib.h>
#include <string.h>

#include "partition/partition.h"

static void paint(struct partition *partition, const struct memory *memory, struct range storage,
                  struct block block)
{
    struct block *blocks = partition->blocks[memory - partition->chip->memories];
    if (!range_overlaps(memory->range, storage))
        return;

    uint32_t first = storage.first > memory->range.first ? storage.first - memory->range.first : 0;
    size_t last = (storage.last - memory->range.first) / memory->block;
    for (size_t i = first / memory->block; i <= last && i < memory_blocks(memory); i++) {
        if (block.rule || block.level <= blocks[i].level)
            blocks[i] = block;
    }
}

static void resolve_blocks(struct partition *partition)
{
    const struct chip *chip = partition->chip;
    partition->blocks = NEW(struct block *, chip->memory_count);

    for (size_t i = 0; i < chip->memory_count; i++) {
        const struct memory *memory = &chip->memories[i];
        partition->blocks[i] = NEW(struct block, memory_blocks(memory));
        for (size_t j = 0; j < memory_blocks(memory); j++)
            partition->blocks[i][j].level = LEVEL_SECURE;

        for (size_t j = 0; j < partition->region_count && memory->kind != MEMORY_REGISTERS; j++) {
            const struct region *region = &partition->regions[j];
            paint(partition, memory, storage_of(region->range),
                  (struct block){region->level, NULL, region->line});
        }
    }

    for (size_t i = 0; i < partition->rule_count; i++) {
        const struct rule *rule = &partition->rules[i];
        paint(partition, rule->memory,
              range_at(rule->memory->range.first + rule->offsets.first, range_size(rule->offsets)),
              (struct block){rule->level, rule, rule->line});
    }
}

static int by_address(const void *left, const void *right)
{
    const struct sau_region *a = left, *b = right;
    return (a->range.first > b->range.first) - (a->range.first < b->range.first);
}

static void join_with_next(struct sau *sau, size_t index)
{
    struct sau_region *region = &sau->regions[index];
    if (region[1].range.last > region->range.last)
        region->range.last = region[1].range.last;
    sau->count--;
    memmove(region + 1, region + 2, (sau->count - index - 1) * sizeof *region);
}

/* A gap may be given away only if it has no memory, and all that is in it has a gate of its own. */
static bool can_bridge(const struct chip *chip, struct range gap)
{
    if ((gap.first - 1) / SECURE_ALIAS != (gap.last + 1) / SECURE_ALIAS)
        return false;

    for (size_t i = 0; i < chip->memory_count; i++) {
        if (chip->memories[i].kind != MEMORY_REGISTERS &&
            range_overlaps(chip->memories[i].range, gap))
            return false;
    }
    for (size_t i = 0; i < chip->peripheral_count; i++) {
        if (!chip->peripherals[i].gate && range_overlaps(chip->peripherals[i].range, gap))
            return false;
    }
    return true;
}

static bool bridge_smallest_gap(const struct chip *chip, struct sau *sau)
{
    size_t best = sau->count;
    uint64_t best_size = ADDRESS_SPACE;
    for (size_t i = 0; i + 1 < sau->count; i++) {
        const struct sau_region *below = &sau->regions[i], *above = below + 1;
        struct range gap = {below->range.last + 1, above->range.first - 1};
        if (!below->callable && !above->callable && range_size(gap) < best_size &&
            can_bridge(chip, gap)) {
            best = i;
            best_size = range_size(gap);
        }
    }
    if (best == sau->count)
        return false;

    join_with_next(sau, best);
    return true;
}

static void resolve_sau(struct partition *partition)
{
    const struct chip *chip = partition->chip;
    struct sau *sau = &partition->sau;
    sau->regions = NEW(struct sau_region, partition->region_count + chip->peripheral_count);
    sau->count = 0;

    for (size_t i = 0; i < partition->region_count; i++) {
        const struct region *region = &partition->regions[i];
        bool callable = region->role == ROLE_VENEERS;
        if (callable || !level_is_secure(region->level))
            sau->regions[sau->count++] =
                (struct sau_region){0, region->range, callable, region->line};
    }
    for (size_t i = 0; i < chip->peripheral_count; i++) {
        struct choice choice = partition->peripherals[i];
        if (!level_is_secure(choice.value))
            sau->regions[sau->count++] =
                (struct sau_region){0, chip->peripherals[i].range, false, choice.line};
    }
    qsort(sau->regions, sau->count, sizeof *sau->regions, by_address);

    for (size_t i = 0; i + 1 < sau->count;) {
        const struct sau_region *below = &sau->regions[i], *above = below + 1;
        if (below->callable == above->callable &&
            (uint64_t)below->range.last + 1 >= above->range.first)
            join_with_next(sau, i);
        else
            i++;
    }
    while (sau->count > chip->sau_regions && bridge_smallest_gap(chip, sau))
        ;

    for (size_t i = 0; i < sau->count; i++)
        sau->regions[i].index = (uint32_t)i;
}

/* A middle tier means nothing unless its privilege check is on, so using one turns that on. */
static void resolve_privilege_check(struct partition *partition, enum option_id id, enum level tier)
{
    struct choice *option = &partition->options[id];
    if (!option->line)
        option->value = partition_uses_level(partition, tier);
}

void partition_resolve(struct partition *partition)
{
    resolve_blocks(partition);
    if (!partition->sau.line)
        resolve_sau(partition);
    resolve_privilege_check(partition, OPTION_SECURE_PRIVILEGE_CHECK, LEVEL_SECURE_USER);
    resolve_privilege_check(partition, OPTION_NONSECURE_PRIVILEGE_CHECK,
                            LEVEL_NONSECURE_PRIVILEGED);
}
