/* Stream, message and batching buffers. stream.h has the model. */
#include "kernel/stream.h"

#include "kernel/copy.h"

#define LONGEST_MESSAGE (SIZE_MAX >> (8 * (sizeof(size_t) - MOTTE_MESSAGE_HEADER)))

/* NOLINTNEXTLINE(misc-redundant-expression): size_t is only the default */
_Static_assert(MOTTE_MESSAGE_HEADER <= sizeof(size_t), "a message's length must fit in a size_t");

/* A batching buffer gives nothing until it holds more than its trigger level. */
static void set_trigger(struct motte_stream *stream, size_t level)
{
    bool batches = stream->type == MOTTE_STREAM_BATCHES;

    level = level != 0 ? level : 1;
    stream->trigger = level + batches;
    stream->threshold = batches ? level : stream->header;
}

uint32_t motte_stream_init(void *handle, const struct motte_stream_spec *spec)
{
    struct motte_stream *stream = handle;
    size_t header = spec->type == MOTTE_STREAM_MESSAGES ? MOTTE_MESSAGE_HEADER : 0;

    if (spec->type > MOTTE_STREAM_BATCHES || spec->size <= header || spec->trigger > spec->size ||
        spec->size > PTRDIFF_MAX / 2)
        return MOTTE_ERROR_BAD_ARGUMENT;
    stream->object.kind = MOTTE_KIND_STREAM;
    stream->storage = spec->storage;
    stream->capacity = spec->size - 1;
    stream->on_sent = spec->on_sent;
    stream->on_received = spec->on_received;
    stream->type = (uint8_t)spec->type;
    stream->header = (uint8_t)header;
    set_trigger(stream, spec->trigger);
    return MOTTE_OK;
}

/* ---- The ring ---- */

/* The other side moves its index at any time. */
static inline size_t used(const struct motte_stream *stream)
{
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    size_t difference = stream->head - stream->tail;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);

    return MOTTE_LIKELY((ptrdiff_t)difference >= 0) ? difference
                                                    : difference + 2 * stream->capacity;
}

/* With two writers at once, more than the capacity can seem to be in use. */
static inline size_t space(const struct motte_stream *stream)
{
    size_t bytes = used(stream);

    return bytes < stream->capacity ? stream->capacity - bytes : 0;
}

static inline size_t advance(const struct motte_stream *stream, size_t index, size_t size)
{
    index += size;
    return index < 2 * stream->capacity ? index : index - 2 * stream->capacity;
}

static MOTTE_OUT_OF_LINE void copy_in_two(const struct motte_stream *stream, size_t offset,
                                          uint8_t *data, size_t size, bool in)
{
    size_t first = stream->capacity - offset;
    uint8_t *ring = stream->storage;

    motte_copy_unaligned(in ? ring + offset : data, in ? data : ring + offset, first);
    motte_copy_unaligned(in ? ring : data + first, in ? data + first : ring, size - first);
}

/* Copies from 1 byte up to the capacity, into or out of the ring. Returns the index after them. */
static MOTTE_HOT size_t copy_at(const struct motte_stream *stream, size_t index, void *data,
                                size_t size, bool in)
{
    size_t offset = index < stream->capacity ? index : index - stream->capacity;
    uint8_t *place = stream->storage + offset;

    index = advance(stream, index, size);
    if (MOTTE_LIKELY(size <= stream->capacity - offset))
        motte_copy(in ? place : data, in ? data : place, size);
    else
        copy_in_two(stream, offset, data, size, in);
    return index;
}

/* Lengths are little-endian, like the processor. */
static MOTTE_SIDE_PATH size_t put_length(struct motte_stream *stream, size_t length)
{
    return copy_at(stream, stream->head, &length, stream->header, true);
}

static MOTTE_SIDE_PATH size_t next_length(const struct motte_stream *stream, size_t tail)
{
    size_t length = 0;

    (void)copy_at(stream, tail, &length, stream->header, false);
    return length;
}

/* Writes data that has room. The barriers put the copy after the look at the other index, and
 * before the change to this one. */
static MOTTE_HOT void append(struct motte_stream *stream, const void *data, size_t size,
                             bool message)
{
    arch_order_memory();
    size_t head = message ? put_length(stream, size) : stream->head;

    head = copy_at(stream, head, (void *)(uintptr_t)data, size, true);
    arch_order_memory();
    stream->head = head;
}

/* Returns how many bytes of data it wrote, into `room` bytes of space. */
static MOTTE_HOT size_t put(struct motte_stream *stream, const void *data, size_t size, size_t room)
{
    if (stream->header == 0)
        size = size < room ? size : room;
    else if (room <= stream->header || size > room - stream->header || size > LONGEST_MESSAGE)
        return 0;
    if (size != 0)
        append(stream, data, size, stream->header != 0);
    return size;
}

