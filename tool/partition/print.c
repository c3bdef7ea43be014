/* Writes a partition as a file, leaving out what the reader would assume. */
#include <string.h>

#include "partition/partition.h"

#define LINE_LIMIT 96

static const char *yes_no(bool value)
{
    return value ? "true" : "false";
}

static const char *start_and_size(struct range range)
{
    return format("start: 0x%08X, size: %s", range.first, format_size(range_size(range)));
}

static void print_section(struct text *out, const char *key, const struct text *body)
{
    if (body->length)
        text_printf(out, "\n%s:\n%s", key, body->bytes);
}

static void print_regions(const struct partition *partition, struct text *out)
{
    struct text body = {0};
    for (size_t i = 0; i < partition->region_count; i++) {
        const struct region *region = &partition->regions[i];
        text_printf(&body, "  %-15s {%s", format("%s:", region->name),
                    start_and_size(region->range));
        if (region->role == ROLE_OTHER ||
            (region->level != LEVEL_SECURE && region->level != LEVEL_NONSECURE))
            text_printf(&body, ", world: %s", level_names[region->level]);
        if (region->description[0]) {
            struct json string = {0}; /* a JSON string is a YAML one */
            json_string(&string, NULL, printable(region->description));
            text_printf(&body, ", description: %s", string.text.bytes);
        }
        text_add(&body, "}\n");
    }
    print_section(out, "memory", &body);
}

/* A section that sorts things into lists, as parse.c reads it. */
struct listing {
    const char *key;
    const char *const *lists; /* indexed by value */
    const char *const *names;
    const struct choice *choices;
    size_t count;
    uint32_t assumed; /* by the reader */
    uint32_t rest;    /* the value that goes unlisted */
};

static void print_listing(struct listing listing, struct text *out)
{
    struct text body = {0};
    if (listing.rest != listing.assumed)
        text_printf(&body, "  default: %s\n", listing.lists[listing.rest]);

    for (uint32_t value = 0; listing.lists[value]; value++) {
        size_t line_start = body.length;
        bool open = false;
        for (size_t i = 0; i < listing.count && value != listing.rest; i++) {
            if (listing.choices[i].value != value)
                continue;
            text_add(&body, open ? "," : format("  %s: [", listing.lists[value]));
            if (body.length - line_start + strlen(listing.names[i]) > LINE_LIMIT) {
                line_start = body.length;
                text_add(&body, "\n   ");
            }
            text_printf(&body, "%s%s", open ? " " : "", listing.names[i]);
            open = true;
        }
        if (open)
            text_add(&body, "]\n");
    }
    print_section(out, listing.key, &body);
}

static void print_listings(const struct partition *partition, struct text *out)
{
    static const char *const visibility[] = {"hidden", "visible", NULL};
    const struct chip *chip = partition->chip;
    const char **lines = NEW(const char *, chip->interrupt_count);
    for (size_t i = 0; i < chip->interrupt_count; i++)
        lines[i] = chip->interrupts[i].name ? chip->interrupts[i].name : format("%zu", i);

    size_t open_pins = 0;
    for (size_t i = 0; i < chip->pin_count; i++)
        open_pins += !level_is_secure(partition->pins[i].value);

    const struct listing listings[] = {
        {"peripherals", level_names, chip->peripheral_names, partition->peripherals,
         chip->peripheral_count, LEVEL_SECURE, LEVEL_SECURE},
        {"masters", level_names, chip->master_names, partition->masters, chip->master_count,
         LEVEL_SECURE, LEVEL_SECURE},
        {"interrupts", level_names, lines, partition->interrupts, chip->interrupt_count,
         LEVEL_SECURE, LEVEL_SECURE},
        {"pins", level_names, chip->pin_names, partition->pins, chip->pin_count, LEVEL_SECURE,
         open_pins > chip->pin_count / 2 ? LEVEL_NONSECURE : LEVEL_SECURE},
        /* The bits above the last line can only be set by `default`. */
        {"cpu1_interrupts", visibility, lines, partition->cpu1_sees, chip->interrupt_count, false,
         partition->cpu1_sees[interrupt_words(chip) * 32 - 1].value},
    };
    for (size_t i = 0; i < COUNT_OF(listings); i++)
        print_listing(listings[i], out);
}

