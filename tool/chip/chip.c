/* Reads a chip's description, as strictly as a user's file, and finds things in it by address. */
#include "chip/chip.h"

#include <string.h>
#include <strings.h>

#include "base/words.h"
#include "read/field.h"

#define CHIP_FORMAT_VERSION 1
#define PERIPHERAL_SIZE     0x1000

static uint32_t number(struct report *report, const struct node *map, const char *key)
{
    return field_number(report, field_required(report, map, key), 0);
}

static const char *nxp_id(struct report *report, const struct node *map, const char *fallback)
{
    return field_text(report, node_find(map, "nxp"), fallback);
}

static const char **keys_of(const struct node *map)
{
    const char **keys = NEW(const char *, node_count(map) + 1), **key = keys;
    for (const struct node *node = node_first(map); node; node = node->next)
        *key++ = node->key;
    return keys;
}

static const struct peripheral *peripheral_of(const struct chip *chip, const struct node *map,
                                              struct report *report)
{
    int index = field_word(report, node_find(map, "of"), "peripheral", chip->peripheral_names, -1);
    return index < 0 ? NULL : &chip->peripherals[index];
}

static void read_idau(struct chip *chip, const struct node *list, struct report *report)
{
    chip->idau = NEW(struct idau_range, node_count(list));
    for (const struct node *node = node_first(list); node; node = node->next) {
        field_map(report, node, WORDS("start", "size", "nsccfg"));
        chip->idau[chip->idau_count++] = (struct idau_range){
            field_range(report, node), field_number(report, node_find(node, "nsccfg"), 0)};
    }
}

static void read_memories(struct chip *chip, const struct node *map, struct report *report)
{
    chip->memory_names = keys_of(map);
    chip->memories = NEW(struct memory, node_count(map));
    for (const struct node *node = node_first(map); node; node = node->next) {
        field_map(report, node,
                  WORDS("start", "size", "kind", "usable", "mirror", "gate", "block", "registers",
                        "nxp"));
        const struct node *names = node_find(node, "registers");
        const char **registers = NEW(const char *, node_count(names) + 1), **next = registers;
        for (const struct node *name = node_first(names); name; name = name->next)
            *next++ = name->text;

        struct range range = field_range(report, node);
        uint32_t size = (uint32_t)range_size(range);
        chip->memories[chip->memory_count++] = (struct memory){
            .name = node->key,
            .nxp_id = nxp_id(report, node, node->key),
            .kind = (enum memory_kind)field_word(
                report, node_find(node, "kind"), "kind",
                WORDS("ram", "flash", "rom", "external", "registers"), MEMORY_RAM),
            .range = range,
            .usable = field_number(report, node_find(node, "usable"), size),
            .mirror = field_number(report, node_find(node, "mirror"), 0),
            .gate = field_number(report, node_find(node, "gate"), 0),
            .block = field_number(report, node_find(node, "block"), size),
            .registers = registers,
        };
    }
}

static void read_peripherals(struct chip *chip, const struct node *gates, const struct node *map,
                             struct report *report)
{
    const char **gate_names = keys_of(gates);
    chip->gates = NEW(struct gate, node_count(gates));
    for (const struct node *node = node_first(gates); node; node = node->next) {
        field_map(report, node, WORDS("address", "silent"));
        chip->gates[chip->gate_count++] =
            (struct gate){node->key, number(report, node, "address"),
                          field_bool(report, node_find(node, "silent"), false)};
    }

    chip->peripheral_names = keys_of(map);
    chip->peripherals = NEW(struct peripheral, node_count(map));
    for (const struct node *node = node_first(map); node; node = node->next) {
        field_map(report, node,
                  WORDS("start", "size", "gate", "bit", "undocumented", "power", "nxp"));
        int gate = field_word(report, node_find(node, "gate"), "gate", gate_names, -1);
        chip->peripherals[chip->peripheral_count++] = (struct peripheral){
            .name = node->key,
            .nxp_id = nxp_id(report, node, node->key),
            .range = range_at(number(report, node, "start"),
                              field_number(report, node_find(node, "size"), PERIPHERAL_SIZE)),
            .gate = gate < 0 ? NULL : &chip->gates[gate],
            .bit = gate < 0 ? 0 : number(report, node, "bit"),
            .undocumented = field_bool(report, node_find(node, "undocumented"), false),
            .power = field_text(report, node_find(node, "power"), NULL),
        };
    }
}

static void read_interrupts(struct chip *chip, const struct node *map, struct report *report)
{
    chip->interrupt_names = keys_of(map);
    chip->interrupts = NEW(struct interrupt, chip->interrupt_count);
    for (const struct node *node = node_first(map); node; node = node->next) {
        field_map(report, node, WORDS("number", "of", "nxp"));
        uint32_t line = number(report, node, "number");
        if (line >= chip->interrupt_count) {
            report_error(report, node->line, "number", "no such line", "raise interrupt_count");
            continue;
        }
        chip->interrupts[line] =
            (struct interrupt){node->key, nxp_id(report, node, format("%s_IRQn", node->key)),
                               peripheral_of(chip, node, report)};
    }
}

