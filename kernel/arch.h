/*
 * What the kernel needs of a processor. <arch_port.h> supplies the types and the inline part:
 *
 *   struct arch_task, struct arch_scheduler     what the context switch keeps
 *   motte_key_t arch_lock(void)                 masks each interrupt that may call the kernel
 *   void arch_relock(void)                      the same, for a caller that still has its key
 *   void arch_unlock(key)                       unmasks, and takes a requested switch at once
 *   void arch_unlock_lazily(key)                unmasks, where no switch was requested
 *   void arch_unlock_to_wait(key, state)        as arch_unlock, for a caller that has just blocked
 *   uint32_t arch_leading_zeros(word)           32 for 0
 *   void arch_copy_words(&to, &from, bytes)     multiples of 4, bytes not 0; advances both
 *   void arch_order_memory(void)                earlier accesses are seen before later ones
 *   void arch_request_switch(arch_scheduler *)  switches from `current` to `next` once unmasked
 *
 * A function whose name ends in _locked is called with that lock held. One that also takes the key
 * may drop the lock for a moment, so that no interrupt waits for work that grows with the load.
 */
#ifndef MOTTE_KERNEL_ARCH_H
#define MOTTE_KERNEL_ARCH_H

#include "kernel/config.h"

#include <arch_port.h>

struct motte_task;

/* Prepares a task's first context. */
enum motte_error arch_task_init(struct motte_task *task, const struct motte_task_spec *spec);

/* Gives back what the processor side still holds for a task that will never run again. */
void arch_task_release(struct motte_task *task);

enum motte_error arch_task_set_regions(struct motte_task *task, const struct motte_region *regions);

/* The lowest address that the task may use of its stack, and where it stood when last
 * switched out. */
const uint32_t *arch_stack_limit(const struct motte_task *task);
uintptr_t arch_stack_pointer(const struct motte_task *task);

/* Turns the caller into `idle` and takes the first switch. Called with the lock held. */
void arch_start(struct motte_task *idle);

/* Whether a switch requested now would be taken when the lock is dropped with `key`. */
bool arch_can_switch(motte_key_t key);

/* Lets pending interrupts in. */
MOTTE_INLINE void motte_breathe_locked(motte_key_t key)
{
    arch_unlock(key);
    arch_relock();
}

#endif
