/* Giving and taking. Every call takes a mutex too, and passes it on. */
#include "kernel/semaphore.h"

#include "kernel/mutex.h"

uint32_t motte_semaphore_init(void *handle, uint32_t limit, uint32_t count)
{
    struct motte_semaphore *semaphore = handle;

    if (limit == 0 || count > limit)
        return MOTTE_ERROR_BAD_ARGUMENT;
    semaphore->object.kind = MOTTE_KIND_SEMAPHORE;
    semaphore->counter.limit = limit;
    semaphore->counter.count = count;
    return MOTTE_OK;
}

/* A semaphore's limit is never 0. */
static inline bool is_mutex(const struct motte_semaphore *semaphore)
{
    return MOTTE_MUTEXES && MOTTE_UNLIKELY(semaphore->counter.limit == 0);
}

bool motte_await_room_locked(struct motte_semaphore *semaphore, motte_tick_t ticks, motte_key_t key)
{
    while (semaphore->counter.count == semaphore->counter.limit) {
        if (ticks != 0) {
            MOTTE_TRACE(BLOCKING_ON_QUEUE_SEND, ((void *)semaphore));
        }
        if (!motte_wait_locked(&semaphore->counter.givers, &ticks, key))
            return false;
    }
    return true;
}

bool motte_await_item_locked(struct motte_semaphore *semaphore, motte_tick_t ticks, motte_key_t key)
{
    while (semaphore->counter.count == 0) {
        if (ticks != 0) {
            MOTTE_TRACE(BLOCKING_ON_QUEUE_RECEIVE, ((void *)semaphore));
        }
        if (!motte_wait_locked(&semaphore->counter.takers, &ticks, key))
            return false;
    }
    return true;
}

MOTTE_OUT_OF_LINE bool motte_await_item_again_locked(struct motte_semaphore *semaphore,
                                                     motte_tick_t ticks, motte_key_t key)
{
    return motte_may_retry_locked(&ticks, key) && motte_await_item_locked(semaphore, ticks, key);
}

static MOTTE_SIDE_PATH bool fail_to_give(struct motte_semaphore *semaphore, motte_key_t key)
{
    (void)semaphore;
    arch_unlock_lazily(key);
    MOTTE_TRACE(QUEUE_SEND_FAILED, ((void *)semaphore));
    return false;
}

static MOTTE_HOT bool give_and_unlock(struct motte_semaphore *semaphore, motte_key_t key)
{
    struct motte_counter *counter = &semaphore->counter;

    MOTTE_TOGETHER(counter->count, counter->takers);
    if (MOTTE_UNLIKELY(counter->count == counter->limit)) {
        if (is_mutex(semaphore))
            return MOTTE_MUTEX(give_and_unlock)((struct motte_mutex *)semaphore, key);
        return fail_to_give(semaphore, key);
    }
    MOTTE_TRACE(QUEUE_SEND, ((void *)semaphore));
    counter->count++;
    (void)motte_announce_locked(semaphore);
    arch_unlock(key);
    return true;
}

bool motte_semaphore_give(void *semaphore)
{
    return give_and_unlock(semaphore, arch_lock());
}

bool motte_semaphore_give_within(struct motte_semaphore *semaphore, motte_tick_t ticks)
{
    motte_key_t key = arch_lock();

    if (!is_mutex(semaphore) && !motte_await_room_locked(semaphore, ticks, key))
        return fail_to_give(semaphore, key);
    return give_and_unlock(semaphore, key);
}

static MOTTE_HOT bool take_and_unlock(struct motte_semaphore *semaphore, motte_tick_t ticks,
                                      motte_key_t key)
{
    struct motte_counter *counter = &semaphore->counter;

    if (counter->count == 0 && !motte_get_item_locked(semaphore, ticks, key)) {
        arch_unlock_lazily(key);
        MOTTE_TRACE(QUEUE_RECEIVE_FAILED, ((void *)semaphore));
        return false;
    }
    MOTTE_TRACE(QUEUE_RECEIVE, ((void *)semaphore));
    counter->count--;
    return motte_wake_and_unlock(&counter->givers, key);
}

bool motte_semaphore_take(void *handle, motte_tick_t ticks)
{
    if (is_mutex(handle))
        return MOTTE_MUTEX(take)(handle, ticks);
    return take_and_unlock(handle, ticks, arch_lock());
}

/* One test finds the usual case: there is nothing to take, and nobody else waits. */
static MOTTE_HOT bool await(void *handle, motte_tick_t ticks)
{
    const struct motte_counter *counter = motte_counter_of(handle);
    motte_key_t key = arch_lock();

    if (MOTTE_LIKELY((counter->count | (uintptr_t)counter->takers) == 0))
        return take_and_unlock(handle, ticks, key);
    arch_unlock_lazily(key);
    return motte_semaphore_take(handle, ticks);
}

bool motte_semaphore_await(void *semaphore, motte_tick_t ticks)
{
    return await(semaphore, ticks);
}

bool motte_semaphore_await_forever(void *semaphore)
{
    return await(semaphore, MOTTE_FOREVER);
}

uint32_t motte_semaphore_give_isr(void *handle)
{
    struct motte_semaphore *semaphore = handle;
    struct motte_counter *counter = &semaphore->counter;
    uint32_t status = MOTTE_DONE;

    MOTTE_CHECK_ISR();
    motte_key_t key = arch_lock();

    MOTTE_TOGETHER(counter->count, counter->takers);
    if (MOTTE_UNLIKELY(counter->count == counter->limit)) {
        status = is_mutex(semaphore) ? motte_mutex_give_isr_locked(handle) : 0;
    } else {
        counter->count++;
        if (MOTTE_SETS && counter->set != NULL)
            status = motte_done(motte_set_announce_locked(semaphore));
        else if (counter->takers != NULL)
            status = motte_wake_for_isr_locked(counter->takers, &counter->takers);
    }
    arch_unlock_lazily(key);

    if (status != 0) { /* NOLINT(bugprone-branch-clone): alike only when untraced */
        MOTTE_TRACE(QUEUE_SEND_FROM_ISR, (handle));
    } else {
        MOTTE_TRACE(QUEUE_SEND_FROM_ISR_FAILED, (handle));
    }
    return status;
}

uint32_t motte_semaphore_take_isr(void *handle)
{
    struct motte_semaphore *semaphore = handle;
    uint32_t status = 0;

    MOTTE_CHECK_ISR();
    motte_key_t key = arch_lock();

    if (semaphore->counter.count > 0) {
        semaphore->counter.count--;
        status = motte_done(motte_wake_first_locked(&semaphore->counter.givers));
    } else if (is_mutex(semaphore)) {
        status = motte_mutex_take_isr_locked(handle);
    }
    arch_unlock_lazily(key);

    if (status != 0) { /* NOLINT(bugprone-branch-clone): alike only when untraced */
        MOTTE_TRACE(QUEUE_RECEIVE_FROM_ISR, (handle));
    } else {
        MOTTE_TRACE(QUEUE_RECEIVE_FROM_ISR_FAILED, (handle));
    }
    return status;
}