static void read_masters(struct chip *chip, const struct node *map, struct report *report)
{
    chip->master_names = keys_of(map);
    chip->masters = NEW(struct master, node_count(map));
    for (const struct node *node = node_first(map); node; node = node->next) {
        field_map(report, node, WORDS("bit", "of", "processor", "nxp"));
        field_required(report, node, "of");
        chip->masters[chip->master_count++] = (struct master){
            .name = node->key,
            .nxp_id = nxp_id(report, node, node->key),
            .bit = number(report, node, "bit"),
            .processor = field_bool(report, node_find(node, "processor"), false),
            .peripheral = peripheral_of(chip, node, report),
        };
    }
}

static void read_chip(struct chip *chip, const struct node *root, struct report *report)
{
    field_map(report, root,
              WORDS("version", "bus", "controller", "boot", "sau_regions", "mpu_regions",
                    "priority_bits", "interrupt_count", "pin_count", "fpu", "cpu1_masks", "idau",
                    "memories", "gates", "peripherals", "interrupts", "masters"));
    if (number(report, root, "version") != CHIP_FORMAT_VERSION)
        report_error(report, 1, "version", "unknown version", "write `version: 1`");

    chip->bus = (enum bus_kind)field_word(report, field_required(report, root, "bus"), "bus",
                                          WORDS("ahbsc", "sie"), BUS_AHBSC);
    chip->controller = number(report, root, "controller");
    chip->boot = number(report, root, "boot");
    chip->sau_regions = number(report, root, "sau_regions");
    chip->mpu_regions = number(report, root, "mpu_regions");
    chip->priority_bits = number(report, root, "priority_bits");
    chip->interrupt_count = number(report, root, "interrupt_count");
    chip->pin_count = field_number(report, node_find(root, "pin_count"), 0);
    chip->fpu = field_bool(report, field_required(report, root, "fpu"), false);
    chip->cpu1_masks = field_bool(report, node_find(root, "cpu1_masks"), false);

    chip->pin_names = NEW(const char *, chip->pin_count + 1);
    for (uint32_t pin = 0; pin < chip->pin_count; pin++)
        chip->pin_names[pin] = format("PIO%u_%u", pin / 32, pin % 32);

    read_idau(chip, node_find(root, "idau"), report);
    read_memories(chip, node_find(root, "memories"), report);
    read_peripherals(chip, node_find(root, "gates"), node_find(root, "peripherals"), report);
    read_interrupts(chip, node_find(root, "interrupts"), report);
    read_masters(chip, node_find(root, "masters"), report);
}

static int find_chip(const char *name)
{
    for (int i = 0; chip_names[i]; i++) {
        size_t length = strlen(chip_names[i]);
        if (strncasecmp(name, chip_names[i], length) == 0 && (name[length] | ' ') == 'j')
            return i; /* NXP's package codes start with the temperature grade, J */
    }
    return find_word(chip_names, name);
}

const struct chip *chip_load(const char *name, unsigned line, struct report *report)
{
    int index = find_chip(name);
    if (index < 0) {
        struct text known = {0};
        for (size_t i = 0; chip_names[i]; i++)
            text_add_item(&known, chip_names[i]);
        report_error(report, line, "unknown-chip", format("unknown chip %s", quoted(name)),
                     format("use one of the known chips: %s", known.bytes));
        return NULL;
    }

    const char *user_file = report->file;
    unsigned errors = report_errors(report);
    struct chip *chip = NEW(struct chip, 1);
    chip->name = chip_names[index];
    report->file = format("chips/%s/chip.yaml", chip->name);
    read_chip(chip, node_first(read_yaml(chip_texts[index], 1, report)), report);
    report->file = user_file;
    return report_errors(report) == errors ? chip : NULL;
}

int chip_find_interrupt(const struct chip *chip, const char *name)
{
    for (size_t i = 0; i < chip->interrupt_count; i++) {
        if (chip->interrupts[i].name && same_name(chip->interrupts[i].name, name))
            return (int)i;
    }
    return -1;
}

size_t memory_views(const struct memory *memory, struct range views[CHIP_VIEW_LIMIT])
{
    size_t count = 0;
    if (memory->kind == MEMORY_REGISTERS)
        return 0;

    views[count++] = memory->range;
    if (memory->kind != MEMORY_EXTERNAL)
        views[count++] = secure_alias(memory->range);
    if (memory->mirror) {
        views[count++] = range_at(memory->mirror, range_size(memory->range));
        views[count++] = range_at(memory->mirror | SECURE_ALIAS, range_size(memory->range));
    }
    return count;
}

struct place chip_place(const struct chip *chip, uint32_t address)
{
    for (size_t i = 0; i < chip->memory_count; i++) {
        struct range views[CHIP_VIEW_LIMIT];
        for (size_t view = memory_views(&chip->memories[i], views); view-- > 0;) {
            if (range_has(views[view], address))
                return (struct place){&chip->memories[i], NULL, address - views[view].first};
        }
    }

    address &= ~SECURE_ALIAS;
    for (size_t i = 0; i < chip->peripheral_count; i++) {
        const struct peripheral *peripheral = &chip->peripherals[i];
        if (range_has(peripheral->range, address))
            return (struct place){NULL, peripheral, address - peripheral->range.first};
    }
    return (struct place){0};
}
