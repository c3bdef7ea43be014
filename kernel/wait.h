/*
 * The one way to block and wake, under every object.
 *
 * A wait queue is a ring of tasks by priority, first come first served among equals. A wake only
 * readies the task and reserves nothing for it, so whoever runs first gets the item. FreeRTOS
 * applications rely on that. Hence each blocking call is a loop:
 *
 *     while (!available)
 *         if (!motte_wait_locked(&queue, &ticks, key))
 *             fail;
 */
#ifndef MOTTE_KERNEL_WAIT_H
#define MOTTE_KERNEL_WAIT_H

#include "kernel/clock.h"

/* As motte_block_locked, in steps with interrupts let in between, however long the queue. */
void motte_block_in_steps_locked(motte_ring_t *queue, motte_tick_t ticks, bool timed,
                                 motte_key_t key);

/* As motte_block_locked, where others wait already. */
void motte_block_behind_locked(motte_ring_t *queue, motte_tick_t ticks, bool timed,
                               motte_key_t key);

/* Ends, for good, every wait on a queue that lies in the given memory. */
void motte_cancel_waits(const void *object, size_t size);

/* Fatal if the caller is still blocked: interrupts were masked, so no switch took place. */
MOTTE_INLINE void motte_check_slept_locked(const struct motte_task *self)
{
    if (self->verdict == MOTTE_WAITING)
        motte_fatal(MOTTE_ERROR_CANNOT_BLOCK);
}

/* Takes a blocked task off its wait queue, if it has one, and off the clock. */
MOTTE_INLINE void motte_end_wait_locked(struct motte_task *task, motte_ring_t *queue,
                                        enum motte_verdict verdict)
{
    if (queue != NULL)
        (void)motte_ring_remove(queue, task);
    motte_timeout_disarm_locked(task);
    task->verdict = (uint8_t)verdict;
}

MOTTE_HOT void motte_wake_locked(struct motte_task *task, enum motte_verdict verdict)
{
    motte_end_wait_locked(task, task->queue, verdict);
    motte_make_ready_locked(task);
}

/* Returns the task that it woke, if any. */
MOTTE_HOT struct motte_task *motte_wake_first_locked(motte_ring_t *queue)
{
    struct motte_task *task = *queue;

    if (task == NULL)
        return NULL;
    motte_end_wait_locked(task, queue, MOTTE_WOKEN);
    motte_make_ready_locked(task);
    return task;
}

/* Wakes a blocked task, in `queue` unless that is null, and returns the status of an _isr call. */
MOTTE_INLINE uint32_t motte_wake_for_isr_locked(struct motte_task *task, motte_ring_t *queue)
{
    motte_end_wait_locked(task, queue, MOTTE_WOKEN);
    if (MOTTE_LIKELY(motte_make_ready_locked(task)) && !MOTTE_TWO_WORLDS)
        return MOTTE_DONE | MOTTE_WOKE;
    return motte_done(task);
}

bool motte_wake_first_and_unlock(motte_ring_t *queue, motte_key_t key);

/* The end of a call that seldom has a waiter to wake. Returns true. */
MOTTE_INLINE bool motte_wake_and_unlock(motte_ring_t *queue, motte_key_t key)
{
    if (!MOTTE_FOR_SPEED || MOTTE_UNLIKELY(*queue != NULL))
        return motte_wake_first_and_unlock(queue, key);
    arch_unlock_lazily(key);
    return true;
}

/* As motte_wake_first_locked, after work that has used up the time for which interrupts may wait.
 * Only they get in first: a task could keep the waiter waiting, or delete the object. */
struct motte_task *motte_wake_first_later_locked(motte_ring_t *queue, motte_key_t key);

/* Waiting where no switch can follow is a bug in the application, and fatal. But a secure kernel
 * must outlive the other world's bugs, so there the call fails instead. */
MOTTE_INLINE bool motte_may_wait_locked(const struct motte_scheduler *scheduler, motte_key_t key)
{
    if (MOTTE_TWO_WORLDS)
        return scheduler->switching && scheduler->current->state == MOTTE_READY &&
               arch_can_switch(key);
    if (MOTTE_UNLIKELY(!scheduler->switching))
        motte_fatal(MOTTE_ERROR_CANNOT_BLOCK);
    return true;
}

/* For hot paths: whether the caller has ticks to wait and may, in one test. */
MOTTE_INLINE bool motte_will_wait_locked(motte_tick_t ticks, motte_key_t key)
{
    const struct motte_scheduler *scheduler = motte_running();

    if (!MOTTE_TWO_WORLDS && MOTTE_LIKELY((ticks & scheduler->switching) != 0))
        return true;
    return ticks != 0 && motte_may_wait_locked(scheduler, key);
}

/* Marks the caller as blocked, and decides who follows it. */
MOTTE_INLINE void motte_step_down_locked(struct motte_scheduler *scheduler, struct motte_task *self,
                                         motte_ring_t *queue)
{
    self->state = MOTTE_BLOCKED;
    self->verdict = MOTTE_WAITING;
    self->queue = queue;
    motte_make_unready_locked(scheduler, self);
    motte_choose_locked(scheduler);
}

/* Blocks the caller, on `queue` unless that is null. It runs on until the lock is dropped. */
MOTTE_HOT void motte_block_locked(motte_ring_t *queue, motte_tick_t ticks, bool timed,
                                  motte_key_t key)
{
    struct motte_scheduler *scheduler = motte_running();
    struct motte_task *self = scheduler->current;

    if (!MOTTE_FOR_SPEED) {
        motte_block_in_steps_locked(queue, ticks, timed, key);
    } else if (queue != NULL && MOTTE_UNLIKELY(*queue != NULL)) {
        motte_block_behind_locked(queue, ticks, timed, key);
    } else {
        motte_step_down_locked(scheduler, self, queue);
        if (queue != NULL)
            *queue = self;
        if (timed)
            motte_timeout_arm_locked(scheduler, self, ticks);
        arch_request_switch(&scheduler->arch);
    }
}

MOTTE_INLINE bool motte_is_timed(motte_tick_t ticks)
{
    return !MOTTE_CAN_WAIT_FOREVER || ticks != MOTTE_FOREVER;
}

/* The first half of a wait, for a caller that may wait and has ticks to. Returns whether the object
 * woke it. A hot path that then finds what it wants can skip the second half. */
MOTTE_HOT bool motte_sleep_locked(motte_ring_t *queue, motte_tick_t ticks, motte_key_t key)
{
    struct motte_task *self = motte_running()->current;

    motte_block_locked(queue, ticks, motte_is_timed(ticks), key);
    arch_unlock_to_wait(key, &self->state);
    arch_relock();
    return MOTTE_LIKELY(self->verdict == MOTTE_WOKEN) &&
           (!MOTTE_CHECKED || motte_caller_still_valid(self));
}

/* The second half: counts *ticks down, and returns whether the caller should look at the object
 * again. If not, the object may be gone; the caller's verdict then says so. */
bool motte_may_retry_locked(motte_tick_t *ticks, motte_key_t key);

/* Both halves. With no ticks it fails at once. */
bool motte_wait_locked(motte_ring_t *queue, motte_tick_t *ticks, motte_key_t key);

/* A sleep that is not repeated, whatever ends it. Returns whether the object woke the caller. */
MOTTE_HOT bool motte_wait_once_locked(motte_ring_t *queue, motte_tick_t ticks, motte_key_t key)
{
    if (MOTTE_LIKELY(motte_sleep_locked(queue, ticks, key)))
        return true;
    motte_check_slept_locked(motte_running()->current);
    return false;
}

#endif
