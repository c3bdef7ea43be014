/*
 * Counting semaphores. A mutex and a queue begin like one, so waiting for room or for an item, and
 * belonging to a queue set, work the same way in all three. struct motte_counter is public because
 * the uncontended give and take expand in the caller.
 */
#ifndef MOTTE_KERNEL_SEMAPHORE_H
#define MOTTE_KERNEL_SEMAPHORE_H

#include "kernel/wait.h"
#include "motte/internal/semaphore.h"

struct motte_semaphore {
    struct motte_object object;
    struct motte_counter counter; /* guarded by the kernel lock, or an exclusive access */
};

_Static_assert(offsetof(struct motte_semaphore, counter) == MOTTE_OBJECT_SIZE,
               "the inline give and take find the counter here");

struct motte_task *motte_set_announce_locked(struct motte_semaphore *member);

/* Tells whoever waits, on the object or on its set, that there is one more item. */
MOTTE_INLINE struct motte_task *motte_announce_locked(struct motte_semaphore *semaphore)
{
    if (MOTTE_SETS && semaphore->counter.set != NULL)
        return motte_set_announce_locked(semaphore);
    return motte_wake_first_locked(&semaphore->counter.takers);
}

/* As motte_semaphore_give, for a caller that will wait for room. */
bool motte_semaphore_give_within(struct motte_semaphore *semaphore, motte_tick_t ticks);

/* These wait for an item, or for room, when there is none. After a failure the object may
 * be gone. */
bool motte_await_item_locked(struct motte_semaphore *semaphore, motte_tick_t ticks,
                             motte_key_t key);
bool motte_await_room_locked(struct motte_semaphore *semaphore, motte_tick_t ticks,
                             motte_key_t key);

/* The rest of a wait for an item, after a sleep that did not bring one. */
bool motte_await_item_again_locked(struct motte_semaphore *semaphore, motte_tick_t ticks,
                                   motte_key_t key);

/* As motte_await_item_locked, with the usual course of events in line: one sleep, then the item. */
MOTTE_INLINE bool motte_get_item_locked(struct motte_semaphore *semaphore, motte_tick_t ticks,
                                        motte_key_t key)
{
    if (!MOTTE_FOR_SPEED)
        return motte_await_item_locked(semaphore, ticks, key);
    if (!motte_will_wait_locked(ticks, key))
        return false;
    MOTTE_TRACE(BLOCKING_ON_QUEUE_RECEIVE, ((void *)semaphore));
    if (MOTTE_LIKELY(motte_sleep_locked(&semaphore->counter.takers, ticks, key))) {
        MOTTE_TOGETHER(semaphore->counter.givers, semaphore->counter.count);
        if (MOTTE_LIKELY(semaphore->counter.count != 0))
            return true;
    }
    return motte_await_item_again_locked(semaphore, ticks, key);
}

#endif
