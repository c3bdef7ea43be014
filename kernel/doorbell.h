/*
 * How secure code waits. It keeps its own conditions in secure memory, and asks the kernel for one
 * thing only: to block the calling task until the bell has rung since the task last looked. Whoever
 * changes a condition rings, and every waiter looks again. They are few, as each holds a secure
 * stack.
 */
#ifndef MOTTE_KERNEL_DOORBELL_H
#define MOTTE_KERNEL_DOORBELL_H

/* motte_doorbell_wait returns the ticks left and the count of rings. The count is even, and this is
 * added to it if the caller is one that cannot block. Passed as the count seen, it never waits. */
#define MOTTE_DOORBELL_CANNOT_WAIT 1u

void motte_doorbell_ring(void);

/* For a handler that may not call the kernel: the next tick rings, through motte_doorbell_poll. */
void motte_doorbell_ring_later(void);
void motte_doorbell_poll(void);

/* Under a secure kernel the other world decides how many wait. So a ring from a handler or from a
 * protected task wakes only the first few common tasks. The common tick calls this for the rest. */
void motte_doorbell_finish(void);

#endif
