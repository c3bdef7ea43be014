/*
 * A chip, as its chips/NAME/chip.yaml describes it. The files are built into the program.
 *
 * Addresses are the non-secure alias. Most things appear again at that address plus SECURE_ALIAS,
 * and the SAU guards each address by itself; only a gate on the bus guards the storage behind both.
 */
#ifndef MOTTE_TOOL_CHIP_H
#define MOTTE_TOOL_CHIP_H

#include "base/report.h"

#define SECURE_ALIAS    0x10000000u
#define CHIP_VIEW_LIMIT 4

enum bus_kind {
    BUS_AHBSC, /* NXP's Secure AHB Controller */
    BUS_SIE,   /* Arm's protection controllers: MPC, PPC and MSC */
};

enum memory_kind {
    MEMORY_RAM,
    MEMORY_FLASH,
    MEMORY_ROM,
    MEMORY_EXTERNAL,  /* RAM off the chip, with no secure alias */
    MEMORY_REGISTERS, /* block rules for a peripheral: nothing can be placed here */
};

struct memory {
    const char *name;
    const char *nxp_id; /* here and below: its name in NXP's TEE tool, or "" */
    enum memory_kind kind;
    struct range range;
    uint32_t usable;              /* bytes that an image may use */
    uint32_t mirror;              /* a further address of the same storage, or 0 */
    uint32_t gate;                /* its MPC or its first rule word; 0 if it has none */
    uint32_t block;               /* the gate's granule; without one, the whole memory */
    const char *const *registers; /* BUS_AHBSC: the names of its rule words */
};

/* A register with a rule for each of several peripherals. */
struct gate {
    const char *name;
    uint32_t address;
    bool silent; /* it ignores a refused access, even when told to fault */
};

struct peripheral {
    const char *name;
    const char *nxp_id;
    struct range range;
    const struct gate *gate; /* NULL: only the SAU guards it */
    uint32_t bit;
    bool undocumented; /* its rule is inferred from its address, and may not read back */
    const char *power; /* what its owner can do to the secure world, or NULL */
};

struct interrupt {
    const char *name; /* NULL for a line with nothing on it */
    const char *nxp_id;
    const struct peripheral *peripheral; /* may be NULL */
};

/* A bus master other than the processor that runs Motte. */
struct master {
    const char *name;
    const char *nxp_id;
    uint32_t bit;
    bool processor;
    const struct peripheral *peripheral; /* whoever owns this tells the master what to do */
};

/* Addresses that the IDAU calls Secure. It calls all others Non-secure. */
struct idau_range {
    struct range range;
    uint32_t nsccfg; /* the bit of NSCCFG that makes them callable; 0 if none does */
};

struct chip {
    const char *name;
    enum bus_kind bus;
    uint32_t controller; /* base of the security controller's registers */
    uint32_t boot;
    uint32_t sau_regions, mpu_regions, priority_bits;
    uint32_t pin_count; /* pins with a mask bit, 32 to a port */
    bool fpu;
    bool cpu1_masks;

    struct idau_range *idau;
    struct memory *memories;
    struct gate *gates;
    struct peripheral *peripherals;
    struct interrupt *interrupts; /* indexed by number */
    struct master *masters;
    size_t idau_count, memory_count, gate_count, peripheral_count, interrupt_count, master_count;

    /* Word lists, in the order of the arrays above. */
    const char **memory_names, **peripheral_names, **master_names, **pin_names;
    const char **interrupt_names; /* of the lines that have one, so not indexed by number */
};

/* Takes an ordering code too, such as LPC55S69JBD100. Reports an unknown name at `line`. */
const struct chip *chip_load(const char *name, unsigned line, struct report *report);

/* The line with that name, or -1. */
int chip_find_interrupt(const struct chip *chip, const char *name);

/* What answers at an address, through any alias. */
struct place {
    const struct memory *memory;
    const struct peripheral *peripheral;
    uint32_t offset;
};

struct place chip_place(const struct chip *chip, uint32_t address);
/* Every address range at which the memory appears; returns how many. */
size_t memory_views(const struct memory *memory, struct range views[CHIP_VIEW_LIMIT]);

static inline size_t memory_blocks(const struct memory *memory)
{
    return (size_t)(range_size(memory->range) / memory->block);
}

static inline struct range secure_alias(struct range range)
{
    return (struct range){range.first | SECURE_ALIAS, range.last | SECURE_ALIAS};
}

/* Made by embed_chips.cmake. Both lists end with NULL. */
extern const char *const chip_names[];
extern const char *const chip_texts[];

#endif