/* Returns how many of the `available` bytes it read. A message that does not fit stays queued. */
static MOTTE_HOT size_t get(struct motte_stream *stream, void *data, size_t size, size_t available)
{
    if (available <= stream->threshold || available > stream->capacity)
        return 0;

    arch_order_memory();
    size_t tail = stream->tail;

    if (stream->header != 0) {
        size_t length = next_length(stream, tail);

        if (length > size || length > available - stream->header)
            return 0;
        tail = advance(stream, tail, stream->header);
        size = length;
    } else if (size > available) {
        size = available;
    }
    if (size != 0)
        tail = copy_at(stream, tail, data, size, false);
    arch_order_memory();
    stream->tail = tail;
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
    bool woken = motte_sleep_locked(queue, *ticks, key);

    /* Mostly the other end woke it, and there is no need to count the ticks. */
    if (MOTTE_FOR_SPEED && woken && !motte_is_timed(*ticks) &&
        *notify_state == MOTTE_NOTIFY_AWAITED) {
        *notify_state = MOTTE_NOTIFY_IDLE;
        return true;
    }
    bool retry = motte_may_retry_locked(ticks, key);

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
    size_t capacity = stream->capacity - stream->header;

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

    while (alive && ticks != 0 && used(stream) <= stream->threshold) {
        MOTTE_TRACE(BLOCKING_ON_STREAM_BUFFER_RECEIVE, ((void *)stream));
        alive = wait_locked(stream, &stream->reader, &ticks, key);
    }
    arch_unlock_lazily(key);
    return alive;
}

static MOTTE_OUT_OF_LINE uint32_t wake(motte_ring_t *queue)
{
    motte_key_t key = arch_lock();
    uint32_t status = *queue != NULL ? motte_wake_for_isr_locked(*queue, queue) : 0;

    arch_unlock(key);
    return status;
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
    bool due = size >= stream->trigger || (size != 0 && used(stream) >= stream->trigger);

    return MOTTE_PAIR(due ? complete(&stream->reader, stream->on_sent) : 0, size);
}

static MOTTE_HOT motte_pair_t received(struct motte_stream *stream, size_t size)
{
    return MOTTE_PAIR(size != 0 ? complete(&stream->writer, stream->on_received) : 0, size);
}

/* ---- Calls. Each returns its status and how many bytes it moved. ---- */

static MOTTE_SIDE_PATH motte_pair_t send(struct motte_stream *stream, const void *data, size_t size,
                                         motte_tick_t ticks)
{
    size_t room = space(stream);

    if (MOTTE_UNLIKELY(room < size || room - size < stream->header)) {
        if (!wait_for_space(stream, size, ticks))
            return 0;
        room = space(stream);
    }
    size = put(stream, data, size, room);
    if (size != 0) { /* NOLINT(bugprone-branch-clone): alike only when untraced */
        MOTTE_TRACE(STREAM_BUFFER_SEND, ((void *)stream, size));
    } else {
        MOTTE_TRACE(STREAM_BUFFER_SEND_FAILED, ((void *)stream));
    }
    return sent(stream, size);
}

/* Mostly these are plain bytes, and they fit. */
motte_pair_t motte_stream_send(void *handle, const void *data, size_t size, motte_tick_t ticks)
{
    struct motte_stream *stream = handle;

    if (!MOTTE_FOR_SPEED || stream->header != 0 || MOTTE_UNLIKELY(size - 1 >= space(stream)))
        return send(stream, data, size, ticks);
    append(stream, data, size, false);
    MOTTE_TRACE(STREAM_BUFFER_SEND, (handle, size));
    return sent(stream, size);
}

motte_pair_t motte_stream_receive(void *handle, void *data, size_t size, motte_tick_t ticks)
{
    struct motte_stream *stream = handle;
    size_t available = used(stream);

    if (available <= stream->threshold) {
        if (!wait_for_data(stream, ticks))
            return 0;
        available = used(stream);
    }
    size = get(stream, data, size, available);
    if (size != 0) { /* NOLINT(bugprone-branch-clone): alike only when untraced */
        MOTTE_TRACE(STREAM_BUFFER_RECEIVE, (handle, size));
    } else {
        MOTTE_TRACE(STREAM_BUFFER_RECEIVE_FAILED, (handle));
    }
    return received(stream, size);
}

motte_pair_t motte_stream_send_isr(void *stream, const void *data, size_t size)
{
    MOTTE_CHECK_ISR();
    size = put(stream, data, size, space(stream));
    MOTTE_TRACE(STREAM_BUFFER_SEND_FROM_ISR, (stream, size));
    return sent(stream, size);
}

motte_pair_t motte_stream_receive_isr(void *stream, void *data, size_t size)
{
    MOTTE_CHECK_ISR();
    size = get(stream, data, size, used(stream));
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

static uintptr_t get_locked(const struct motte_stream *stream, uint32_t field)
{
    switch (field) {
    case MOTTE_STREAM_AVAILABLE:
        return used(stream);
    case MOTTE_STREAM_SPACE:
        return space(stream);
    case MOTTE_STREAM_IS_FULL:
        return space(stream) <= stream->header;
    case MOTTE_STREAM_NEXT_LENGTH:
        return stream->header != 0 && used(stream) > stream->header
                   ? next_length(stream, stream->tail)
                   : 0;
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

/* Neither index is the caller's own, so without the lock both could move between its two reads. */
uintptr_t motte_stream_get(void *stream, uint32_t field)
{
    motte_key_t key = arch_lock();
    uintptr_t value = get_locked(stream, field);

    arch_unlock_lazily(key);
    return value;
}

bool motte_stream_set(void *handle, uint32_t field, size_t value)
{
    struct motte_stream *stream = handle;

    if (field == MOTTE_STREAM_TRIGGER && value <= stream->capacity)
        set_trigger(stream, value);
    else if (field == MOTTE_STREAM_NOTIFY_INDEX && value < MOTTE_NOTIFY_SLOTS)
        stream->notify_index = (uint8_t)value;
    else
        return false;
    return true;
}
