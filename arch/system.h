/*
 * What the layers above the kernel need of a processor. <arch_port.h> supplies the inline part:
 *
 *   arch_disable_interrupts(), arch_enable_interrupts()   all of them, whatever their priority
 *   arch_is_secure()                                      whether this code runs as Secure
 *   arch_wait_for_interrupt()                             until one is pending, masked or not
 */
#ifndef MOTTE_ARCH_SYSTEM_H
#define MOTTE_ARCH_SYSTEM_H

#include "kernel/arch.h"
#include "motte/fault.h"

/* Checks and sets up the processor for the scheduler. */
void arch_prepare(void);

/* The mask that the running task has outside critical sections. */
uint32_t arch_resting_mask(void);

/* Where a task goes if its function returns. It faults, by that name. */
void arch_task_returned(void);

/* The context switch calls this to change `current`, if MOTTE_SWITCH_HOOK is set. */
void motte_switch_hook(struct motte_task *next);

void arch_tick_start(uint32_t counts_per_tick, bool external_clock);

/* Puts the next tick interrupt off by up to `ticks` - 1. Returns how many ticks away it now is, or
 * 0 if it cannot be moved. Interrupts are disabled from here until after arch_tick_restore. */
uint32_t arch_tick_stretch(uint32_t ticks);

/* Goes back to single ticks, in phase. Returns how many passed for which no interrupt will come. */
uint32_t arch_tick_restore(void);

/* If the secure world has passed a fault on, replaces `fault` with it. */
void arch_take_forwarded_fault(struct motte_fault *fault);

/* Drops what a faulting task left pending, so that it can be switched out. */
void arch_forget_faulting_task(void);

#endif
