/*
 * Time and timeouts.
 *
 * A timeout hashes by its deadline to one of a few slots. Arming and disarming it touch that slot
 * alone, and a tick compares `now` with one slot's earliest deadline, so none of the three costs
 * more with more sleepers. Only a tick that matches walks the slot, which it does with interrupts
 * open. Deadlines are compared for equality or as distances from now, so they may span all 32 bits.
 */
#ifndef MOTTE_KERNEL_CLOCK_H
#define MOTTE_KERNEL_CLOCK_H

#include "kernel/scheduler.h"

void motte_clock_init(struct motte_scheduler *scheduler);

/* The tick interrupt's work. */
void motte_clock_tick(struct motte_scheduler *scheduler);

/* Moves time on by one tick. No task of this scheduler may run until it returns. */
void motte_clock_advance(struct motte_scheduler *scheduler);

/* Wakes the tasks that are due now. Doing it twice does no harm. */
void motte_clock_sweep(struct motte_scheduler *scheduler);

/* How many ticks away the next deadline is at least, or MOTTE_FOREVER if no timeout is armed. */
motte_tick_t motte_clock_quiet_ticks(const struct motte_scheduler *scheduler);

/* Skips ticks that passed in sleep: at most motte_clock_quiet_ticks, with the scheduler held. */
void motte_clock_skip(struct motte_scheduler *scheduler, motte_tick_t ticks);

/* Multiplying by 2^32 / phi spreads the deadlines of periodic tasks, which the low bits
 * would not. */
MOTTE_INLINE struct motte_slot *motte_slot_of(struct motte_scheduler *scheduler,
                                              motte_tick_t deadline)
{
    return &scheduler->slots[(uint32_t)(deadline * 0x9E3779B1u) >> (32 - MOTTE_SLOTS_LOG2)];
}

MOTTE_INLINE void motte_timeout_arm_locked(struct motte_scheduler *scheduler,
                                           struct motte_task *task, motte_tick_t ticks)
{
    motte_tick_t now = scheduler->now, deadline = now + ticks;
    struct motte_slot *slot = motte_slot_of(scheduler, deadline);

    __asm__("" : "+r"(slot)); /* or GCC works the address out three times */
    struct motte_link *last = slot->timeouts.prev;

    if (deadline < now) {
        MOTTE_TRACE(MOVED_TASK_TO_OVERFLOW_DELAYED_LIST, ());
    } else {
        MOTTE_TRACE(MOVED_TASK_TO_DELAYED_LIST, ());
    }
    if (last == &slot->timeouts || ticks < slot->earliest - now)
        slot->earliest = deadline;
    task->deadline = deadline;
    task->timeout.next = &slot->timeouts;
    task->timeout.prev = last;
    last->next = slot->timeouts.prev = &task->timeout;
}

/* Leaves timeout.next as it is: a sweep that was interrupted here follows it. */
MOTTE_INLINE void motte_timeout_disarm_locked(struct motte_task *task)
{
    struct motte_link *prev = task->timeout.prev;

    if (prev == NULL)
        return;
    prev->next = task->timeout.next;
    task->timeout.next->prev = prev;
    task->timeout.prev = NULL;
}

#endif
