/* The table itself, and the part of it that is the same on every Armv8-M processor. */
#include "registers/table.h"

#include <string.h>

#define CPPWR     0xE000E00Cu
#define NVIC_ITNS 0xE000E380u
#define AIRCR     0xE000ED0Cu
#define SCR       0xE000ED10u
#define SHCSR     0xE000ED24u
#define CPACR     0xE000ED88u
#define NSACR     0xE000ED8Cu
#define MPU_CTRL  0xE000ED94u
#define MPU_RNR   0xE000ED98u
#define MPU_RBAR  0xE000ED9Cu
#define MPU_RLAR  0xE000EDA0u
#define MPU_MAIR  0xE000EDC0u
#define SAU_CTRL  0xE000EDD0u
#define SAU_RNR   0xE000EDD8u
#define SAU_RBAR  0xE000EDDCu
#define SAU_RLAR  0xE000EDE0u
#define DAUTHCTRL 0xE000EE04u

#define NONSECURE_BANK 0x20000u

#define AIRCR_KEY            0x05FA0000u
#define AIRCR_SYSRESETREQS   (1u << 3)
#define AIRCR_PRIGROUP       (7u << 8)
#define AIRCR_BFHFNMINS      (1u << 13)
#define AIRCR_PRIS           (1u << 14)
#define SCR_SLEEPDEEPS       (1u << 3)
#define SHCSR_SECUREFAULTENA (1u << 19)
#define NSACR_FPU            (3u << 10)
#define CPACR_FPU            (15u << 20)
#define DAUTHCTRL_CLOSED     5u /* SPIDEN and SPNIDEN both come from here, and both are 0 */
#define RLAR_ENABLE          1u

struct write *table_add(struct table *table, const char *name, uint32_t address, uint32_t value,
                        uint32_t check_mask)
{
    struct write *write = NEW(struct write, 1);
    *write =
        (struct write){.name = name, .address = address, .value = value, .check_mask = check_mask};
    if (table->last)
        table->last->next = write;
    else
        table->first = write;
    table->last = write;
    return write;
}

void table_select(struct table *table, const char *name, uint32_t address, uint32_t index)
{
    table_add(table, name, address, index, ALL_BITS)->selector = true;
}

bool write_is_final(const struct write *write)
{
    for (const struct write *later = write->next; later; later = later->next) {
        if (later->address == write->address && strcmp(later->name, write->name) == 0)
            return false;
    }
    return !write->selector;
}

static uint32_t limit_of(struct range range)
{
    return (range.last & ~(GRANULE - 1u)) | RLAR_ENABLE;
}

void add_sau(struct table *table, const struct partition *partition)
{
    const struct sau *sau = &partition->sau;
    table_add(table, "SAU.CTRL", SAU_CTRL, 0, 3);
    for (size_t i = 0; i < sau->count; i++) {
        const struct sau_region *region = &sau->regions[i];
        table_select(table, "SAU.RNR", SAU_RNR, region->index);
        table_add(table, format("SAU.RBAR[%u]", region->index), SAU_RBAR, region->range.first,
                  ALL_BITS);
        table_add(table, format("SAU.RLAR[%u]", region->index), SAU_RLAR,
                  limit_of(region->range) | (region->callable ? 2 : 0), ALL_BITS);
    }
    table_add(table, "SAU.CTRL", SAU_CTRL, (sau->enabled ? 1u : 0) | (sau->all_nonsecure ? 2u : 0),
              3);
}

