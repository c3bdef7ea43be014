/*
 * Gives an imported partition its named regions, which linker scripts are made from. They come
 * from the "user memory regions", mere labels in NXP's tool, or failing those from the rules.
 * The imported rules and SAU regions are all explicit, so no region changes a register.
 */
#include <ctype.h>
#include <string.h>

#include "base/words.h"
#include "import/import.h"
#include "read/field.h"

/* Adds the region unless it brings an error, which is then returned. One that disagrees with the
 * rules can be tolerated: that is drift which the user needs to see. */
static const char *try_region(struct partition *partition, struct region region, bool tolerant)
{
    struct report *trial = NEW(struct report, 1);
    region.line = UINT32_MAX; /* marks the problems that are about it */
    partition->regions[partition->region_count++] = region;
    partition_resolve(partition);
    partition_check(partition, trial);

    for (size_t i = 0; i < trial->kept; i++) {
        const struct problem *problem = &trial->problems[i];
        if (problem->severity == SEVERITY_ERROR && problem->line == region.line &&
            !(tolerant && strcmp(problem->code, "disagree") == 0)) {
            partition->region_count--;
            partition_resolve(partition);
            return problem->message;
        }
    }
    return NULL;
}

static void add_region(struct partition *partition, struct region region, bool labelled,
                       struct report *report)
{
    /* NXP counts the protected pages at the end of flash as flash. */
    struct place end = chip_place(partition->chip, region.range.last);
    if (end.memory && end.offset >= end.memory->usable &&
        end.offset - end.memory->usable + 1 < range_size(region.range))
        region.range.last -= end.offset - end.memory->usable + 1;

    const char *objection = try_region(partition, region, labelled);
    if (!objection) {
        partition->regions[partition->region_count - 1].line = region.line;
    } else if (labelled) {
        report_warning(
            report, region.line, "label",
            format("the user region %s is left out: %s", quoted(region.description), objection),
            "add it under `memory` by hand; it has no effect on any register");
    }
}

static enum role free_role(const struct partition *partition, struct region region, bool callable)
{
    const struct memory *memory = chip_place(partition->chip, region.range.first).memory;
    bool secure = level_is_secure(region.level);
    enum role role = ROLE_OTHER;
    if (callable)
        role = ROLE_VENEERS;
    else if (memory && memory->kind == MEMORY_FLASH)
        role = secure ? ROLE_SECURE_CODE : ROLE_NONSECURE_CODE;
    else if (memory && memory->kind == MEMORY_RAM)
        role = secure ? ROLE_SECURE_RAM : ROLE_NONSECURE_RAM;
    return role != ROLE_OTHER && partition_role(partition, role) ? ROLE_OTHER : role;
}

static bool is_taken(const struct partition *partition, const char *name)
{
    for (size_t i = 0; i < partition->region_count; i++) {
        if (same_name(partition->regions[i].name, name))
            return true;
    }
    return find_word(role_names, name) >= 0;
}

/* "Shared buffer (DMA)" becomes shared_buffer_dma. */
static const char *identifier(const struct partition *partition, const char *label)
{
    struct text name = {0};
    bool gap = false;
    for (; *label && name.length < REGION_NAME_LIMIT - 8; label++) {
        int c = tolower((unsigned char)*label);
        bool kept = name.length ? isalnum(c) : isalpha(c);
        if (kept)
            text_printf(&name, "%s%c", gap && name.length ? "_" : "", c);
        gap = !kept;
    }

    const char *stem = name.length ? name.bytes : "region", *result = stem;
    for (unsigned number = 2; is_taken(partition, result); number++)
        result = format("%s_%u", stem, number);
    return result;
}

static void read_label(struct partition *partition, const struct node *record,
                       struct report *report)
{
    static const enum level levels[] = {LEVEL_NONSECURE,   LEVEL_NONSECURE_PRIVILEGED,
                                        LEVEL_SECURE_USER, LEVEL_SECURE,
                                        LEVEL_SECURE_USER, LEVEL_SECURE};
    unsigned errors = report_errors(report);
    int word =
        field_word(report, field_required(report, record, "security"), "level",
                   WORDS("ns_user", "ns_priv", "s_user", "s_priv", "nsc_user", "nsc_priv"), 0);
    struct region region = {.level = levels[word], .line = record->line};
    region.description = field_text(report, node_find(record, "name"), "");
    region.range = field_range(report, record);
    if (report_errors(report) != errors)
        return;

    region.role = free_role(partition, region, word > LEVEL_SECURE);
    region.name = region.role == ROLE_OTHER ? identifier(partition, region.description)
                                            : role_names[region.role];
    add_region(partition, region, true, report);
}

/* The first run of main flash or RAM that the rules give to the role's world. */
static void infer_region(struct partition *partition, enum role role, uint32_t from,
                         struct report *report)
{
    bool secure = role == ROLE_SECURE_CODE || role == ROLE_SECURE_RAM;
    const struct memory *home = chip_place(partition->chip, from).memory;
    uint32_t size = 0;
    for (struct place place; (place = chip_place(partition->chip, from + size)).memory &&
                             place.memory->kind == home->kind;) {
        if (level_is_secure(partition_block(partition, place)->level) == secure)
            size += place.memory->block;
        else if (size == 0)
            from += place.memory->block;
        else
            break;
    }
    if (size == 0)
        return;

    struct range range = range_at(secure ? from | SECURE_ALIAS : from, size);
    const struct region *veneers = partition_role(partition, ROLE_VENEERS);
    if (veneers && veneers->range.first > range.first && veneers->range.first <= range.last)
        range.last = veneers->range.first - 1;
    add_region(partition,
               (struct region){role_names[role], "", role, secure ? LEVEL_SECURE : LEVEL_NONSECURE,
                               range, partition->sau.line},
               false, report);
}

static void infer_regions(struct partition *partition, struct report *report)
{
    const uint32_t flash = partition->chip->boot & ~SECURE_ALIAS, ram = 0x20000000;
    for (size_t i = 0; i < partition->sau.count; i++) {
        const struct sau_region *region = &partition->sau.regions[i];
        if (region->callable && !partition_role(partition, ROLE_VENEERS)) {
            add_region(partition,
                       (struct region){role_names[ROLE_VENEERS], "", ROLE_VENEERS, LEVEL_SECURE,
                                       region->range, region->line},
                       false, report);
        }
    }
    infer_region(partition, ROLE_SECURE_CODE, flash, report);
    infer_region(partition, ROLE_SECURE_RAM, ram, report);
    infer_region(partition, ROLE_NONSECURE_CODE, flash, report);
    infer_region(partition, ROLE_NONSECURE_RAM, ram, report);
}

void import_regions(struct partition *partition, const struct node *settings, struct report *report)
{
    const struct node *records = tee_records(settings, "user_memory_regions", "user_memory_region");
    if (node_count(records) > REGION_LIMIT) {
        report_error(report, records->first->line, "limit",
                     format("more than the limit of %d user regions", REGION_LIMIT),
                     "remove some: they have no effect on any register");
        return;
    }

    partition_resolve(partition);
    for (const struct node *record = records->first; record; record = record->next)
        read_label(partition, record, report);
    if (!records->first && partition->sau.enabled)
        infer_regions(partition, report);
}
