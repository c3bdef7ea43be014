/* Stream, message and batching buffers. stream.h has the model. */
#include "kernel/stream.h"

#include "kernel/copy.h"

#define LONGEST_MESSAGE (SIZE_MAX >> (8 * (sizeof(size_t) - MOTTE_MESSAGE_HEADER)))

_Static_assert(MOTTE_MESSAGE_HEADER <= sizeof(size_t), "a message's length must fit in a size_t");

uint32_t motte_stream_init(void *handle, const struct motte_stream_spec *spec)
{
    struct motte_stream *stream = handle;
    size_t header = spec->type == MOTTE_STREAM_MESSAGES ? MOTTE_MESSAGE_HEADER : 0;

    if (spec->type > MOTTE_STREAM_BATCHES || spec->size <= header || spec->trigger > spec->size)
        return MOTTE_ERROR_BAD_ARGUMENT;
    stream->object.kind = MOTTE_KIND_STREAM;
    stream->storage = spec->storage;
    stream->size = spec->size;
    stream->trigger = spec->trigger != 0 ? spec->trigger : 1;
    stream->on_sent = spec->on_sent;
    stream->on_received = spec->on_received;
    stream->type = (uint8_t)spec->type;
    stream->header = (uint8_t)header;
    return MOTTE_OK;
}

/* ---- The ring ---- */

/* The other side moves its index at any time, and the data must be read after that index is. */
static inline size_t used(const struct motte_stream *stream)
{
    size_t head = __atomic_load_n(&stream->head, __ATOMIC_RELAXED);
    size_t tail = __atomic_load_n(&stream->tail, __ATOMIC_RELAXED);

    arch_order_memory();
    return head >= tail ? head - tail : head + stream->size - tail;
}

static inline size_t space(const struct motte_stream *stream)
{
    return stream->size - 1 - used(stream);
}

static inline void commit(size_t *index, size_t value)
{
    arch_order_memory();
    __atomic_store_n(index, value, __ATOMIC_RELAXED);
}

/* These two copy `size` bytes, less than the ring's size, and return the index after them. */
static size_t write_at(const struct motte_stream *stream, size_t index, const void *data,
                       size_t size)
{
    size_t to_end = stream->size - index;

    if (MOTTE_LIKELY(size < to_end)) {
        motte_copy_unaligned(stream->storage + index, data, size);
        return index + size;
    }
    motte_copy_unaligned(stream->storage + index, data, to_end);
    motte_copy_unaligned(stream->storage, (const uint8_t *)data + to_end, size - to_end);
    return size - to_end;
}

static size_t read_at(const struct motte_stream *stream, size_t index, void *data, size_t size)
{
    size_t to_end = stream->size - index;

    if (MOTTE_LIKELY(size < to_end)) {
        motte_copy_unaligned(data, stream->storage + index, size);
        return index + size;
    }
    motte_copy_unaligned(data, stream->storage + index, to_end);
    motte_copy_unaligned((uint8_t *)data + to_end, stream->storage, size - to_end);
    return size - to_end;
}

/* Returns how many bytes of data it wrote. Lengths are little-endian, like the processor. */
static MOTTE_HOT size_t put(struct motte_stream *stream, const void *data, size_t size)
{
    size_t room = space(stream), head = stream->head;

    if (stream->header != 0) {
        if (room <= stream->header || size > room - stream->header || size == 0 ||
            size > LONGEST_MESSAGE)
            return 0;
        head = write_at(stream, head, &size, stream->header);
    } else if (size > room) {
        size = room;
    }
    commit(&stream->head, write_at(stream, head, data, size));
    return size;
}

/* A reader gets nothing until there are more bytes than this. */
static inline size_t threshold(const struct motte_stream *stream)
{
    return stream->type == MOTTE_STREAM_BATCHES ? stream->trigger : stream->header;
}

