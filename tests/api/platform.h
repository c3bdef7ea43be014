/* The interrupt that the cases use. qemu.c supplies it on QEMU, and tests/host on the host. */
#ifndef MOTTE_TESTS_API_PLATFORM_H
#define MOTTE_TESTS_API_PLATFORM_H

#include <stdint.h>

/* A step is an instruction or two on QEMU, and a basic block on the host. */
#define STEPS_PER_TICK 20000u

void platform_init(void);

/* Takes the interrupt now, unless it is masked. Unprivileged tasks may call this. */
void platform_raise(void);

/* Raises it once, after `steps`, which is not 0. */
void platform_raise_after(uint32_t steps);

/* The suite's handler. */
void platform_interrupt(void);

#endif
