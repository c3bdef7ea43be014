/* The file's switches and locks, each described once for the reader, the importer and the rest. */
#ifndef MOTTE_TOOL_SETTINGS_H
#define MOTTE_TOOL_SETTINGS_H

#include "chip/chip.h"

enum option_id {
    OPTION_PRIS,
    OPTION_BFHFNMINS,
    OPTION_SYSRESETREQS,
    OPTION_SLEEPDEEPS,
    OPTION_SECUREFAULTENA,
    OPTION_NSACR,
    OPTION_CPACR,
    OPTION_CPPWR,
    OPTION_CHECKING, /* from here to OPTION_IDAU, in the order of NXP's MISC_CTRL_REG */
    OPTION_SECURE_PRIVILEGE_CHECK,
    OPTION_NONSECURE_PRIVILEGE_CHECK,
    OPTION_FAULT_ON_VIOLATION,
    OPTION_STRICT_SIMPLE_MASTERS,
    OPTION_STRICT_SMART_MASTERS,
    OPTION_IDAU,
    OPTION_SECURE_RESERVED_RULES,
    OPTION_COUNT,
};

/* Locks that share a register are in the order of its fields. */
enum lock_id {
    LOCK_BUS,
    LOCK_MASTERS,
    LOCK_PIO0_MASK,
    LOCK_PIO1_MASK,
    LOCK_CPU1_MASK0,
    LOCK_CPU1_MASK1,
    LOCK_NONSECURE_VTOR,
    LOCK_NONSECURE_MPU,
    LOCK_SECURE_VTOR,
    LOCK_SECURE_MPU,
    LOCK_SAU,
    LOCK_CPU0_LOCKS,
    LOCK_CPU1_VTOR,
    LOCK_CPU1_MPU,
    LOCK_CPU1_LOCKS,
    LOCK_COUNT,
};

enum needs { NEEDS_NOTHING, NEEDS_AHBSC, NEEDS_CPU1 };

struct option_info {
    const char *section;
    const char *key;
    uint32_t bits; /* those that may be set; 1 for a switch */
    uint32_t fallback;
    enum needs needs;
    bool negated;       /* NXP's option, and its register field, say the opposite */
    const char *nxp_id; /* "" if no single option of NXP's matches */
};

struct lock_info {
    const char *name;
    bool fallback;
    enum needs needs;
    const char *nxp_id;
};

extern const struct option_info option_infos[OPTION_COUNT];
extern const struct lock_info lock_infos[LOCK_COUNT];

/* Memory types of the MPU that have a name, and their MAIR bytes. */
extern const char *const mpu_type_names[];
extern const uint8_t mpu_type_bytes[];
/* Indexed by RBAR.SH. */
extern const char *const shareability_names[];

bool chip_meets(const struct chip *chip, enum needs needs);

#endif
