/*
 * Sending and receiving. An item is copied with the lock held, and before anything else changes: a
 * fault on the caller's buffer then leaves the queue as it was.
 */
#include "kernel/queue.h"

#include "kernel/mutex.h"

/* Up to this size, copying an item and waking a task are short enough to be done in one go. */
#define QUICK_ITEM 32u

/* `storage` holds length * item_size bytes. */
uint32_t motte_queue_init(void *handle, uint32_t length, size_t item_size, void *storage)
{
    struct motte_queue *queue = handle;
    uint32_t error = motte_semaphore_init(handle, length, 0);

    if (error != MOTTE_OK || item_size == 0)
        return error;
    queue->semaphore.object.kind = MOTTE_KIND_QUEUE;
    queue->item_size = item_size;
    queue->begin = queue->read = queue->write = storage;
    queue->end = queue->begin + length * item_size;
    if (MOTTE_FOR_SPEED && item_size <= QUICK_ITEM && ((uintptr_t)storage | item_size) % 4 == 0)
        queue->semaphore.object.quick_mask = 3;
    return MOTTE_OK;
}

/* A non-secure queue may have huge items. But nothing that can preempt a non-secure call touches
 * such a queue, so the lock can be dropped for the copy, and protected tasks need not wait. */
static MOTTE_HOT void copy_locked(const struct motte_queue *queue, void *to, const void *from,
                                  motte_key_t key)
{
    size_t size = queue->item_size;
    bool open = MOTTE_TWO_WORLDS && MOTTE_UNLIKELY(size > MOTTE_SHORT_ITEM) &&
                motte_is_foreign(&queue->semaphore.object);

    if (open)
        arch_unlock_lazily(key);
    motte_copy(to, from, size);
    if (open)
        arch_relock();
}

static inline bool has_room(const struct motte_queue *queue, uint32_t place)
{
    const struct motte_counter *counter = &queue->semaphore.counter;

    return place == MOTTE_OVERWRITE ? counter->limit == 1 : counter->count < counter->limit;
}

/* Returns whether the queue has one item more. */
static MOTTE_HOT bool put_locked(struct motte_queue *queue, const void *item, uint32_t place,
                                 motte_key_t key)
{
    uint8_t *slot = queue->write;

    if (place == MOTTE_TO_FRONT)
        slot = (queue->read == queue->begin ? queue->end : queue->read) - queue->item_size;
    copy_locked(queue, slot, item, key);

    if (place == MOTTE_TO_FRONT)
        queue->read = slot;
    else if (place == MOTTE_OVERWRITE && queue->semaphore.counter.count == 1)
        return false;
    else
        queue->write = motte_queue_wrap(queue, slot + queue->item_size);
    queue->semaphore.counter.count++;
    return true;
}

static MOTTE_HOT void take_locked(struct motte_queue *queue, void *item, motte_key_t key)
{
    uint8_t *slot = queue->read;

    copy_locked(queue, item, slot, key);
    queue->read = motte_queue_wrap(queue, slot + queue->item_size);
    queue->semaphore.counter.count--;
}

static struct motte_task *announce_locked(struct motte_queue *queue, motte_key_t key)
{
    if (MOTTE_SETS && queue->semaphore.counter.set != NULL)
        return motte_set_announce_locked(&queue->semaphore);
    return motte_wake_first_later_locked(&queue->semaphore.counter.takers, key);
}

/* Overwriting is for queues of length 1, and fails on others. */
MOTTE_SIDE_PATH bool motte_queue_insert(void *handle, const void *item, motte_tick_t ticks,
                                        uint32_t place)
{
    struct motte_queue *queue = handle;

    if (!motte_has_storage(queue))
        return motte_semaphore_give_within(&queue->semaphore, ticks) || place == MOTTE_OVERWRITE;

    motte_key_t key = arch_lock();

    if (!has_room(queue, place) &&
        (place == MOTTE_OVERWRITE || !motte_await_room_locked(&queue->semaphore, ticks, key))) {
        arch_unlock_lazily(key);
        MOTTE_TRACE(QUEUE_SEND_FAILED, (handle));
        return false;
    }
    MOTTE_TRACE(QUEUE_SEND, (handle));
    if (put_locked(queue, item, place, key))
        (void)announce_locked(queue, key);
    arch_unlock(key);
    return true;
}