/* Returns how many bytes it read. A message that does not fit stays queued. */
static MOTTE_HOT size_t get(struct motte_stream *stream, void *data, size_t size)
{
    size_t available = used(stream), tail = stream->tail;

    if (available <= threshold(stream))
        return 0;
    if (stream->header != 0) {
        size_t length = 0;

        tail = read_at(stream, tail, &length, stream->header);
        if (length > size || length > available - stream->header)
            return 0;
        size = length;
    } else if (size > available) {
        size = available;
    }
    commit(&stream->tail, read_at(stream, tail, data, size));
    return size;
}

/* ---- Waiting and waking ---- */

/* As motte_wait_locked, but a notification ends the wait too, by leaving no ticks. */
static MOTTE_HOT bool wait_locked(struct motte_stream *stream, motte_ring_t *queue,
                                  motte_tick_t *ticks, motte_key_t key)
{
    if (!motte_may_wait_locked(motte_running(), key)) {
        *ticks = 0;
        return true;
    }
    struct motte_task *self = motte_running()->current;
    uint8_t *notify_state = &self->notify_state[stream->notify_index];

    *notify_state = MOTTE_NOTIFY_AWAITED;
    bool retry = motte_wait_locked(queue, ticks, key);

    if (*notify_state == MOTTE_NOTIFY_PENDING || self->verdict != MOTTE_WOKEN)
        *ticks = 0;
    *notify_state = MOTTE_NOTIFY_IDLE;

    /* An aborted call still takes what is there. */
    return retry ||
           (self->verdict == MOTTE_ABORTED && (!MOTTE_CHECKED || motte_caller_still_valid(self)));
}

static MOTTE_OUT_OF_LINE bool wait_for_space(struct motte_stream *stream, size_t size,
                                             motte_tick_t ticks)
{
    size_t capacity = stream->size - 1 - stream->header;

    if (size > capacity && stream->header != 0)
        return true; /* it will never fit, and put refuses it */

    size_t needed = (size < capacity ? size : capacity) + stream->header;
    motte_key_t key = arch_lock();
    bool alive = true;

    while (alive && ticks != 0 && space(stream) < needed) {
        MOTTE_TRACE(BLOCKING_ON_STREAM_BUFFER_SEND, ((void *)stream));
        alive = wait_locked(stream, &stream->writer, &ticks, key);
    }
    arch_unlock_lazily(key);
    return alive;
}

static MOTTE_OUT_OF_LINE bool wait_for_data(struct motte_stream *stream, motte_tick_t ticks)
{
    motte_key_t key = arch_lock();
    bool alive = true;

    while (alive && ticks != 0 && used(stream) <= threshold(stream)) {
        MOTTE_TRACE(BLOCKING_ON_STREAM_BUFFER_RECEIVE, ((void *)stream));
        alive = wait_locked(stream, &stream->reader, &ticks, key);
    }
    arch_unlock_lazily(key);
    return alive;
}

static MOTTE_OUT_OF_LINE uint32_t wake(motte_ring_t *queue)
{
    motte_key_t key = arch_lock();
    struct motte_task *woken = motte_wake_first_locked(queue);

    arch_unlock(key);
    return woken != NULL ? motte_done(woken) : 0;
}

/* A task that starts to wait after this look has seen the new index first. */
static inline uint32_t complete(motte_ring_t *queue, uintptr_t callback)
{
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    if (callback != 0)
        return MOTTE_COMPLETED;
    return *queue != NULL ? wake(queue) : 0;
}

static MOTTE_HOT motte_pair_t sent(struct motte_stream *stream, size_t size)
{
    bool due =
        size != 0 && used(stream) >= stream->trigger + (stream->type == MOTTE_STREAM_BATCHES);

    return MOTTE_PAIR(due ? complete(&stream->reader, stream->on_sent) : 0, size);
}

static MOTTE_HOT motte_pair_t received(struct motte_stream *stream, size_t size)
{
    return MOTTE_PAIR(size != 0 ? complete(&stream->writer, stream->on_received) : 0, size);
}

