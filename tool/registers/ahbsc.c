/*
 * NXP's Secure AHB Controller. The order is that of NXP's generated code, which is known to run on
 * silicon: no rule has any effect until checking is turned on, by the last two writes.
 *
 * A rule is two bits in a four-bit slot. A switch is two bits too: 01 asserts it and 10 denies it.
 */
#include "registers/table.h"

#define SEC_GPIO_MASK           0xF80u
#define SEC_CPU_INT_MASK        0xF90u
#define SEC_MASK_LOCK           0xFBCu
#define MASTER_SEC_LEVEL        0xFD0u
#define MASTER_SEC_ANTI_POL_REG 0xFD4u
#define CPU0_LOCK_REG           0xFECu
#define CPU1_LOCK_REG           0xFF0u
#define MISC_CTRL_DP_REG        0xFF8u
#define MISC_CTRL_REG           0xFFCu

#define RULES_PER_WORD 8
#define OWN_LOCK_BIT   30 /* where a register holds the lock on itself */

/* A register value, and the bits of it that are documented and so can be read back. */
struct word {
    uint32_t value;
    uint32_t known;
};

static void set_field(struct word *word, uint32_t bit, uint32_t value)
{
    word->value = (word->value & ~(3u << bit)) | value << bit;
    word->known |= 3u << bit;
}

static void set_switch(struct word *word, uint32_t bit, bool asserted)
{
    set_field(word, bit, asserted ? 1 : 2);
}

static void add(struct table *table, const char *name, uint32_t address, struct word word)
{
    table_add(table, format("AHB_SECURE_CTRL.%s", name), address, word.value, word.known);
}

static void add_memory_rules(struct table *table, const struct memory *memory,
                             const struct block blocks[])
{
    if (blocks[0].rule && blocks[0].rule->untouched)
        return;

    for (uint32_t index = 0; memory->registers[index]; index++) {
        struct word word = {0};
        for (uint32_t slot = 0; slot < RULES_PER_WORD; slot++) {
            size_t block = (size_t)index * RULES_PER_WORD + slot;
            if (block < memory_blocks(memory))
                set_field(&word, 4 * slot, blocks[block].level);
        }
        add(table, memory->registers[index], memory->gate + 4 * index, word);
    }
}

static void add_peripheral_rules(struct table *table, const struct partition *partition,
                                 const struct gate *gate)
{
    struct word word = {partition->options[OPTION_SECURE_RESERVED_RULES].value ? ALL_BITS : 0, 0};
    for (size_t i = 0; i < partition->chip->peripheral_count; i++) {
        const struct peripheral *peripheral = &partition->chip->peripherals[i];
        if (peripheral->gate != gate)
            continue;
        set_field(&word, peripheral->bit, partition->peripherals[i].value);
        if (peripheral->undocumented)
            word.known &= ~(3u << peripheral->bit);
    }
    add(table, format("SEC_CTRL_%s", gate->name), gate->address, word);
}

static void add_masks(struct table *table, const struct partition *partition)
{
    const struct chip *chip = partition->chip;
    for (uint32_t port = 0; port < chip->pin_count / 32; port++) {
        struct word word = {0, ALL_BITS};
        for (uint32_t pin = 0; pin < 32; pin++)
            word.value |= level_is_secure(partition->pins[32 * port + pin].value) ? 0 : 1u << pin;
        add(table, format("SEC_GPIO_MASK%u", port), chip->controller + SEC_GPIO_MASK + 4 * port,
            word);
    }

    for (uint32_t index = 0; chip->cpu1_masks && index < interrupt_words(chip); index++) {
        struct word word = {0};
        for (uint32_t bit = 0; bit < 32; bit++) {
            uint32_t line = 32 * index + bit;
            word.value |= partition->cpu1_sees[line].value << bit;
            word.known |=
                line < chip->interrupt_count && chip->interrupts[line].name ? 1u << bit : 0;
        }
        add(table, format("SEC_CPU_INT_MASK%u", index),
            chip->controller + SEC_CPU_INT_MASK + 4 * index, word);
    }
}