static void add_mpu(struct table *table, const struct mpu *mpu, const char *name, uint32_t bank)
{
    if (!mpu->enabled)
        return;

    table_add(table, format("%s.CTRL", name), MPU_CTRL + bank, 0, 7);
    for (uint32_t word = 0; word < MAIR_COUNT / 4; word++) {
        uint32_t value = 0;
        for (uint32_t i = 0; i < 4; i++)
            value |= mpu->types[4 * word + i] << 8 * i;
        table_add(table, format("%s.MAIR%u", name, word), MPU_MAIR + bank + 4 * word, value,
                  ALL_BITS);
    }

    for (size_t i = 0; i < mpu->count; i++) {
        const struct mpu_region *region = &mpu->regions[i];
        uint32_t type = 0;
        while (mpu->types[type] != region->type)
            type++;

        table_select(table, format("%s.RNR", name), MPU_RNR + bank, region->index);
        table_add(table, format("%s.RBAR[%u]", name, region->index), MPU_RBAR + bank,
                  region->range.first | region->shareability << 3 | (region->writable ? 0 : 4) |
                      (region->unprivileged ? 2 : 0) | (region->executable ? 0 : 1),
                  ALL_BITS);
        table_add(table, format("%s.RLAR[%u]", name, region->index), MPU_RLAR + bank,
                  limit_of(region->range) | type << 1, ALL_BITS);
    }
    table_add(table, format("%s.CTRL", name), MPU_CTRL + bank,
              1u | (mpu->in_fault_handlers ? 2u : 0) | (mpu->default_map ? 4u : 0), 7);
}

/* A line with nothing on it may have no ITNS bit either, so only named ones are read back. */
static void add_interrupt_targets(struct table *table, const struct partition *partition)
{
    const struct chip *chip = partition->chip;
    for (uint32_t word = 0; word < interrupt_words(chip); word++) {
        uint32_t value = 0, named = 0;
        for (size_t i = (size_t)32 * word; i < chip->interrupt_count && i / 32 == word; i++) {
            value |= level_is_secure(partition->interrupts[i].value) ? 0 : 1u << i % 32;
            named |= chip->interrupts[i].name ? 1u << i % 32 : 0;
        }
        table_add(table, format("NVIC.ITNS%u", word), NVIC_ITNS + 4 * word, value, named | ~value);
    }
}

void add_core(struct table *table, const struct partition *partition)
{
    const struct choice *options = partition->options;
    bool fpu = partition->chip->fpu;

    add_mpu(table, &partition->mpus[true], "MPU", 0);
    add_mpu(table, &partition->mpus[false], "MPU_NS", NONSECURE_BANK);
    add_interrupt_targets(table, partition);

    uint32_t aircr = options[OPTION_PRIS].value * AIRCR_PRIS |
                     options[OPTION_BFHFNMINS].value * AIRCR_BFHFNMINS |
                     options[OPTION_SYSRESETREQS].value * AIRCR_SYSRESETREQS;
    table_add(table, "SCB.AIRCR", AIRCR, AIRCR_KEY | aircr,
              AIRCR_PRIS | AIRCR_BFHFNMINS | AIRCR_SYSRESETREQS)
        ->keep_mask = AIRCR_PRIGROUP;
    /* Without deep sleep, as in QEMU, SLEEPDEEPS reads as zero. */
    table_add(table, "SCB.SCR", SCR, options[OPTION_SLEEPDEEPS].value * SCR_SLEEPDEEPS, 0)
        ->keep_mask = ~SCR_SLEEPDEEPS;
    table_add(table, "SCB.SHCSR", SHCSR,
              options[OPTION_SECUREFAULTENA].value * SHCSR_SECUREFAULTENA, SHCSR_SECUREFAULTENA)
        ->keep_mask = ~SHCSR_SECUREFAULTENA;

    /* So do the bits of a coprocessor that is not there. */
    if (options[OPTION_CPACR].line)
        table_add(table, "SCB.CPACR", CPACR, options[OPTION_CPACR].value, fpu ? CPACR_FPU : 0);
    table_add(table, "SCB.NSACR", NSACR, options[OPTION_NSACR].value, fpu ? NSACR_FPU : 0);
    table_add(table, "SCnSCB.CPPWR", CPPWR, options[OPTION_CPPWR].value, 0);
}

struct table table_build(const struct partition *partition)
{
    struct table table = {0};

    /* First, to leave a debugger the least time. QEMU's Arm boards lack the register. */
    if (partition->debug_closed) {
        table_add(&table, "DCB.DAUTHCTRL", DAUTHCTRL, DAUTHCTRL_CLOSED,
                  partition->chip->bus == BUS_AHBSC ? 0xF : 0);
    }
    if (partition->chip->bus == BUS_AHBSC)
        add_ahbsc_sequence(&table, partition);
    else
        add_sie_sequence(&table, partition);
    return table;
}
