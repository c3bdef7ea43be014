/*
 * Imports the settings that go by name: peripherals, masters, interrupts, pins and options. Each
 * starts as NXP's tool has it untouched. That tool lists every item, so one that is missing draws
 * a warning, and a section that is missing or a word that is unknown is an error.
 */
#include "import/import.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"
#include "read/field.h"

#define OPTION_ID_LIMIT 96

const char *const tee_level_names[] = {"ns_user", "ns_priv", "s_user", "s_priv", NULL};

/* The things of one kind that NXP's file can name, and where the setting of each goes. */
struct catalogue {
    const char *what;
    const char **ids;
    struct choice **choices;
    size_t count;
};

static struct catalogue new_catalogue(const char *what, size_t capacity)
{
    return (struct catalogue){what, NEW(const char *, capacity + 1), NEW(struct choice *, capacity),
                              0};
}

static void enlist(struct catalogue *catalogue, const char *id, struct choice *choice,
                   uint32_t untouched)
{
    *choice = (struct choice){untouched, 0};
    if (id && id[0]) {
        catalogue->ids[catalogue->count] = id;
        catalogue->choices[catalogue->count++] = choice;
    }
}

static struct choice *look_up(const struct catalogue *catalogue, const struct node *id,
                              struct report *report)
{
    int index = field_word(report, id, catalogue->what, catalogue->ids, -1);
    if (index < 0)
        return NULL;

    struct choice *choice = catalogue->choices[index];
    if (choice->line) {
        report_error(report, id->line, "duplicate",
                     format("%s was already set on line %u", quoted(id->text), choice->line),
                     "keep one");
    }
    choice->line = id->line;
    return choice;
}

static void warn_of_missing(const struct catalogue *catalogue, size_t count, unsigned line,
                            struct report *report)
{
    struct text missing = {0};
    for (size_t i = 0; i < count; i++) {
        if (!catalogue->choices[i]->line)
            text_add_item(&missing, catalogue->ids[i]);
    }
    if (missing.length) {
        report_warning(
            report, line, "unstated",
            format("no setting for %s %s: taken as NXP's default", catalogue->what, missing.bytes),
            "check that the file is whole, and look at these in the result");
    }
}

/* The value of a word is its index in `words`, times `scale`. */
static void apply(const struct catalogue *catalogue, const struct node *section,
                  const char *item_key, const char *value_key, const char *const words[],
                  uint32_t scale, struct report *report)
{
    const struct assignment *item = tee_assignments(section, item_key, value_key, report);
    for (; item; item = item->next) {
        struct choice *choice = look_up(catalogue, item->id, report);
        int word = field_word(report, item->value, "setting", words, 0);
        if (choice)
            choice->value = (uint32_t)word * scale;
    }
    if (section)
        warn_of_missing(catalogue, catalogue->count, section->line, report);
}

static void import_levels(struct partition *partition, const struct node *ahb,
                          struct report *report)
{
    const struct chip *chip = partition->chip;
    struct catalogue peripherals = new_catalogue("peripheral", chip->peripheral_count);
    for (size_t i = 0; i < chip->peripheral_count; i++)
        enlist(&peripherals, chip->peripherals[i].nxp_id, &partition->peripherals[i],
               LEVEL_NONSECURE);
    apply(&peripherals, field_required(report, ahb, "peripherals"), "peripheral", "security",
          tee_level_names, 1, report);

    struct catalogue masters = new_catalogue("bus master", chip->master_count);
    for (size_t i = 0; i < chip->master_count; i++)
        enlist(&masters, chip->masters[i].nxp_id, &partition->masters[i], LEVEL_NONSECURE);
    apply(&masters, field_required(report, ahb, "masters"), "master", "security", tee_level_names,
          1, report);
}

static void import_interrupts(struct partition *partition, const struct node *section,
                              struct report *report)
{
    const struct chip *chip = partition->chip;
    section = field_map(report, tee_map(section), WORDS("masking", "security"));

    struct catalogue targets = new_catalogue("interrupt", chip->interrupt_count);
    for (size_t i = 0; i < chip->interrupt_count; i++)
        enlist(&targets, chip->interrupts[i].nxp_id, &partition->interrupts[i], LEVEL_SECURE);
    apply(&targets, field_required(report, section, "security"), "interrupt", "secure",
          WORDS("Non-secure", "Secure"), LEVEL_SECURE, report);

