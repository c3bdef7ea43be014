/* Checking and encoding MPU regions. mpu.h has the map. */
#include "arch/armv8m/mpu.h"

#include "kernel/scheduler.h"

#if MOTTE_MPU

#define GRAIN             32u
#define FIRST_TASK_REGION 4u
#define SLOTS             (1u + MOTTE_TASK_REGIONS)

#define RBAR_NO_EXECUTE   (1u << 0)
#define RBAR_UNPRIVILEGED (1u << 1)
#define RBAR_READ_ONLY    (1u << 2)
#define RBAR_OUTER_SHARED (2u << 3)
#define RBAR_INNER_SHARED (3u << 3)
#define RLAR_ENABLE       (1u << 0)
#define RLAR_DEVICE       (1u << 1) /* attribute 1 */

/* Attribute 0 is normal, write-back memory; attribute 1 is Device-nGnRE. */
#define MAIR0 0x04FFu

/* Where the code is. A secure kernel takes the whole of the non-secure image's partition for it. */
#if MOTTE_TWO_WORLDS
#include <motte_partition.h>
#define CODE_FIRST ((uint32_t)MOTTE_NONSECURE_CODE_BASE)
#define CODE_LAST  (CODE_FIRST + MOTTE_NONSECURE_CODE_SIZE - 1)
#else
extern const char __unprivileged_flash_start__[], __unprivileged_flash_end__[];
#define CODE_FIRST ((uintptr_t)__unprivileged_flash_start__ & ~(GRAIN - 1))
#define CODE_LAST  (((uintptr_t)__unprivileged_flash_end__ - 1) | (GRAIN - 1))
#endif

void arch_mpu_start(void)
{
    uint32_t regions = ARM_MPU_TYPE >> 8 & 0xFF;

    if (regions < FIRST_TASK_REGION + SLOTS)
        motte_fatal(MOTTE_ERROR_TOO_FEW_REGIONS);

    ARM_MPU_CTRL = 0;
    ARM_MPU_MAIR0 = (ARM_MPU_MAIR0 & ~0xFFFFu) | MAIR0;
    for (uint32_t region = FIRST_TASK_REGION; region < regions; region++) {
        ARM_MPU_RNR = region;
        ARM_MPU_RLAR = 0;
    }
    ARM_MPU_RNR = 0;
    ARM_MPU_RBAR = CODE_FIRST | RBAR_READ_ONLY | RBAR_UNPRIVILEGED;
    ARM_MPU_RLAR = (CODE_LAST & ~(GRAIN - 1)) | RLAR_ENABLE;
    ARM_SHCSR |= SHCSR_MEMFAULTENA;
    ARM_MPU_CTRL = MPU_CTRL_ENABLE | MPU_CTRL_PRIVDEFENA;
    arm_synchronise();
}

/* Under FreeRTOS a task may be given all of .data and .bss, which here would give it the kernel. */
static bool covers_kernel(uint32_t first, uint32_t last)
{
    return !MOTTE_TWO_WORLDS && first <= (uintptr_t)MOTTE_COMMON && (uintptr_t)MOTTE_COMMON <= last;
}

/* An access that two regions cover is a fault on Armv8-M, so overlap is refused here instead. */
static enum motte_error encode(struct arch_regions *regions, uint32_t slot,
                               const struct motte_region *wanted)
{
    uint32_t first = wanted->base, last = first + wanted->size - 1, flags = wanted->flags;

    regions->region[slot].base = regions->region[slot].limit = 0;
    if (wanted->size == 0)
        return MOTTE_OK;
    if (first % GRAIN != 0 || wanted->size % GRAIN != 0 || last < first)
        return MOTTE_ERROR_REGION_MISALIGNED;
    if ((first <= CODE_LAST && CODE_FIRST <= last) || covers_kernel(first, last))
        return MOTTE_ERROR_REGION_OVERLAP;

    for (uint32_t other = 0; other < SLOTS; other++) {
        uint32_t base = regions->region[other].base, limit = regions->region[other].limit;

        if ((limit & RLAR_ENABLE) != 0 && first <= (limit | (GRAIN - 1)) &&
            (base & ~(GRAIN - 1)) <= last)
            return MOTTE_ERROR_REGION_OVERLAP;
    }
    regions->region[slot].base = first | RBAR_UNPRIVILEGED |
                                 (flags & MOTTE_REGION_READ_ONLY ? RBAR_READ_ONLY : 0) |
                                 (flags & MOTTE_REGION_NO_EXECUTE ? RBAR_NO_EXECUTE : 0) |
                                 (flags & MOTTE_REGION_OUTER_SHARED ? RBAR_OUTER_SHARED : 0) |
                                 (flags & MOTTE_REGION_INNER_SHARED ? RBAR_INNER_SHARED : 0);
    regions->region[slot].limit =
        (last & ~(GRAIN - 1)) | RLAR_ENABLE | (flags & MOTTE_REGION_DEVICE ? RLAR_DEVICE : 0);
    return MOTTE_OK;
}

static enum motte_error encode_own(struct arch_regions *regions, const struct motte_region *wanted)
{
    enum motte_error error = MOTTE_OK;

    for (uint32_t slot = 1; slot < SLOTS && error == MOTTE_OK; slot++)
        error = encode(regions, slot, &wanted[slot - 1]);
    return error;
}

/* A privileged task needs no region for its stack. It gets one if it can, in case it drops
 * privilege. */
enum motte_error arch_regions_init(struct arch_regions *regions, const struct motte_task_spec *spec)
{
    const struct motte_region stack = {(uintptr_t)spec->stack, spec->region_size,
                                       MOTTE_REGION_NO_EXECUTE};
    enum motte_error error = encode_own(regions, spec->regions);

    if (error != MOTTE_OK)
        return error;
    error = encode(regions, 0, &stack);
    return spec->privileged ? MOTTE_OK : error;
}

enum motte_error arch_regions_change(const struct motte_task *task, struct arch_regions *regions,
                                     const struct motte_region *wanted, volatile uint32_t *mpu)
{
    enum { CTRL, RNR, RBAR, RLAR };
    struct arch_regions changed = {{regions->region[0]}};
    enum motte_error error = encode_own(&changed, wanted);

    if (error != MOTTE_OK)
        return error;

    motte_key_t key = arch_lock();

    *regions = changed;
    if (task == MOTTE_COMMON->current) {
        uint32_t control = mpu[CTRL];

        arch_order_memory();
        mpu[CTRL] = 0;
        for (uint32_t slot = 0; slot < SLOTS; slot++) {
            mpu[RNR] = FIRST_TASK_REGION + slot;
            mpu[RBAR] = changed.region[slot].base;
            mpu[RLAR] = changed.region[slot].limit;
        }
        mpu[CTRL] = control;
        arm_synchronise();
    }
    arch_unlock(key);
    return MOTTE_OK;
}

#endif
