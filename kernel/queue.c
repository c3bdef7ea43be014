/*
 * Sending and receiving. An item is copied with the lock held, and before anything else changes: a
 * fault on the caller's buffer then leaves the queue as it was.
 */
#include "kernel/queue.h"

#include "kernel/mutex.h"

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
    return MOTTE_OK;
}

/* A non-secure queue may have huge items. But nothing that can preempt a non-secure call touches
 * such a queue, so the lock can be dropped for the copy, and protected tasks need not wait. */
static MOTTE_HOT void copy_locked(const struct motte_queue *queue, void *to, const void *from,
                                  motte_key_t key)
{
    bool foreign = motte_is_foreign(&queue->semaphore.object);

    if (foreign)
        arch_unlock_lazily(key);
    motte_copy(to, from, queue->item_size);
    if (foreign)
        (void)arch_lock();
}

static inline bool has_room(const struct motte_queue *queue, uint32_t place)
{
    const struct motte_counter *counter = &queue->semaphore.counter;

    return place == MOTTE_OVERWRITE ? counter->limit == 1 : counter->count < counter->limit;
}

/* Returns the task that it woke, if any. */
static MOTTE_HOT struct motte_task *put_locked(struct motte_queue *queue, const void *item,
                                               uint32_t place, motte_key_t key)
{
    uint8_t *slot = queue->write;

    if (place == MOTTE_TO_FRONT)
        slot = (queue->read == queue->begin ? queue->end : queue->read) - queue->item_size;
    copy_locked(queue, slot, item, key);

    if (place == MOTTE_TO_FRONT)
        queue->read = slot;
    else if (place == MOTTE_OVERWRITE && queue->semaphore.counter.count == 1)
        return NULL;
    else
        queue->write = motte_queue_after(queue, slot);
    queue->semaphore.counter.count++;
    return motte_announce_locked(&queue->semaphore);
}

static MOTTE_HOT struct motte_task *take_locked(struct motte_queue *queue, void *item,
                                                motte_key_t key)
{
    uint8_t *slot = queue->read;

    copy_locked(queue, item, slot, key);
    queue->read = motte_queue_after(queue, slot);
    queue->semaphore.counter.count--;
    return motte_wake_first_locked(&queue->semaphore.counter.givers);
}

static MOTTE_OUT_OF_LINE bool wait_for_room_locked(struct motte_queue *queue, motte_tick_t ticks,
                                                   motte_key_t key)
{
    do {
        if (ticks != 0) {
            MOTTE_TRACE(BLOCKING_ON_QUEUE_SEND, ((void *)queue));
        }
        if (!motte_wait_locked(&queue->semaphore.counter.givers, &ticks, key))
            return false;
    } while (!has_room(queue, MOTTE_TO_BACK));
    return true;
}

static MOTTE_HOT bool insert(struct motte_queue *queue, const void *item, motte_tick_t ticks,
                             uint32_t place)
{
    if (MOTTE_UNLIKELY(!motte_has_storage(queue)))
        return motte_semaphore_give(queue, ticks) || place == MOTTE_OVERWRITE;

    motte_key_t key = arch_lock();

    if (MOTTE_UNLIKELY(!has_room(queue, place)) &&
        (place == MOTTE_OVERWRITE || !wait_for_room_locked(queue, ticks, key))) {
        arch_unlock_lazily(key);
        MOTTE_TRACE(QUEUE_SEND_FAILED, ((void *)queue));
        return false;
    }
    MOTTE_TRACE(QUEUE_SEND, ((void *)queue));
    (void)put_locked(queue, item, place, key);
    arch_unlock(key);
    return true;
}

bool motte_queue_send(void *queue, const void *item, motte_tick_t ticks)
{
    return insert(queue, item, ticks, MOTTE_TO_BACK);
}

/* Overwriting is for queues of length 1, and fails on others. */
bool motte_queue_insert(void *queue, const void *item, motte_tick_t ticks, uint32_t place)
{
    return insert(queue, item, ticks, place);
}

static MOTTE_OUT_OF_LINE bool wait_for_item_locked(struct motte_queue *queue, motte_tick_t ticks,
                                                   motte_key_t key)
{
    do {
        if (ticks != 0) {
            MOTTE_TRACE(BLOCKING_ON_QUEUE_RECEIVE, ((void *)queue));
        }
        if (!motte_wait_locked(&queue->semaphore.counter.takers, &ticks, key))
            return false;
    } while (queue->semaphore.counter.count == 0);
    return true;
}

bool motte_queue_receive(void *handle, void *item, motte_tick_t ticks)
{
    struct motte_queue *queue = handle;

    if (MOTTE_UNLIKELY(!motte_has_storage(queue)))
        return motte_semaphore_take(queue, ticks);

    motte_key_t key = arch_lock();

    if (queue->semaphore.counter.count == 0 && !wait_for_item_locked(queue, ticks, key)) {
        arch_unlock_lazily(key);
        MOTTE_TRACE(QUEUE_RECEIVE_FAILED, (handle));
        return false;
    }
    MOTTE_TRACE(QUEUE_RECEIVE, (handle));
    (void)take_locked(queue, item, key);
    arch_unlock(key);
    return true;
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
    (void)motte_wake_first_locked(takers); /* the item is still there, for the next in line */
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
        status = motte_done(put_locked(handle, item, place, key));
    } else {
        MOTTE_TRACE(QUEUE_SEND_FROM_ISR_FAILED, (handle));
    }
    arch_unlock(key);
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
        status = motte_done(take_locked(handle, item, key));
    } else {
        MOTTE_TRACE(QUEUE_RECEIVE_FROM_ISR_FAILED, (handle));
    }
    arch_unlock(key);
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