    struct catalogue masks = new_catalogue("CPU1 interrupt", chip->interrupt_count);
    for (size_t i = 0; chip->cpu1_masks && i < interrupt_words(chip) * 32; i++) {
        enlist(&masks, i < chip->interrupt_count ? chip->interrupts[i].nxp_id : NULL,
               &partition->cpu1_sees[i], true);
    }
    apply(&masks, (chip->cpu1_masks ? field_required(report, section, "masking") : NULL),
          "interrupt", "masked", WORDS("Masked", "Non-masked"), 1, report);
}

static void import_pins(struct partition *partition, const struct node *ahb, struct report *report)
{
    const struct node *section = node_find(ahb, "pins_masks");
    section = tee_map(section ? section : field_required(report, ahb, "ports"));

    size_t port_count = partition->chip->pin_count / 32;
    struct catalogue ports = new_catalogue("port", port_count);
    struct catalogue *pins = NEW(struct catalogue, port_count);
    struct choice *seen = NEW(struct choice, port_count);
    for (size_t port = 0; port < port_count; port++) {
        enlist(&ports, format("pio%zu", port), &seen[port], 0);
        pins[port] = new_catalogue(format("PIO%zu pin", port), 32);
        for (size_t pin = 0; pin < 32; pin++)
            enlist(&pins[port], format("%zu", pin), &partition->pins[32 * port + pin],
                   LEVEL_NONSECURE);
    }

    for (const struct node *port = node_first(section); port; port = port->next) {
        struct node key = {.kind = NODE_SCALAR, .line = port->line, .key = "", .text = port->key};
        const struct node *id = same_name(port->key, "port") ? node_find(port, "id") : NULL;
        const struct choice *found = look_up(&ports, id ? id : &key, report);
        if (found)
            apply(&pins[found - seen], port, "pin_mask", "masked", WORDS("Non-masked", "Masked"),
                  LEVEL_SECURE, report);
    }
    if (section)
        warn_of_missing(&ports, ports.count, section->line, report);
}

/* NXP has an option for each coprocessor's field of these registers. */
static const struct {
    const char *prefix;
    enum option_id option;
    uint32_t stride, shift;
} coprocessor_options[] = {
    {"NSACR_CP", OPTION_NSACR, 1, 0},
    {"CPPWR_SU", OPTION_CPPWR, 2, 0},
    {"CPPWR_SUS", OPTION_CPPWR, 2, 1},
    {"CPACR_CP", OPTION_CPACR, 2, 0}, /* last, as only newer files have it */
};
static const uint32_t coprocessors[] = {0, 1, 2, 3, 4, 5, 6, 7, 10, 11};

static void read_option_values(const struct catalogue *catalogue, const struct node *section,
                               struct report *report)
{
    const struct assignment *item = tee_assignments(section, "option", "value", report);
    for (; item; item = item->next) {
        if (item->id->text[0] == '_')
            continue; /* these only steer NXP's code generator */

        struct choice *choice = look_up(catalogue, item->id, report);
        bool access = same_name(arena_copy(item->id->text, strnlen(item->id->text, 5)), "CPACR");
        int value = field_word(report, item->value, "setting",
                               access ? WORDS("0", "1", "2", "3") : WORDS("no", "yes"), 0);
        if (choice)
            choice->value = (uint32_t)value;
    }
}

static void import_options(struct partition *partition, const struct node *section,
                           struct report *report)
{
    struct catalogue catalogue = new_catalogue("option", OPTION_ID_LIMIT);
    struct choice fields[COUNT_OF(coprocessor_options)][COUNT_OF(coprocessors)];
    for (size_t i = 0; i < OPTION_COUNT; i++)
        enlist(&catalogue, option_infos[i].nxp_id, &partition->options[i], 0);
    for (size_t i = 0; i < LOCK_COUNT; i++) {
        if (chip_meets(partition->chip, lock_infos[i].needs))
            enlist(&catalogue, lock_infos[i].nxp_id, &partition->locks[i], false);
    }
    for (size_t i = 0; i < COUNT_OF(coprocessor_options); i++) {
        for (size_t j = 0; j < COUNT_OF(coprocessors); j++)
            enlist(&catalogue, format("%s%u", coprocessor_options[i].prefix, coprocessors[j]),
                   &fields[i][j], 0);
    }
    if (!section)
        return;

    read_option_values(&catalogue, section, report);
    warn_of_missing(&catalogue, catalogue.count - COUNT_OF(coprocessors), section->line, report);

