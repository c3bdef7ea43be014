/* Imports the settings that go by address: memory rules, SAU regions and MPU regions. */
#include "base/words.h"
#include "import/import.h"
#include "read/field.h"

#define MAIR_UNCACHED 4u

static bool flag(struct report *report, const struct node *map, const char *key)
{
    return field_bool(report, field_required(report, map, key), false);
}

static void read_memory_rule(struct partition *partition, const struct node *record,
                             const char *const ids[], struct report *report)
{
    unsigned errors = report_errors(report);
    field_map(report, record, WORDS("memory", "security", "start", "size"));
    int index = field_word(report, field_required(report, record, "memory"), "memory", ids, 0);
    int level =
        field_word(report, field_required(report, record, "security"), "level", tee_level_names, 0);
    struct range range = field_range(report, record);
    if (report_errors(report) != errors)
        return;

    const struct memory *memory = &partition->chip->memories[index];
    if (range.last >= range_size(memory->range) || !range_is_aligned(range, memory->block)) {
        report_error(report, record->line, "damaged",
                     format("offsets %s are not whole %s blocks of %s", format_range(range),
                            format_size(memory->block), memory->name),
                     "correct the region in NXP's tool");
        return;
    }

    struct block *blocks = partition->blocks[index];
    for (uint32_t i = range.first / memory->block; i <= range.last / memory->block; i++) {
        if (blocks[i].line) {
            report_error(report, record->line, "overlap",
                         format("this region overlaps the one on line %u", blocks[i].line),
                         "correct the regions in NXP's tool");
            return;
        }
        blocks[i] = (struct block){(enum level)level, NULL, record->line};
    }
}

void import_rules_from_blocks(struct partition *partition)
{
    const struct chip *chip = partition->chip;
    partition->rule_count = 0;
    for (size_t i = 0; i < chip->memory_count; i++) {
        const struct memory *memory = &chip->memories[i];
        const struct block *blocks = partition->blocks[i];
        for (uint32_t first = 0, end; first < memory_blocks(memory); first = end) {
            bool stated = false;
            for (end = first; end < memory_blocks(memory); end++) {
                if (blocks[end].level != blocks[first].level)
                    break;
                stated |= blocks[end].line != 0;
            }

            /* Older releases know nothing of the controller's own rule word, and leave it be. */
            bool untouched =
                memory->kind == MEMORY_REGISTERS && !stated && end - first == memory_blocks(memory);
            partition->rules[partition->rule_count++] = (struct rule){
                memory, range_at(first * memory->block, (uint64_t)(end - first) * memory->block),
                blocks[first].level, untouched, blocks[first].line};
        }
    }
}

void import_memory_rules(struct partition *partition, const struct node *ahb, struct report *report)
{
    const struct chip *chip = partition->chip;
    const char **ids = NEW(const char *, chip->memory_count + 1);
    partition->blocks = NEW(struct block *, chip->memory_count);
    for (size_t i = 0; i < chip->memory_count; i++) {
        ids[i] = chip->memories[i].nxp_id;
        partition->blocks[i] = NEW(struct block, memory_blocks(&chip->memories[i]));
    }

    const struct node *records = tee_records(ahb, "regions", "relative_region");
    if (!records)
        return;
    if (!records->first) {
        report_error(report, records->line, "missing", "the memory regions are missing from 'ahb'",
                     "restore the file, or generate it again with NXP's tool");
        return;
    }
    for (const struct node *record = records->first; record; record = record->next)
        read_memory_rule(partition, record, ids, report);

    for (size_t i = 0; i < chip->memory_count; i++) {
        bool complete = true;
        for (size_t j = 0; j < memory_blocks(&chip->memories[i]); j++)
            complete &= partition->blocks[i][j].line != 0;
        if (!complete && chip->memories[i].kind != MEMORY_REGISTERS) {
            report_warning(
                report, records->line, "unstated",
                format("some of %s has no region: taken as NXP's default, nonsecure", ids[i]),
                "check that the file is whole, and look at its rules in the result");
        }
    }
    import_rules_from_blocks(partition);
}

/* The records of a unit's regions, unless there are more than a partition can hold. */
static const struct node *region_records(const struct node *unit, struct report *report)
{
    const struct node *records = tee_records(unit, "regions", "region");
    if (node_count(records) <= REGION_LIMIT)
        return node_first(records);
    report_error(report, unit->line, "limit", format("more than %d regions", REGION_LIMIT),
                 "restore the file, or generate it again with NXP's tool");
    return NULL;
}

