/*
 * Arm's protection controllers, as in the IoT Kit and SSE subsystems: an MPC in front of each
 * memory, a bit to a block; PPCs in front of the peripherals and MSCs behind the masters, both set
 * through the subsystem's security controller. A set bit means non-secure.
 */
#include <string.h>

#include "registers/table.h"

#define MPC_CTRL    0x00u
#define MPC_BLK_IDX 0x18u
#define MPC_BLK_LUT 0x1Cu

#define MPC_CTRL_SEC_RESP (1u << 4)
#define MPC_CTRL_AUTOINC  (1u << 8)
#define MPC_CTRL_LOCKDOWN (1u << 31)

#define SECRESPCFG 0x10u
#define NSCCFG     0x14u
#define NSMSCEXP   0xD0u

/* From a PPC's world register to the ones that admit unprivileged code. The non-secure world's is
 * in a block of its own, at the non-secure alias. */
#define UNPRIVILEGED_OFFSET 0x40u

/* Auto-increment is off: a read advances the index too, so a word could not be read back. */
static void add_mpc_control(struct table *table, const struct partition *partition,
                            const struct memory *memory, uint32_t lock)
{
    table_add(table, format("MPC_%s.CTRL", memory->name), memory->gate + MPC_CTRL,
              partition->options[OPTION_FAULT_ON_VIOLATION].value * MPC_CTRL_SEC_RESP | lock,
              MPC_CTRL_SEC_RESP | MPC_CTRL_AUTOINC | MPC_CTRL_LOCKDOWN);
}

static void add_mpc_blocks(struct table *table, const struct memory *memory,
                           const struct block blocks[])
{
    for (uint32_t word = 0; word < (memory_blocks(memory) + 31) / 32; word++) {
        uint32_t value = 0;
        for (size_t i = (size_t)32 * word; i < memory_blocks(memory) && i / 32 == word; i++)
            value |= level_is_secure(blocks[i].level) ? 0 : 1u << i % 32;
        if (value == 0)
            continue;

        table_select(table, format("MPC_%s.BLK_IDX", memory->name), memory->gate + MPC_BLK_IDX,
                     word);
        table_add(table, format("MPC_%s.BLK_LUT[%u]", memory->name, word),
                  memory->gate + MPC_BLK_LUT, value, ALL_BITS);
    }
}

static void add_ppc(struct table *table, const struct partition *partition, const struct gate *gate)
{
    uint32_t at_level[LEVEL_SECURE + 1] = {0};
    for (size_t i = 0; i < partition->chip->peripheral_count; i++) {
        const struct peripheral *peripheral = &partition->chip->peripherals[i];
        if (peripheral->gate == gate)
            at_level[partition->peripherals[i].value] |= 1u << peripheral->bit;
    }

    /* APBNSPPC0 goes with APBSPPPC0 and APBNSPPPC0. */
    const char *bus = arena_copy(gate->name, 3), *suffix = gate->name + sizeof "APBNS" - 1;
    uint32_t unprivileged = gate->address + UNPRIVILEGED_OFFSET;
    table_add(table, format("SECCTL.%s", gate->name), gate->address,
              at_level[LEVEL_NONSECURE] | at_level[LEVEL_NONSECURE_PRIVILEGED], ALL_BITS);
    /* QEMU 7.2 acts on a write to AHBSPPPCEXPn, but does not read it back. */
    table_add(table, format("SECCTL.%sSP%s", bus, suffix), unprivileged,
              at_level[LEVEL_SECURE_USER], strcmp(bus, "AHB") == 0 ? 0 : ALL_BITS);
    table_add(table, format("NSCTL.%sNSP%s", bus, suffix), unprivileged & ~SECURE_ALIAS,
              at_level[LEVEL_NONSECURE], ALL_BITS);
}

static void add_masters(struct table *table, const struct partition *partition)
{
    const struct chip *chip = partition->chip;
    uint32_t value = 0;
    for (size_t i = 0; i < chip->master_count; i++)
        value |= level_is_secure(partition->masters[i].value) ? 0 : 1u << chip->masters[i].bit;
    if (chip->master_count > 0)
        table_add(table, "SECCTL.NSMSCEXP", chip->controller + NSMSCEXP, value, ALL_BITS);
}

void add_sie_sequence(struct table *table, const struct partition *partition)
{
    const struct chip *chip = partition->chip;
    for (size_t i = 0; i < chip->memory_count; i++) {
        if (chip->memories[i].gate) {
            add_mpc_control(table, partition, &chip->memories[i], 0);
            add_mpc_blocks(table, &chip->memories[i], partition->blocks[i]);
        }
    }

    table_add(table, "SECCTL.SECRESPCFG", chip->controller + SECRESPCFG,
              partition->options[OPTION_FAULT_ON_VIOLATION].value, 1);
    for (size_t i = 0; i < chip->gate_count; i++)
        add_ppc(table, partition, &chip->gates[i]);
    add_masters(table, partition);
    table_add(table, "SECCTL.NSCCFG", chip->controller + NSCCFG, partition_nsccfg(partition), 3);

    add_sau(table, partition);
    add_core(table, partition);

    for (size_t i = 0; i < chip->memory_count && partition->locks[LOCK_BUS].value; i++) {
        if (chip->memories[i].gate)
            add_mpc_control(table, partition, &chip->memories[i], MPC_CTRL_LOCKDOWN);
    }
}