static void add_master_levels(struct table *table, const struct partition *partition, bool locked)
{
    const struct chip *chip = partition->chip;
    struct word levels = {0};
    for (size_t i = 0; i < chip->master_count; i++)
        set_field(&levels, chip->masters[i].bit, partition->masters[i].value);

    struct word complement = {~levels.value, levels.known};
    set_switch(&levels, OWN_LOCK_BIT, locked);
    set_switch(&complement, OWN_LOCK_BIT, locked);
    if (locked)
        complement.known &= ~(3u << OWN_LOCK_BIT); /* the first lock may cover both registers */

    add(table, "MASTER_SEC_LEVEL", chip->controller + MASTER_SEC_LEVEL, levels);
    add(table, "MASTER_SEC_ANTI_POL_REG", chip->controller + MASTER_SEC_ANTI_POL_REG, complement);
}

/* Locks `first` to `last` lie side by side, from `bit` up. */
static void set_locks(struct word *word, const struct partition *partition, enum lock_id first,
                      enum lock_id last, uint32_t bit)
{
    for (size_t i = first; i <= last; i++, bit += 2) {
        if (chip_meets(partition->chip, lock_infos[i].needs))
            set_switch(word, bit, partition->locks[i].value);
    }
}

static void add_locks(struct table *table, const struct partition *partition)
{
    const struct chip *chip = partition->chip;
    struct word masks = {0xAAA, 0}, cpu0 = {0}, cpu1 = {0};

    set_locks(&masks, partition, LOCK_PIO0_MASK, LOCK_PIO1_MASK, 0);
    set_locks(&masks, partition, LOCK_CPU1_MASK0, LOCK_CPU1_MASK1, 8);
    add(table, "SEC_MASK_LOCK", chip->controller + SEC_MASK_LOCK, masks);

    /* Both copies are right before either is locked. */
    add_master_levels(table, partition, false);
    if (partition->locks[LOCK_MASTERS].value)
        add_master_levels(table, partition, true);

    set_locks(&cpu0, partition, LOCK_NONSECURE_VTOR, LOCK_SAU, 0);
    set_locks(&cpu0, partition, LOCK_CPU0_LOCKS, LOCK_CPU0_LOCKS, OWN_LOCK_BIT);
    add(table, "CPU0_LOCK_REG", chip->controller + CPU0_LOCK_REG, cpu0);

    if (chip->cpu1_masks) {
        set_locks(&cpu1, partition, LOCK_CPU1_VTOR, LOCK_CPU1_MPU, 0);
        set_locks(&cpu1, partition, LOCK_CPU1_LOCKS, LOCK_CPU1_LOCKS, OWN_LOCK_BIT);
        add(table, "CPU1_LOCK_REG", chip->controller + CPU1_LOCK_REG, cpu1);
    }
}

/* The write lock would shut out the second write, so only the second copy carries it. */
static void add_checking(struct table *table, const struct partition *partition)
{
    struct word word = {0};
    for (uint32_t i = OPTION_CHECKING, bit = 2; i <= OPTION_IDAU; i++, bit += 2)
        set_switch(&word, bit, (partition->options[i].value != 0) != option_infos[i].negated);

    set_switch(&word, 0, false);
    add(table, "MISC_CTRL_REG", partition->chip->controller + MISC_CTRL_REG, word);
    set_switch(&word, 0, partition->locks[LOCK_BUS].value);
    add(table, "MISC_CTRL_DP_REG", partition->chip->controller + MISC_CTRL_DP_REG, word);
}

void add_ahbsc_sequence(struct table *table, const struct partition *partition)
{
    const struct chip *chip = partition->chip;
    add_sau(table, partition);
    for (size_t i = 0; i < chip->memory_count; i++)
        add_memory_rules(table, &chip->memories[i], partition->blocks[i]);
    for (size_t i = 0; i < chip->gate_count; i++)
        add_peripheral_rules(table, partition, &chip->gates[i]);
    add_masks(table, partition);
    add_core(table, partition);
    add_locks(table, partition);
    add_checking(table, partition);
}