void import_sau(struct partition *partition, const struct node *settings, struct report *report)
{
    const struct node *units = tee_records(settings, "saus", "sau");
    if (node_count(units) != 1) {
        report_error(report, settings->line, "missing",
                     format("the settings hold %zu 'sau' sections, not one", node_count(units)),
                     "restore the file, or generate it again with NXP's tool");
        return;
    }

    const struct node *unit = units->first;
    for (const struct node *child = unit->first; child; child = child->next) {
        const char *const *keys = WORDS("enabled", "all_non_secure", "regions", "region", "id",
                                        "generate_code_for_disabled_regions");
        if (find_word(keys, child->key) < 0)
            report_error(report, child->line, "unknown-key",
                         format("unknown key %s", quoted(child->key)), "correct or remove it");
    }

    struct sau *sau = &partition->sau;
    sau->line = unit->line;
    sau->enabled = flag(report, unit, "enabled");
    sau->all_nonsecure = field_bool(report, node_find(unit, "all_non_secure"), false);
    sau->regions = NEW(struct sau_region, REGION_LIMIT);
    if (!node_find(unit, "region"))
        field_required(report, unit, "regions");

    for (const struct node *record = region_records(unit, report); record; record = record->next) {
        field_map(report, record, WORDS("index", "enabled", "security", "start", "size"));
        if (!flag(report, record, "enabled"))
            continue;

        struct sau_region *region = &sau->regions[sau->count++];
        region->index = field_number(report, field_required(report, record, "index"), 0);
        region->range = field_range(report, record);
        region->callable = field_word(report, field_required(report, record, "security"),
                                      "SAU world", WORDS("ns", "nsc"), 0) == 1;
        region->line = record->line;
    }
}

/* The inner or outer half of a MAIR byte for normal memory. */
static uint32_t cache_policy(const struct node *attribute, const char *half, struct report *report)
{
    const struct node *policy =
        node_first(tee_records(attribute, "regions_properties", "region_properties"));
    for (; policy; policy = policy->next) {
        if (!same_name(field_text(report, node_find(policy, "id"), ""), half))
            continue;
        if (!flag(report, policy, "cacheable"))
            break;
        return (flag(report, policy, "transientness") ? 0 : 8u) |
               (flag(report, policy, "write_back") ? 4u : 0) |
               (flag(report, policy, "read_allocation") ? 2u : 0) |
               (flag(report, policy, "write_allocation") ? 1u : 0);
    }
    return MAIR_UNCACHED;
}

static uint32_t memory_type(const struct node *unit, const struct node *region,
                            struct report *report)
{
    uint32_t index = field_number(report, field_required(report, region, "attributes_index"), 0);
    const struct node *attribute = node_first(tee_records(unit, "attributes", "group"));
    while (attribute && field_number(report, node_find(attribute, "index"), MAIR_COUNT) != index)
        attribute = attribute->next;
    if (!attribute || index >= MAIR_COUNT) {
        report_error(report, region->line, "damaged", format("the MPU has no attribute %u", index),
                     "correct the region in NXP's tool");
        return 0;
    }

    if (field_word(report, field_required(report, attribute, "memory_type"), "memory type",
                   WORDS("device", "normal"), 0) == 1)
        return cache_policy(attribute, "outer", report) << 4 |
               cache_policy(attribute, "inner", report);
    return mpu_type_bytes[field_word(report, field_required(report, attribute, "device"),
                                     "device type", WORDS("nGnRnE", "nGnRE", "nGRE", "GRE"), 0)];
}

static void read_mpu(struct mpu *mpu, const struct node *unit, struct report *report)
{
    *mpu = (struct mpu){.enabled = true, .regions = NEW(struct mpu_region, REGION_LIMIT)};
    mpu->default_map = flag(report, unit, "priv_default_map");
    mpu->in_fault_handlers = flag(report, unit, "handler_enabled");

    for (const struct node *record = region_records(unit, report); record; record = record->next) {
        field_map(report, record,
                  WORDS("index", "enabled", "security", "start", "size", "executable", "read_only",
                        "attributes_index"));
        if (!flag(report, record, "enabled"))
            continue;

        struct mpu_region *region = &mpu->regions[mpu->count++];
        region->index = field_number(report, field_required(report, record, "index"), 0);
        region->range = field_range(report, record);
        region->type = memory_type(unit, record, report);
        region->writable = !flag(report, record, "read_only");
        region->executable = flag(report, record, "executable");
        region->unprivileged = field_word(report, field_required(report, record, "security"),
                                          "MPU access", WORDS("priv", "user"), 0) == 1;
        region->line = record->line;
    }
}

void import_mpus(struct partition *partition, const struct node *settings, struct report *report)
{
    const struct node *unit = node_first(tee_records(settings, "mpus", "mpu"));
    for (; unit; unit = unit->next) {
        int secure =
            field_word(report, field_required(report, unit, "id"), "MPU", WORDS("ns", "s"), 0);
        if (flag(report, unit, "enabled"))
            read_mpu(&partition->mpus[secure], unit, report);
    }
}
