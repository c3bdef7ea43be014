/*
 * A partition: what a file says, with every default filled in and the SAU regions and bus rules
 * worked out. Register values, checks, maps and explanations are all read from this one structure,
 * which is why they cannot disagree.
 */
#ifndef MOTTE_TOOL_PARTITION_H
#define MOTTE_TOOL_PARTITION_H

#include "chip/chip.h"
#include "partition/settings.h"

#define PARTITION_FORMAT_VERSION 1
#define PARTITION_SIZE_LIMIT     ((size_t)256 * 1024)
#define REGION_LIMIT             64
#define REGION_NAME_LIMIT        48
#define RULE_LIMIT               256
#define GRANULE                  32 /* of the SAU and the MPU */
#define MAIR_COUNT               8

/* The four tiers, numbered as NXP's rules are. */
enum level {
    LEVEL_NONSECURE,
    LEVEL_NONSECURE_PRIVILEGED,
    LEVEL_SECURE_USER,
    LEVEL_SECURE,
};

/* The regions that the linker scripts are made from. */
enum role {
    ROLE_SECURE_CODE,
    ROLE_VENEERS,
    ROLE_SECURE_RAM,
    ROLE_NONSECURE_CODE,
    ROLE_NONSECURE_RAM,
    ROLE_COUNT,
    ROLE_OTHER = ROLE_COUNT,
};

/* A value, and the line that chose it: 0 for a default. */
struct choice {
    uint32_t value;
    unsigned line;
};

struct region {
    const char *name;
    const char *description;
    enum role role;
    enum level level;
    struct range range;
    unsigned line;
};

/* A bus rule that the file states outright. It wins over what the regions imply. */
struct rule {
    const struct memory *memory;
    struct range offsets;
    enum level level;
    bool untouched; /* the memory's rule words are not written, and stay as at reset */
    unsigned line;
};

struct block {
    enum level level;
    const struct rule *rule; /* NULL if the level follows from the regions */
    unsigned line;
};

struct sau_region {
    uint32_t index;
    struct range range;
    bool callable;
    unsigned line;
};

struct sau {
    unsigned line; /* 0: worked out from the regions and peripherals */
    bool enabled;
    bool all_nonsecure;
    struct sau_region *regions;
    size_t count;
};

struct mpu_region {
    uint32_t index;
    struct range range;
    uint32_t type; /* a MAIR byte */
    uint32_t shareability;
    bool writable, executable, unprivileged;
    unsigned line;
};

struct mpu {
    bool enabled, default_map, in_fault_handlers;
    struct mpu_region *regions;
    size_t count;
    uint32_t types[MAIR_COUNT]; /* the distinct ones among the regions */
    size_t type_count;
};

struct partition {
    const struct chip *chip;
    unsigned chip_line;

    struct region regions[REGION_LIMIT];
    size_t region_count;
    struct rule rules[RULE_LIMIT];
    size_t rule_count;

    /* Levels, indexed like the chip's lists. Pins and interrupts have only the outer two. */
    struct choice *peripherals, *masters, *pins, *interrupts;
    struct choice *cpu1_sees; /* a flag for each interrupt line, in whole words */

    struct choice options[OPTION_COUNT];
    struct choice locks[LOCK_COUNT];
    bool debug_closed;
    struct sau sau;
    struct mpu mpus[2]; /* non-secure, secure */

    struct block **blocks; /* for each memory */
};

extern const char *const level_names[];
extern const char *const role_names[];

static inline bool level_is_secure(uint32_t level)
{
    return level >= LEVEL_SECURE_USER;
}

static inline bool level_is_privileged(uint32_t level)
{
    return level == LEVEL_NONSECURE_PRIVILEGED || level == LEVEL_SECURE;
}

static inline size_t interrupt_words(const struct chip *chip)
{
    return (chip->interrupt_count + 31) / 32;
}

/* The storage behind a range: its addresses in the non-secure alias. */
static inline struct range storage_of(struct range range)
{
    return range_at(range.first & ~SECURE_ALIAS, range_size(range));
}

/* Everything secure, and every setting at its default. */
struct partition *partition_new(const struct chip *chip);

/* Returns NULL if the text is no partition file. One that cannot work is for partition_check(). */
struct partition *partition_parse(const char *text, struct report *report);
struct partition *partition_read(const char *path, struct report *report);

/* Works out the blocks, and the SAU regions unless they are stated. */
void partition_resolve(struct partition *partition);

void partition_check(const struct partition *partition, struct report *report);
/* The parts of partition_check() that look for holes, and for what only deserves a warning. */
void partition_find_holes(const struct partition *partition, struct report *report);
void partition_find_doubts(const struct partition *partition, struct report *report);

/* Writes the file that partition_parse() reads back as `partition`. */
void partition_print(const struct partition *partition, struct text *out);

/* These return NULL if there is none. */
const struct region *partition_role(const struct partition *partition, enum role role);
/* The region that owns the storage at `address`, through whichever alias. */
const struct region *partition_region_at(const struct partition *partition, uint32_t address);

struct block *partition_block(const struct partition *partition, struct place place);
struct choice *partition_peripheral(const struct partition *partition,
                                    const struct peripheral *peripheral);
/* Whether any block, peripheral or master is at that level. */
bool partition_uses_level(const struct partition *partition, enum level level);
/* NSCCFG: the IDAU ranges that must allow callable memory. */
uint32_t partition_nsccfg(const struct partition *partition);

#endif