/* Whether this is a queue of short, aligned items and the buffer is aligned too, in one test: the
 * mask is 3 for such a queue and 0 for all else. */
static inline bool is_quick(const struct motte_queue *queue, const void *item)
{
    return MOTTE_FOR_SPEED &&
           MOTTE_LIKELY((queue->semaphore.object.quick_mask & ~(uintptr_t)item) == 3);
}

bool motte_queue_send(void *handle, const void *item, motte_tick_t ticks)
{
    struct motte_queue *queue = handle;
    struct motte_counter *counter = &queue->semaphore.counter;

    if (is_quick(queue, item)) {
        motte_key_t key = arch_lock();
        uint32_t count = counter->count;

        if (MOTTE_LIKELY(count < counter->limit)) {
            void *slot = queue->write;

            MOTTE_TRACE(QUEUE_SEND, (handle));
            arch_copy_words(&slot, &item, queue->item_size);
            queue->write = motte_queue_wrap(queue, slot);
            counter->count = count + 1;
            if (counter->takers == NULL && !(MOTTE_SETS && counter->set != NULL)) {
                arch_unlock_lazily(key);
                return true;
            }
            (void)motte_announce_locked(&queue->semaphore);
            arch_unlock(key);
            return true;
        }
        arch_unlock_lazily(key);
    }
    return motte_queue_insert(handle, item, ticks, MOTTE_TO_BACK);
}

static MOTTE_SIDE_PATH bool receive(struct motte_queue *queue, void *item, motte_tick_t ticks)
{
    if (!motte_has_storage(queue))
        return motte_semaphore_take(queue, ticks);

    motte_key_t key = arch_lock();

    if (queue->semaphore.counter.count == 0 &&
        !motte_await_item_locked(&queue->semaphore, ticks, key)) {
        arch_unlock_lazily(key);
        MOTTE_TRACE(QUEUE_RECEIVE_FAILED, ((void *)queue));
        return false;
    }
    MOTTE_TRACE(QUEUE_RECEIVE, ((void *)queue));
    take_locked(queue, item, key);
    (void)motte_wake_first_later_locked(&queue->semaphore.counter.givers, key);
    arch_unlock(key);
    return true;
}

static MOTTE_HOT bool take_quickly_and_unlock(struct motte_queue *queue, void *item, uint32_t count,
                                              motte_key_t key)
{
    const void *slot = queue->read;

    MOTTE_TRACE(QUEUE_RECEIVE, ((void *)queue));
    arch_copy_words(&item, &slot, queue->item_size);
    queue->read = motte_queue_wrap(queue, slot);
    queue->semaphore.counter.count = count - 1;
    return motte_wake_and_unlock(&queue->semaphore.counter.givers, key);
}

static MOTTE_SIDE_PATH bool wait_and_take_quickly(struct motte_queue *queue, void *item,
                                                  motte_tick_t ticks, motte_key_t key)
{
    if (motte_get_item_locked(&queue->semaphore, ticks, key))
        return take_quickly_and_unlock(queue, item, queue->semaphore.counter.count, key);
    arch_unlock_lazily(key);
    MOTTE_TRACE(QUEUE_RECEIVE_FAILED, ((void *)queue));
    return false;
}

bool motte_queue_receive(void *handle, void *item, motte_tick_t ticks)
{
    struct motte_queue *queue = handle;

    if (!is_quick(queue, item))
        return receive(queue, item, ticks);

    motte_key_t key = arch_lock();
    uint32_t count = queue->semaphore.counter.count;

    if (count == 0)
        return wait_and_take_quickly(queue, item, ticks, key);
    return take_quickly_and_unlock(queue, item, count, key);
}

static uint32_t count_of(const struct motte_semaphore *semaphore)
{
    if (semaphore->object.kind == MOTTE_KIND_MUTEX)
        return ((const struct motte_mutex *)semaphore)->depth == 0;
    return semaphore->counter.count;
}

