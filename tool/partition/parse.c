/*
 * Reads the sections that state intent: who owns which memory, peripheral, pin, interrupt and
 * master. Those that state hardware settings outright are in parse_hardware.c.
 */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/words.h"
#include "partition/parse.h"
#include "read/field.h"
#include "read/source.h"

/* A section that sorts things into lists, such as `peripherals: {nonsecure: [TIMER0]}`. */
struct sorting {
    const char *what;
    const char *const *lists;
    const uint32_t *values;   /* what each list stands for */
    const char *const *names; /* NULL for interrupts, which have several kinds of name */
    struct choice *choices;
    size_t count;
};

static bool is_identifier(const char *name)
{
    size_t length = strlen(name);
    for (size_t i = 0; i < length; i++) {
        if (!isalnum((unsigned char)name[i]) && !strchr("_- ", name[i]))
            return false;
    }
    return isalpha((unsigned char)name[0]) && length <= REGION_NAME_LIMIT;
}

static enum level read_region_level(const struct node *node, enum role role, struct report *report)
{
    const struct node *world = node_find(node, "world");
    enum level natural =
        role == ROLE_NONSECURE_CODE || role == ROLE_NONSECURE_RAM ? LEVEL_NONSECURE : LEVEL_SECURE;
    enum level level = (enum level)field_word(report, world, "world", level_names, (int)natural);

    if (role != ROLE_OTHER && level_is_secure(level) != level_is_secure(natural)) {
        report_error(report, world->line, "world",
                     format("%s cannot be %s", role_names[role], level_names[level]),
                     "remove `world`, or give the region another name");
    }
    return level;
}

static void read_regions(struct partition *partition, const struct node *map, struct report *report)
{
    map = field_map(report, map, NULL);
    if (!within_limit(report, map, REGION_LIMIT))
        return;

    for (const struct node *node = node_first(map); node; node = node->next) {
        if (!is_identifier(node->key)) {
            report_error(report, node->line, "name",
                         format("%s cannot name a region", quoted(node->key)),
                         format("use up to %d letters, digits and '_', starting with a letter; "
                                "other text can go in `description`",
                                REGION_NAME_LIMIT));
            continue;
        }
        if (!field_map(report, node, WORDS("start", "size", "world", "description")))
            continue;

        int known = find_word(role_names, node->key);
        enum role role = known < 0 ? ROLE_OTHER : (enum role)known;
        /* Were the world optional, a misspelt `nonsecure_ram` would quietly be secure. */
        if (role == ROLE_OTHER && !node_find(node, "world")) {
            report_error(report, node->line, "unknown-key",
                         format("%s is no standard region, and has no `world`", quoted(node->key)),
                         format("%s (or add `world: secure` or `world: nonsecure`)",
                                suggest_word(role_names, node->key)));
        }

        partition->regions[partition->region_count++] = (struct region){
            .name = known < 0 ? node->key : role_names[role],
            .description = field_text(report, node_find(node, "description"), ""),
            .role = role,
            .level = read_region_level(node, role, report),
            .range = field_range(report, node),
            .line = node->line,
        };
    }
}

static void choose(struct choice *choice, uint32_t value, const struct node *item,
                   struct report *report)
{
    if (choice->line && choice->value != value) {
        report_error(report, item->line, "duplicate",
                     format("%s is in another list on line %u", quoted(item->text), choice->line),
                     "keep it in one list");
    }
    *choice = (struct choice){value, item->line};
}

/* An interrupt goes by its number, its name, or its peripheral's name, which means all of its. */
static void choose_interrupts(const struct chip *chip, struct choice choices[], uint32_t value,
                              const struct node *item, struct report *report)
{
    const char *name = field_text(report, item, NULL);
    uint64_t number;
    if (!name)
        return;
    if (parse_number(name + (strncasecmp(name, "IRQ", 3) == 0 ? 3 : 0), &number)) {
        if (number < chip->interrupt_count) {
            choose(&choices[number], value, item, report);
            return;
        }
        report_error(report, item->line, "number",
                     format("%s has no interrupt %s", chip->name, quoted(name)),
                     format("use 0 to %zu", chip->interrupt_count - 1));
        return;
    }

    size_t length = strlen(name);
    if (length > 5 && strcasecmp(name + length - 5, "_IRQn") == 0)
        name = arena_copy(name, length - 5); /* as CMSIS spells it */

    int line = chip_find_interrupt(chip, name);
    if (line >= 0) {
        choose(&choices[line], value, item, report);
        return;
    }

    bool found = false;
    for (size_t i = 0; i < chip->interrupt_count; i++) {
        const struct peripheral *peripheral = chip->interrupts[i].peripheral;
        if (peripheral && same_name(peripheral->name, name)) {
            choose(&choices[i], value, item, report);
            found = true;
        }
    }
    if (!found)
        field_word(report, item, "interrupt", chip->interrupt_names, -1);
}

static void read_sorting(const struct chip *chip, const struct node *map, struct sorting sorting,
                         struct report *report)
{
    const char *keys[LEVEL_SECURE + 3] = {"default"};
    for (size_t i = 0; sorting.lists[i]; i++)
        keys[i + 1] = sorting.lists[i];
    map = field_map(report, map, keys);