/* ---- Calls. Each returns its status and how many bytes it moved. ---- */

motte_pair_t motte_stream_send(void *handle, const void *data, size_t size, motte_tick_t ticks)
{
    struct motte_stream *stream = handle;
    size_t room = space(stream);

    if (MOTTE_UNLIKELY(room < size || room - size < stream->header) &&
        !wait_for_space(stream, size, ticks))
        return 0;
    size = put(stream, data, size);
    if (size != 0) {
        MOTTE_TRACE(STREAM_BUFFER_SEND, (handle, size));
    } else {
        MOTTE_TRACE(STREAM_BUFFER_SEND_FAILED, (handle));
    }
    return sent(stream, size);
}

motte_pair_t motte_stream_receive(void *handle, void *data, size_t size, motte_tick_t ticks)
{
    struct motte_stream *stream = handle;

    if (used(stream) <= threshold(stream) && !wait_for_data(stream, ticks))
        return 0;
    size = get(stream, data, size);
    if (size != 0) {
        MOTTE_TRACE(STREAM_BUFFER_RECEIVE, (handle, size));
    } else {
        MOTTE_TRACE(STREAM_BUFFER_RECEIVE_FAILED, (handle));
    }
    return received(stream, size);
}

motte_pair_t motte_stream_send_isr(void *stream, const void *data, size_t size)
{
    MOTTE_CHECK_ISR();
    size = put(stream, data, size);
    MOTTE_TRACE(STREAM_BUFFER_SEND_FROM_ISR, (stream, size));
    return sent(stream, size);
}

motte_pair_t motte_stream_receive_isr(void *stream, void *data, size_t size)
{
    MOTTE_CHECK_ISR();
    size = get(stream, data, size);
    MOTTE_TRACE(STREAM_BUFFER_RECEIVE_FROM_ISR, (stream, size));
    return received(stream, size);
}

/* Does what a completion callback has replaced. MOTTE_DONE says that a task was waiting. */
uint32_t motte_stream_wake_isr(void *handle, bool reader)
{
    struct motte_stream *stream = handle;

    MOTTE_CHECK_ISR();
    return wake(reader ? &stream->reader : &stream->writer);
}

/* Fails while a task waits. */
bool motte_stream_reset(void *handle)
{
    struct motte_stream *stream = handle;
    motte_key_t key = arch_lock();
    bool idle = stream->reader == NULL && stream->writer == NULL;

    if (idle)
        stream->head = stream->tail = 0;
    arch_unlock_lazily(key);
    return idle;
}

uintptr_t motte_stream_get(void *handle, uint32_t field)
{
    const struct motte_stream *stream = handle;
    size_t length = 0;

    switch (field) {
    case MOTTE_STREAM_AVAILABLE:
        return used(stream);
    case MOTTE_STREAM_SPACE:
        return space(stream);
    case MOTTE_STREAM_IS_FULL:
        return space(stream) <= stream->header;
    case MOTTE_STREAM_NEXT_LENGTH:
        if (used(stream) > stream->header)
            (void)read_at(stream, stream->tail, &length, stream->header);
        return length;
    case MOTTE_STREAM_NOTIFY_INDEX:
        return stream->notify_index;
    case MOTTE_STREAM_ON_SENT:
        return stream->on_sent;
    case MOTTE_STREAM_ON_RECEIVED:
        return stream->on_received;
    default:
        return 0;
    }
}

bool motte_stream_set(void *handle, uint32_t field, size_t value)
{
    struct motte_stream *stream = handle;

    if (field == MOTTE_STREAM_TRIGGER && value < stream->size)
        stream->trigger = value != 0 ? value : 1;
    else if (field == MOTTE_STREAM_NOTIFY_INDEX && value < MOTTE_NOTIFY_SLOTS)
        stream->notify_index = (uint8_t)value;
    else
        return false;
    return true;
}