bool motte_queue_peek(void *handle, void *item, motte_tick_t ticks)
{
    struct motte_queue *queue = handle;
    motte_ring_t *takers = &queue->semaphore.counter.takers;
    motte_key_t key = arch_lock();

    while (count_of(handle) == 0) {
        if (ticks != 0) {
            MOTTE_TRACE(BLOCKING_ON_QUEUE_PEEK, (handle));
        }
        if (!motte_wait_locked(takers, &ticks, key)) {
            arch_unlock_lazily(key);
            MOTTE_TRACE(QUEUE_PEEK_FAILED, (handle));
            return false;
        }
    }
    MOTTE_TRACE(QUEUE_PEEK, (handle));
    if (motte_has_storage(queue))
        copy_locked(queue, item, queue->read, key);
    /* The item is still there, for the next in line. */
    (void)motte_wake_first_later_locked(takers, key);
    arch_unlock(key);
    return true;
}

uint32_t motte_queue_insert_isr(void *handle, const void *item, uint32_t place)
{
    uint32_t status = 0;

    if (!motte_has_storage(handle))
        return motte_semaphore_give_isr(handle) | (place == MOTTE_OVERWRITE ? MOTTE_DONE : 0u);

    MOTTE_CHECK_ISR();
    motte_key_t key = arch_lock();

    if (has_room(handle, place)) {
        MOTTE_TRACE(QUEUE_SEND_FROM_ISR, (handle));
        status =
            motte_done(put_locked(handle, item, place, key) ? announce_locked(handle, key) : NULL);
    } else {
        MOTTE_TRACE(QUEUE_SEND_FROM_ISR_FAILED, (handle));
    }
    arch_unlock_lazily(key);
    return status;
}

uint32_t motte_queue_receive_isr(void *handle, void *item)
{
    uint32_t status = 0;

    if (!motte_has_storage(handle))
        return motte_semaphore_take_isr(handle);

    MOTTE_CHECK_ISR();
    motte_key_t key = arch_lock();

    if (count_of(handle) > 0) {
        MOTTE_TRACE(QUEUE_RECEIVE_FROM_ISR, (handle));
        take_locked(handle, item, key);
        status = motte_done(motte_wake_first_later_locked(&motte_counter_of(handle)->givers, key));
    } else {
        MOTTE_TRACE(QUEUE_RECEIVE_FROM_ISR_FAILED, (handle));
    }
    arch_unlock_lazily(key);
    return status;
}

bool motte_queue_peek_isr(void *handle, void *item)
{
    const struct motte_queue *queue = handle;

    MOTTE_CHECK_ISR();
    motte_key_t key = arch_lock();
    bool present = count_of(handle) > 0;

    if (!present) {
        MOTTE_TRACE(QUEUE_PEEK_FROM_ISR_FAILED, (handle));
    } else {
        MOTTE_TRACE(QUEUE_PEEK_FROM_ISR, (handle));
        if (motte_has_storage(queue))
            copy_locked(queue, item, queue->read, key);
    }
    arch_unlock_lazily(key);
    return present;
}

/* Empties the queue and wakes one sender. A mutex is left unavailable, with no holder. */
bool motte_queue_reset(void *handle)
{
    struct motte_queue *queue = handle;
    motte_key_t key = arch_lock();

    if (MOTTE_MUTEXES && queue->semaphore.object.kind == MOTTE_KIND_MUTEX) {
        motte_mutex_disown(handle);
        ((struct motte_mutex *)handle)->depth = 1;
    } else if (motte_has_storage(queue)) {
        queue->read = queue->write = queue->begin;
    }
    queue->semaphore.counter.count = 0;
    (void)motte_wake_first_locked(&queue->semaphore.counter.givers);
    arch_unlock(key);
    return true;
}

uint32_t motte_queue_get(void *handle, uint32_t field)
{
    const struct motte_semaphore *semaphore = handle;
    uint32_t length = semaphore->object.kind == MOTTE_KIND_MUTEX ? 1 : semaphore->counter.limit;

    __atomic_signal_fence(__ATOMIC_SEQ_CST); /* callers poll this, and LTO may inline it */
    switch (field) {
    case MOTTE_QUEUE_COUNT:
        return count_of(semaphore);
    case MOTTE_QUEUE_SPACE:
        return length - count_of(semaphore);
    case MOTTE_QUEUE_LENGTH:
        return length;
    default:
        return motte_has_storage(handle) ? (uint32_t)((struct motte_queue *)handle)->item_size : 0;
    }
}
