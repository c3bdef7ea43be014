/* Reads the sections that state hardware settings outright: sau, rules, mpu, core, bus, locks. */
#include "base/words.h"
#include "partition/parse.h"
#include "read/field.h"

bool within_limit(struct report *report, const struct node *collection, size_t limit)
{
    return !collection || node_count(collection) <= limit ||
           report_error(
               report, collection->line, "limit",
               format("%s has more than the limit of %zu entries", quoted(collection->key), limit),
               "merge neighbouring entries");
}

bool chip_supports(struct report *report, const struct chip *chip, enum needs needs,
                   const char *what, unsigned line)
{
    return chip_meets(chip, needs) ||
           report_error(report, line, "unsupported",
                        format("%s has no hardware for %s", chip->name, quoted(what)), "remove it");
}

static void read_sau(struct sau *sau, const struct node *map, struct report *report)
{
    map = field_map(report, map, WORDS("enabled", "all_nonsecure", "regions"));
    const struct node *list = node_find(map, "regions");
    if (!map || !within_limit(report, list, REGION_LIMIT))
        return;

    sau->line = map->line;
    sau->enabled = field_bool(report, node_find(map, "enabled"), true);
    sau->all_nonsecure = field_bool(report, node_find(map, "all_nonsecure"), false);
    sau->regions = NEW(struct sau_region, REGION_LIMIT);

    uint32_t next_index = 0;
    for (const struct node *node = field_list(report, list); node; node = node->next) {
        if (!field_map(report, node, WORDS("index", "start", "size", "world")))
            continue;

        struct sau_region *region = &sau->regions[sau->count++];
        region->index = field_number(report, node_find(node, "index"), next_index);
        region->range = field_range(report, node);
        region->callable = field_word(report, field_required(report, node, "world"), "SAU world",
                                      WORDS("nonsecure", "callable"), 0) == 1;
        region->line = node->line;
        next_index = region->index + 1;
    }
}

static void read_rule(struct partition *partition, const struct node *node, struct report *report)
{
    const struct chip *chip = partition->chip;
    unsigned errors = report_errors(report);
    int index = field_word(report, field_required(report, node, "memory"), "memory",
                           chip->memory_names, -1);
    int world = field_word(
        report, field_required(report, node, "world"), "world",
        WORDS(level_names[0], level_names[1], level_names[2], level_names[3], "reset"), -1);
    uint32_t offset = field_number(report, node_find(node, "offset"), 0);
    if (index < 0 || world < 0)
        return;

    const struct memory *memory = &chip->memories[index];
    uint32_t total = (uint32_t)range_size(memory->range);
    uint32_t size = field_number(report, node_find(node, "size"), total - offset);
    bool untouched = world > LEVEL_SECURE;
    if (report_errors(report) != errors ||
        (untouched && !chip_supports(report, chip, NEEDS_AHBSC, "reset", node->line)))
        return;

    if (!memory->gate) {
        report_error(report, node->line, "unsupported",
                     format("%s has no bus rules: only the SAU guards it", memory->name),
                     "remove this rule");
    } else if (size == 0 || offset >= total || size > total - offset) {
        report_error(
            report, node->line, "number",
            format("the rule does not lie within the %s of %s", format_size(total), memory->name),
            "count `offset` from the start of the memory, and give a size that fits");
    } else if (untouched && size != total) {
        report_error(report, node->line, "world", "only a whole memory can be left as at reset",
                     "remove `offset` and `size`");
    } else {
        partition->rules[partition->rule_count++] =
            (struct rule){memory, range_at(offset, size),
                          untouched ? LEVEL_NONSECURE : (enum level)world, untouched, node->line};
    }
}

static void read_rules(struct partition *partition, const struct node *list, struct report *report)
{
    if (!within_limit(report, list, RULE_LIMIT))
        return;
    for (const struct node *node = field_list(report, list); node; node = node->next) {
        if (field_map(report, node, WORDS("memory", "offset", "size", "world")))
            read_rule(partition, node, report);
    }
}

