/* The defaults suit Motte's firmware, which goes on to write VTOR_NS and both MPUs. */
#include "partition/settings.h"

#define MISC(field) "AHB_MISC_CTRL_REG_" field

const struct option_info option_infos[OPTION_COUNT] = {
    [OPTION_PRIS] = {"core", "pris", 1, true, NEEDS_NOTHING, false, "AIRCR_PRIS"},
    [OPTION_BFHFNMINS] = {"core", "bfhfnmins", 1, false, NEEDS_NOTHING, false, "AIRCR_BFHFNMINS"},
    [OPTION_SYSRESETREQS] = {"core", "sysresetreqs", 1, true, NEEDS_NOTHING, false,
                             "AIRCR_SYSRESETREQS"},
    [OPTION_SLEEPDEEPS] = {"core", "sleepdeeps", 1, true, NEEDS_NOTHING, false, "SCR_SLEEPDEEPS"},
    [OPTION_SECUREFAULTENA] = {"core", "securefaultena", 1, true, NEEDS_NOTHING, false,
                               "SHCSR_SECUREFAULTENA"},
    [OPTION_NSACR] = {"core", "nsacr", 0xCFF, 0xC00, NEEDS_NOTHING, false, ""},
    [OPTION_CPACR] = {"core", "cpacr", 0xF0FFFF, 0, NEEDS_NOTHING, false, ""},
    [OPTION_CPPWR] = {"core", "cppwr", 0xF0FFFF, 0, NEEDS_NOTHING, false, ""},
    [OPTION_CHECKING] = {"bus", "checking", 1, true, NEEDS_AHBSC, false,
                         MISC("ENABLE_SECURE_CHECKING")},
    [OPTION_SECURE_PRIVILEGE_CHECK] = {"bus", "secure_privilege_check", 1, false, NEEDS_AHBSC,
                                       false, MISC("ENABLE_S_PRIV_CHECK")},
    [OPTION_NONSECURE_PRIVILEGE_CHECK] = {"bus", "nonsecure_privilege_check", 1, false, NEEDS_AHBSC,
                                          false, MISC("ENABLE_NS_PRIV_CHECK")},
    [OPTION_FAULT_ON_VIOLATION] = {"bus", "fault_on_violation", 1, true, NEEDS_NOTHING, true,
                                   MISC("DISABLE_VIOLATION_ABORT")},
    [OPTION_STRICT_SIMPLE_MASTERS] = {"bus", "strict_simple_masters", 1, true, NEEDS_AHBSC, true,
                                      MISC("DISABLE_SIMPLE_MASTER_STRICT_MODE")},
    [OPTION_STRICT_SMART_MASTERS] = {"bus", "strict_smart_masters", 1, true, NEEDS_AHBSC, true,
                                     MISC("DISABLE_SMART_MASTER_STRICT_MODE")},
    [OPTION_IDAU] = {"bus", "idau", 1, true, NEEDS_AHBSC, true, MISC("IDAU_ALL_NS")},
    [OPTION_SECURE_RESERVED_RULES] = {"bus", "secure_reserved_rules", 1, true, NEEDS_AHBSC, false,
                                      ""},
};

const struct lock_info lock_infos[LOCK_COUNT] = {
    [LOCK_BUS] = {"bus", true, NEEDS_NOTHING, MISC("WRITE_LOCK")},
    [LOCK_MASTERS] = {"masters", true, NEEDS_AHBSC, "MASTER_SEC_LEVEL_LOCK"},
    [LOCK_PIO0_MASK] = {"pio0_mask", true, NEEDS_AHBSC, "SEC_GPIO_MASK0_LOCK"},
    [LOCK_PIO1_MASK] = {"pio1_mask", true, NEEDS_AHBSC, "SEC_GPIO_MASK1_LOCK"},
    [LOCK_CPU1_MASK0] = {"cpu1_mask0", true, NEEDS_CPU1, "SEC_CPU1_INT_MASK0_LOCK"},
    [LOCK_CPU1_MASK1] = {"cpu1_mask1", true, NEEDS_CPU1, "SEC_CPU1_INT_MASK1_LOCK"},
    [LOCK_NONSECURE_VTOR] = {"nonsecure_vtor", false, NEEDS_AHBSC, "CPU0_LOCK_NS_VTOR"},
    [LOCK_NONSECURE_MPU] = {"nonsecure_mpu", false, NEEDS_AHBSC, "CPU0_LOCK_NS_MPU"},
    [LOCK_SECURE_VTOR] = {"secure_vtor", true, NEEDS_AHBSC, "CPU0_LOCK_S_VTAIRCR"},
    [LOCK_SECURE_MPU] = {"secure_mpu", false, NEEDS_AHBSC, "CPU0_LOCK_S_MPU"},
    [LOCK_SAU] = {"sau", true, NEEDS_AHBSC, "CPU0_LOCK_SAU"},
    [LOCK_CPU0_LOCKS] = {"cpu0_locks", true, NEEDS_AHBSC, "CPU0_LOCK_REG_LOCK"},
    [LOCK_CPU1_VTOR] = {"cpu1_vtor", false, NEEDS_CPU1, "CPU1_LOCK_NS_VTOR"},
    [LOCK_CPU1_MPU] = {"cpu1_mpu", false, NEEDS_CPU1, "CPU1_LOCK_NS_MPU"},
    [LOCK_CPU1_LOCKS] = {"cpu1_locks", false, NEEDS_CPU1, "CPU1_LOCK_REG_LOCK"},
};

const char *const mpu_type_names[] = {"device-nGnRnE", "device-nGnRE",  "device-nGRE", "device-GRE",
                                      "uncached",      "write-through", "write-back",  NULL};
const uint8_t mpu_type_bytes[] = {0x00, 0x04, 0x08, 0x0C, 0x44, 0xAA, 0xFF};

const char *const shareability_names[] = {"none", "none", "outer", "inner", NULL};

bool chip_meets(const struct chip *chip, enum needs needs)
{
    return needs == NEEDS_NOTHING ||
           (chip->bus == BUS_AHBSC && (needs == NEEDS_AHBSC || chip->cpu1_masks));
}
