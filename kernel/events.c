/* Event groups. events.h has the model. */
#include "kernel/events.h"

/* A waiter's wait_word holds its wish: the bits, and above them its options. When it is satisfied,
 * the word is replaced by the bits that satisfied it. */
#define EVENT_BITS 0x00FFFFFFu
#define OPTIONS_AT 24
#define WISH_CLEAR ((uint32_t)MOTTE_EVENT_CLEAR << OPTIONS_AT)
#define WISH_ALL   ((uint32_t)MOTTE_EVENT_ALL << OPTIONS_AT)

uint32_t motte_events_init(void *handle)
{
    ((struct motte_object *)handle)->kind = MOTTE_KIND_EVENTS;
    return MOTTE_OK;
}

static inline bool satisfies(uint32_t bits, uint32_t wish)
{
    if (MOTTE_UNLIKELY((wish & WISH_ALL) != 0))
        return (wish & ~bits) << (32 - OPTIONS_AT) == 0;
    return (wish & bits) != 0;
}

static inline uint32_t to_clear(uint32_t wish)
{
    return (wish & WISH_CLEAR) != 0 ? wish : 0;
}

/* Wakes the waiter if the bits satisfy it. Returns the bits that it wants cleared. */
static MOTTE_HOT uint32_t offer_locked(struct motte_task *waiter, uint32_t bits)
{
    uint32_t wish = waiter->wait_word;

    if (!satisfies(bits, wish))
        return 0;
    waiter->wait_word = bits;
    motte_wake_locked(waiter, MOTTE_WOKEN);
    waiter->queue = NULL; /* it is done with the group, which may now be deleted under it */
    return to_clear(wish);
}

/* Interrupts get in between waiters. If that takes away the one whose turn is next, the walk starts
 * again, which does no harm: those already tested fail the same test. */
static MOTTE_OUT_OF_LINE void offer_to_all_locked(struct motte_events *events, motte_key_t key)
{
    struct motte_scheduler *scheduler = motte_running();
    struct motte_task *waiter = events->waiters;
    uint32_t bits = events->bits, clear = 0;

    motte_hold_locked(scheduler);
    while (waiter != NULL) {
        motte_breathe_locked(key);
        if (waiter->state != MOTTE_BLOCKED || waiter->queue != &events->waiters) {
            waiter = events->waiters;
            continue;
        }
        struct motte_task *following = waiter->next != events->waiters ? waiter->next : NULL;

        clear |= offer_locked(waiter, bits);
        waiter = following;
    }
    events->bits &= ~clear;
    motte_breathe_locked(key);
    motte_release_locked(scheduler, key);
}

static MOTTE_HOT void set_locked(struct motte_events *events, uint32_t bits, motte_key_t key)
{
    struct motte_task *first = events->waiters;

    MOTTE_TRACE(EVENT_GROUP_SET_BITS, ((void *)events, bits));
    bits = events->bits |= bits & EVENT_BITS;
    if (first == NULL)
        return;
    if (MOTTE_FOR_SPEED && MOTTE_LIKELY(first->next == first))
        events->bits = bits & ~offer_locked(first, bits);
    else
        offer_to_all_locked(events, key);
}

/* Returns the bits that remain. */
uint32_t motte_events_set(void *handle, uint32_t bits)
{
    struct motte_events *events = handle;
    motte_key_t key = arch_lock();

    set_locked(events, bits, key);
    bits = events->bits;
    arch_unlock(key);
    return bits;
}

/* Returns the bits as they are, and clears those of a wish that they satisfy. */
static inline uint32_t sample_locked(struct motte_events *events, uint32_t wish)
{
    uint32_t bits = events->bits;

    if (satisfies(bits, wish))
        events->bits = bits & ~to_clear(wish);
    return bits;
}

/* Waits once: a task that is suspended and resumed comes back with the bits as they are. */
static MOTTE_HOT uint32_t await_locked(struct motte_events *events, uint32_t wish,
                                       motte_tick_t ticks, motte_key_t key)
{
    struct motte_scheduler *scheduler = motte_running();
    struct motte_task *self = scheduler->current;

    if (!motte_will_wait_locked(ticks, key))
        return events->bits;

    self->wait_word = wish;
    if (motte_wait_once_locked(&events->waiters, ticks, key))
        return self->wait_word;
    return self->verdict == MOTTE_CANCELLED ? 0 : sample_locked(events, wish);
}

uint32_t motte_events_wait(void *handle, uint32_t bits, uint32_t options, motte_tick_t ticks)
{
    struct motte_events *events = handle;
    uint32_t wish = (bits & EVENT_BITS) | (options & (MOTTE_EVENT_CLEAR | MOTTE_EVENT_ALL))
                                              << OPTIONS_AT;
    motte_key_t key = arch_lock();
    uint32_t result = events->bits;

    if (satisfies(result, wish)) {
        events->bits = result & ~to_clear(wish);
    } else {
        if (ticks != 0) {
            MOTTE_TRACE(EVENT_GROUP_WAIT_BITS_BLOCK, (handle, bits));
        }
        result = await_locked(events, wish, ticks, key);
    }
    arch_unlock_lazily(key);
    MOTTE_TRACE(EVENT_GROUP_WAIT_BITS_END, (handle, bits, !satisfies(result, wish)));
    return result;
}

/* Sets some bits and waits for all of others, as one step. */
uint32_t motte_events_sync(void *handle, uint32_t set, uint32_t bits, motte_tick_t ticks)
{
    struct motte_events *events = handle;
    uint32_t wish = (bits & EVENT_BITS) | WISH_ALL | WISH_CLEAR;
    motte_key_t key = arch_lock();
    uint32_t result = events->bits | (set & EVENT_BITS);

    events->bits = result;
    offer_to_all_locked(events, key);
    if (satisfies(result, wish)) {
        events->bits &= ~wish;
    } else {
        if (ticks != 0) {
            MOTTE_TRACE(EVENT_GROUP_SYNC_BLOCK, (handle, set, bits));
        }
        result = await_locked(events, wish, ticks, key);
    }
    arch_unlock(key);
    MOTTE_TRACE(EVENT_GROUP_SYNC_END, (handle, set, bits, !satisfies(result, wish)));
    return result;
}

/* Returns the bits before they are cleared. */
uint32_t motte_events_clear(void *handle, uint32_t bits)
{
    struct motte_events *events = handle;
    motte_key_t key = arch_lock();
    uint32_t before = events->bits;

    MOTTE_TRACE(EVENT_GROUP_CLEAR_BITS, (handle, bits));
    events->bits = before & ~bits;
    arch_unlock_lazily(key);
    return before;
}

uint32_t motte_events_get(void *handle)
{
    return __atomic_load_n(&((struct motte_events *)handle)->bits, __ATOMIC_RELAXED);
}

/* FreeRTOS lets an unprivileged task at the number of this one kind of object. */
uintptr_t motte_events_number(void *handle)
{
    return MOTTE_NUMBERED ? ((struct motte_object *)handle)->number[0] : 0;
}

void motte_events_set_number(void *handle, uintptr_t number)
{
    if (MOTTE_NUMBERED)
        ((struct motte_object *)handle)->number[0] = number;
}