static uint32_t read_mpu_type(struct mpu *mpu, const struct node *node, struct report *report)
{
    uint64_t type;
    if (!node)
        return 0;
    if (!parse_number(node->text, &type) || type > UINT8_MAX)
        type = mpu_type_bytes[field_word(report, node, "memory type", mpu_type_names, 0)];

    for (size_t i = 0; i < mpu->type_count; i++) {
        if (mpu->types[i] == type)
            return (uint32_t)type;
    }
    if (mpu->type_count < MAIR_COUNT) {
        mpu->types[mpu->type_count++] = (uint32_t)type;
    } else {
        report_error(report, node->line, "limit",
                     format("an MPU holds only %d memory types", MAIR_COUNT),
                     "use one of those above");
    }
    return (uint32_t)type;
}

static void read_mpu(struct mpu *mpu, const struct node *map, struct report *report)
{
    map = field_map(report, map, WORDS("default_map", "in_fault_handlers", "regions"));
    const struct node *list = node_find(map, "regions");
    if (!map || !within_limit(report, list, REGION_LIMIT))
        return;

    mpu->enabled = true;
    mpu->default_map = field_bool(report, node_find(map, "default_map"), true);
    mpu->in_fault_handlers = field_bool(report, node_find(map, "in_fault_handlers"), false);
    mpu->regions = NEW(struct mpu_region, REGION_LIMIT);

    uint32_t next_index = 0;
    for (const struct node *node = field_list(report, list); node; node = node->next) {
        if (!field_map(report, node,
                       WORDS("index", "start", "size", "type", "shareable", "write", "execute",
                             "unprivileged")))
            continue;

        struct mpu_region *region = &mpu->regions[mpu->count++];
        region->index = field_number(report, node_find(node, "index"), next_index);
        region->range = field_range(report, node);
        region->type = read_mpu_type(mpu, field_required(report, node, "type"), report);
        region->shareability = (uint32_t)field_word(report, node_find(node, "shareable"),
                                                    "shareability", shareability_names, 0);
        region->writable = field_bool(report, node_find(node, "write"), false);
        region->executable = field_bool(report, node_find(node, "execute"), false);
        region->unprivileged = field_bool(report, node_find(node, "unprivileged"), false);
        region->line = node->line;
        next_index = region->index + 1;
    }
}

static void read_options(struct partition *partition, const struct node *root, const char *section,
                         struct report *report)
{
    const char *keys[OPTION_COUNT + 1] = {0}, **key = keys;
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (same_name(option_infos[i].section, section))
            *key++ = option_infos[i].key;
    }
    const struct node *map = field_map(report, node_find(root, section), keys);

    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const struct option_info *info = &option_infos[i];
        const struct node *node = node_find(map, info->key);
        if (!node || !chip_supports(report, partition->chip, info->needs, info->key, node->line))
            continue;

        uint32_t value =
            info->bits == 1 ? field_bool(report, node, false) : field_number(report, node, 0);
        if (value & ~info->bits) {
            report_error(report, node->line, "number",
                         format("%s sets reserved bits 0x%X", info->key, value & ~info->bits),
                         format("use only the bits in 0x%X", info->bits));
        }
        partition->options[i] = (struct choice){value, node->line};
    }
}

static void read_locks(struct partition *partition, const struct node *map, struct report *report)
{
    const char *names[LOCK_COUNT + 1] = {0};
    for (size_t i = 0; i < LOCK_COUNT; i++)
        names[i] = lock_infos[i].name;
    map = field_map(report, map, names);

    for (size_t i = 0; i < LOCK_COUNT; i++) {
        const struct node *node = node_find(map, names[i]);
        if (node && chip_supports(report, partition->chip, lock_infos[i].needs,
                                  format("locks: %s", names[i]), node->line))
            partition->locks[i] = (struct choice){field_bool(report, node, false), node->line};
    }
}

void read_hardware(struct partition *partition, const struct node *root, struct report *report)
{
    read_sau(&partition->sau, node_find(root, "sau"), report);
    read_rules(partition, node_find(root, "rules"), report);

    const struct node *mpus =
        field_map(report, node_find(root, "mpu"), WORDS("nonsecure", "secure"));
    read_mpu(&partition->mpus[false], node_find(mpus, "nonsecure"), report);
    read_mpu(&partition->mpus[true], node_find(mpus, "secure"), report);

    read_options(partition, root, "core", report);
    read_options(partition, root, "bus", report);
    read_locks(partition, node_find(root, "locks"), report);
}