    for (size_t list = 0; sorting.lists[list]; list++) {
        const struct node *item = field_list(report, node_find(map, sorting.lists[list]));
        for (; item; item = item->next) {
            if (!sorting.names) {
                choose_interrupts(chip, sorting.choices, sorting.values[list], item, report);
                continue;
            }
            int index = field_word(report, item, sorting.what, sorting.names, -1);
            if (index >= 0)
                choose(&sorting.choices[index], sorting.values[list], item, report);
        }
    }

    const struct node *rest = node_find(map, "default");
    int list = field_word(report, rest, "default", sorting.lists, -1);
    for (size_t i = 0; list >= 0 && i < sorting.count; i++) {
        if (!sorting.choices[i].line)
            sorting.choices[i] = (struct choice){sorting.values[list], rest->line};
    }
}

static void read_sortings(struct partition *partition, const struct node *root,
                          struct report *report)
{
    static const uint32_t tiers[] = {LEVEL_NONSECURE, LEVEL_NONSECURE_PRIVILEGED, LEVEL_SECURE_USER,
                                     LEVEL_SECURE};
    static const uint32_t worlds[] = {LEVEL_NONSECURE, LEVEL_SECURE};
    static const uint32_t flags[] = {false, true};
    const char *const *world_names = WORDS("nonsecure", "secure");
    const struct chip *chip = partition->chip;
    bool tiered_masters = chip->bus == BUS_AHBSC;

    read_sorting(chip, node_find(root, "peripherals"),
                 (struct sorting){"peripheral", level_names, tiers, chip->peripheral_names,
                                  partition->peripherals, chip->peripheral_count},
                 report);
    read_sorting(chip, node_find(root, "masters"),
                 (struct sorting){"bus master", tiered_masters ? level_names : world_names,
                                  tiered_masters ? tiers : worlds, chip->master_names,
                                  partition->masters, chip->master_count},
                 report);
    read_sorting(chip, node_find(root, "pins"),
                 (struct sorting){"pin", world_names, worlds, chip->pin_names, partition->pins,
                                  chip->pin_count},
                 report);
    read_sorting(chip, node_find(root, "interrupts"),
                 (struct sorting){"interrupt", world_names, worlds, NULL, partition->interrupts,
                                  chip->interrupt_count},
                 report);

    const struct node *cpu1 = node_find(root, "cpu1_interrupts");
    if (cpu1 && chip_supports(report, chip, NEEDS_CPU1, cpu1->key, cpu1->line)) {
        read_sorting(chip, cpu1,
                     (struct sorting){"interrupt", WORDS("hidden", "visible"), flags, NULL,
                                      partition->cpu1_sees, interrupt_words(chip) * 32},
                     report);
    }
}

static const struct node *read_root(const char *text, struct report *report)
{
    if (text[strspn(text, " \t\n")] == '<' || strstr(text, "\nprocessor: ")) {
        report_error(report, 1, "syntax", "this looks like a file of NXP's, not a partition file",
                     "convert it with `motte import`");
        return NULL;
    }

    const struct node *documents = read_yaml(text, 1, report);
    if (!documents)
        return NULL;

    const struct node *root = documents->first;
    if (!root || root->kind != NODE_MAP) {
        report_error(report, 1, "syntax", "this is not a partition file",
                     "start it with `version: 1` and `chip: NAME`");
        return NULL;
    }
    for (const struct node *extra = root->next; extra; extra = extra->next) {
        if (extra->first || extra->text[0]) {
            report_error(report, extra->line, "syntax", "a second YAML document starts here",
                         "remove the `---` line above it");
            return NULL;
        }
    }

    /* The version comes first: a later format's keys would only give misleading errors. */
    const struct node *version = node_find(root, "version");
    if (field_number(report, version, PARTITION_FORMAT_VERSION) != PARTITION_FORMAT_VERSION) {
        report_error(report, version->line, "version",
                     format("the file has format version %s, and this motte reads version %d",
                            quoted(version->text), PARTITION_FORMAT_VERSION),
                     "use a motte that knows that version");
        return NULL;
    }
    return root;
}

struct partition *partition_parse(const char *text, struct report *report)
{
    unsigned errors = report_errors(report);
    const struct node *root =
        field_map(report, read_root(text, report),
                  WORDS("version", "chip", "memory", "peripherals", "interrupts", "pins", "masters",
                        "cpu1_interrupts", "sau", "rules", "mpu", "core", "bus", "locks", "debug"));
    if (root && !node_find(root, "version")) {
        report_error(report, root->line, "missing", "the file does not state its format version",
                     "add `version: 1`");
    }

    const struct node *chip_node = field_required(report, root, "chip");
    const char *chip_name = field_text(report, chip_node, NULL);
    const struct chip *chip = chip_name ? chip_load(chip_name, chip_node->line, report) : NULL;
    if (!chip)
        return NULL;

    struct partition *partition = partition_new(chip);
    partition->chip_line = chip_node->line;
    read_regions(partition, node_find(root, "memory"), report);
    read_sortings(partition, root, report);
    read_hardware(partition, root, report);
    partition->debug_closed = field_word(report, node_find(root, "debug"), "debug setting",
                                         WORDS("open", "closed"), 0) == 1;
    if (report_errors(report) != errors)
        return NULL;

    partition_resolve(partition);
    return partition;
}

struct partition *partition_read(const char *path, struct report *report)
{
    const char *text = source_read_text(path, PARTITION_SIZE_LIMIT, report);
    return text ? partition_parse(text, report) : NULL;
}