static void print_sau(const struct sau *sau, struct text *out)
{
    if (!sau->line)
        return;

    text_printf(out, "\nsau:\n  enabled: %s\n%s%s", yes_no(sau->enabled),
                sau->all_nonsecure ? "  all_nonsecure: true\n" : "",
                sau->count ? "  regions:\n" : "");
    for (size_t i = 0; i < sau->count; i++) {
        const struct sau_region *region = &sau->regions[i];
        text_printf(out, "    - {index: %u, %s, world: %s}\n", region->index,
                    start_and_size(region->range), region->callable ? "callable" : "nonsecure");
    }
}

static void print_rules(const struct partition *partition, struct text *out)
{
    struct text body = {0};
    for (size_t i = 0; i < partition->rule_count; i++) {
        const struct rule *rule = &partition->rules[i];
        text_printf(&body, "  - {memory: %s, ", rule->memory->name);
        if (range_size(rule->offsets) != range_size(rule->memory->range)) {
            text_printf(&body, "offset: %s, size: %s, ", format_size(rule->offsets.first),
                        format_size(range_size(rule->offsets)));
        }
        text_printf(&body, "world: %s}\n", rule->untouched ? "reset" : level_names[rule->level]);
    }
    print_section(out, "rules", &body);
}

static const char *type_name(uint32_t type)
{
    for (size_t i = 0; mpu_type_names[i]; i++) {
        if (mpu_type_bytes[i] == type)
            return mpu_type_names[i];
    }
    return format("0x%02X", type);
}

static void print_mpu(const struct mpu *mpu, const char *key, struct text *out)
{
    if (!mpu->enabled)
        return;

    text_printf(out, "  %s:\n    default_map: %s\n    in_fault_handlers: %s\n    regions:\n", key,
                yes_no(mpu->default_map), yes_no(mpu->in_fault_handlers));
    for (size_t i = 0; i < mpu->count; i++) {
        const struct mpu_region *region = &mpu->regions[i];
        text_printf(out,
                    "      - {index: %u, %s, type: %s, shareable: %s,\n"
                    "         write: %s, execute: %s, unprivileged: %s}\n",
                    region->index, start_and_size(region->range), type_name(region->type),
                    shareability_names[region->shareability], yes_no(region->writable),
                    yes_no(region->executable), yes_no(region->unprivileged));
    }
}

static void print_options(const struct partition *partition, const char *section, struct text *out)
{
    struct text body = {0};
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const struct option_info *info = &option_infos[i];
        struct choice option = partition->options[i];
        /* For these three, saying nothing is not the same as stating the fallback. */
        bool telling = i == OPTION_CPACR || i == OPTION_SECURE_PRIVILEGE_CHECK ||
                       i == OPTION_NONSECURE_PRIVILEGE_CHECK;
        if (strcmp(info->section, section) == 0 && option.line &&
            (telling || option.value != info->fallback)) {
            text_printf(&body, "  %s: %s\n", info->key,
                        info->bits == 1 ? yes_no(option.value) : format("0x%08X", option.value));
        }
    }
    print_section(out, section, &body);
}

void partition_print(const struct partition *partition, struct text *out)
{
    text_printf(out, "version: %d\nchip: %s\n", PARTITION_FORMAT_VERSION, partition->chip->name);
    if (partition->debug_closed)
        text_add(out, "debug: closed\n");
    print_regions(partition, out);
    print_listings(partition, out);
    print_sau(&partition->sau, out);
    print_rules(partition, out);

    struct text mpus = {0}, locks = {0};
    print_mpu(&partition->mpus[true], "secure", &mpus);
    print_mpu(&partition->mpus[false], "nonsecure", &mpus);
    print_section(out, "mpu", &mpus);

    print_options(partition, "core", out);
    print_options(partition, "bus", out);
    for (size_t i = 0; i < LOCK_COUNT; i++) {
        bool locked = partition->locks[i].value;
        if (chip_meets(partition->chip, lock_infos[i].needs) && locked != lock_infos[i].fallback)
            text_printf(&locks, "  %s: %s\n", lock_infos[i].name, yes_no(locked));
    }
    print_section(out, "locks", &locks);
}
