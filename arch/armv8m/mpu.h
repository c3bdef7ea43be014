/*
 * The MPU's map. Region 0 lets every task read and run the image's code; regions 4 and up are the
 * running task's stack and its own regions. Privileged code has the default map behind those, so
 * all other memory is privileged without taking a region. Regions 1 to 3 are the application's.
 */
#ifndef MOTTE_ARCH_MPU_H
#define MOTTE_ARCH_MPU_H

#include "kernel/task.h"

/* Sets up region 0 and turns the MPU on. */
void arch_mpu_start(void);

/* Both refuse a region that is misaligned or overlaps another, and then change nothing. */
enum motte_error arch_regions_init(struct arch_regions *regions,
                                   const struct motte_task_spec *spec);

/* Keeps the stack. If `task` is running, loads the result into the MPU whose MPU_CTRL is `mpu`. */
enum motte_error arch_regions_change(const struct motte_task *task, struct arch_regions *regions,
                                     const struct motte_region *wanted, volatile uint32_t *mpu);

#endif