    for (size_t i = 0; i < OPTION_COUNT; i++) {
        partition->options[i].value ^= option_infos[i].negated;
        if (!partition->options[i].line && i != OPTION_CPACR)
            partition->options[i].line = section->line;
    }
    for (size_t i = 0; i < COUNT_OF(coprocessor_options); i++) {
        struct choice *option = &partition->options[coprocessor_options[i].option];
        for (size_t j = 0; j < COUNT_OF(coprocessors); j++) {
            option->value |=
                fields[i][j].value
                << (coprocessors[j] * coprocessor_options[i].stride + coprocessor_options[i].shift);
            if (fields[i][j].line)
                option->line = fields[i][j].line;
        }
    }
}

/*
 * What NXP's tool writes into the rule slots that it has no name for depends on its data version.
 * NXP's own examples number theirs 0.x, where released versions have x.
 */
static void import_unnamed_slots(struct partition *partition, const struct node *version,
                                 struct report *report)
{
    unsigned long part[3] = {0};
    const char *text = version->text;
    for (size_t i = 0; i < COUNT_OF(part); i++) {
        char *end;
        part[i] = strtoul(text, &end, 10);
        text = end + (*end == '.');
    }

    unsigned long release = part[0] ? part[0] : part[1];
    bool all_secure = release == 0 || (release >= 10 && release < 24);
    bool patch_unit_secure = all_secure || (release == 9 && part[2] > 0);
    bool seen = release == 2 || release == 6 || release == 7 || (release >= 9 && release <= 13) ||
                release == 24;
    if (!seen) {
        report_warning(report, version->line, "data-version",
                       format("what data version %s puts in unnamed rule slots is not known: "
                              "taken as %s",
                              quoted(version->text), all_secure ? "secure" : "nonsecure"),
                       "compare `motte registers` with NXP's code, or use --harden");
    }

    partition->options[OPTION_SECURE_RESERVED_RULES] = (struct choice){all_secure, version->line};
    for (size_t i = 0; i < partition->chip->peripheral_count; i++) {
        const struct peripheral *peripheral = &partition->chip->peripherals[i];
        bool secure = same_name(peripheral->name, "ROM_PATCH") ? patch_unit_secure : all_secure;
        if (!peripheral->nxp_id[0])
            partition->peripherals[i] =
                (struct choice){secure ? LEVEL_SECURE : LEVEL_NONSECURE, version->line};
    }
}

/* Like field_map(), but XML gives some elements several times. */
static const struct node *known_sections(const struct node *section, const char *const keys[],
                                         struct report *report)
{
    section = tee_map(section);
    for (const struct node *child = node_first(section); child; child = child->next) {
        struct node key = {.kind = NODE_SCALAR, .line = child->line, .key = "", .text = child->key};
        if (field_word(report, &key, "TEE section", keys, -1) > 0 && report->kept < REPORT_LIMIT &&
            node_find(section, child->key) != child) {
            report_error(report, child->line, "duplicate",
                         format("%s is given twice", quoted(child->key)), "keep one");
        }
    }
    return section;
}

struct partition *import_partition(const char *text, struct report *report)
{
    unsigned errors = report_errors(report);
    struct tee tee;
    if (!tee_find(text, &tee, report))
        return NULL;

    const struct chip *chip = chip_load(tee.processor->text, tee.processor->line, report);
    if (chip && chip->bus != BUS_AHBSC) {
        report_error(report, tee.processor->line, "unknown-chip",
                     format("NXP's tool does not configure %s", chip->name), "name an NXP part");
    }
    if (!chip || chip->bus != BUS_AHBSC)
        return NULL;

    /* The first word of each list is the one that may repeat. */
    const struct node *settings = known_sections(
        tee.settings,
        WORDS("dependencies", "ahb", "sau", "saus", "global_options", "user_memory_regions", "mpus",
              "name", "description", "options", "id_prefix", "prefix_user_defined", "uuid",
              "called_from_default_init", "version", "enabled", "update_project_code",
              "generated_project_files", "tee_profile"),
        report);
    const struct node *ahb =
        known_sections(field_required(report, settings, "ahb"),
                       WORDS("relative_region", "regions", "masters", "peripherals", "interrupts",
                             "pins_masks", "ports"),
                       report);

    struct partition *partition = partition_new(chip);
    import_memory_rules(partition, ahb, report);
    import_levels(partition, ahb, report);
    import_interrupts(partition, field_required(report, ahb, "interrupts"), report);
    import_pins(partition, ahb, report);
    import_sau(partition, settings, report);
    import_mpus(partition, settings, report);
    import_options(partition, field_required(report, settings, "global_options"), report);
    import_unnamed_slots(partition, tee.data_version, report);
    if (report_errors(report) == errors)
        import_regions(partition, settings, report);
    return report_errors(report) == errors ? partition : NULL;
}
