/*
 * The uncontended semaphore give and take, expanded in the caller: no call and no masking.
 * Anything else (a waiter, a queue set, a mutex, an interrupt in between) goes to the kernel.
 */
#ifndef MOTTE_INTERNAL_SEMAPHORE_H
#define MOTTE_INTERNAL_SEMAPHORE_H

#include "motte/internal/calls.h"
#include "motte/internal/cpu.h"

MOTTE_BEGIN_C

struct motte_task;
struct motte_queue;

/* What semaphores, mutexes and queues begin with. A mutex keeps count and limit at 0, which sends
 * both fast paths to the kernel. */
struct motte_counter {
    struct motte_task *givers; /* in this order, hot paths read neighbours in one access */
    uint32_t count;            /* never above limit */
    struct motte_task *takers;
    uint32_t limit;
    struct motte_queue *set;
};

#if MOTTE_CALLS_TRAP || MOTTE_KERNEL_IS_TRACED || defined(__OPTIMIZE_SIZE__) ||                    \
    !defined(__OPTIMIZE__)
#define MOTTE_SEMAPHORE_INLINE 0
#else
#define MOTTE_SEMAPHORE_INLINE 1
#endif

/* The size of struct motte_object, which comes first in every object. */
#define MOTTE_OBJECT_SIZE                                                                          \
    (sizeof(void *) * (1 + (configUSE_TRACE_FACILITY != 0) + MOTTE_KERNEL_IS_SECURE))

MOTTE_INLINE struct motte_counter *motte_counter_of(void *semaphore)
{
    return (struct motte_counter *)(void *)((char *)semaphore + MOTTE_OBJECT_SIZE);
}

/* As motte_semaphore_take, for a semaphore, not a mutex, that the caller will probably wait for. */
bool motte_semaphore_await(void *semaphore, motte_tick_t ticks);
bool motte_semaphore_await_forever(void *semaphore);

bool motte_mutex_take(void *mutex, motte_tick_t ticks);

MOTTE_INLINE bool motte_semaphore_give_fast(void *semaphore)
{
    if (MOTTE_SEMAPHORE_INLINE) {
        struct motte_counter *counter = motte_counter_of(semaphore);
        uint32_t count = motte_cpu_load_exclusive(&counter->count);

        MOTTE_TOGETHER(counter->takers, counter->limit);
        if (MOTTE_LIKELY(counter->takers == NULL && count < counter->limit &&
                         (!configUSE_QUEUE_SETS || counter->set == NULL) &&
                         motte_cpu_store_exclusive(&counter->count, count + 1)))
            return true;
    }
    return MOTTE_CALL(semaphore_give)(semaphore);
}

MOTTE_INLINE bool motte_semaphore_take_fast(void *semaphore, motte_tick_t ticks)
{
    if (MOTTE_SEMAPHORE_INLINE) {
        struct motte_counter *counter = motte_counter_of(semaphore);
        uint32_t count = motte_cpu_load_exclusive(&counter->count);

        if (MOTTE_LIKELY(count != 0 && counter->givers == NULL &&
                         motte_cpu_store_exclusive(&counter->count, count - 1)))
            return true;
        if (counter->limit == 0)
            return motte_mutex_take(semaphore, ticks);
        if (__builtin_constant_p(ticks) && ticks == MOTTE_FOREVER)
            return motte_semaphore_await_forever(semaphore);
        if (!__builtin_constant_p(ticks) || ticks != 0)
            return motte_semaphore_await(semaphore, ticks);
    }
    return MOTTE_CALL(semaphore_take)(semaphore, ticks);
}

MOTTE_END_C

#endif
