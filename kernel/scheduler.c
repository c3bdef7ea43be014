/* Starting, yielding and holding the scheduler. scheduler.h has the model. */
#include "kernel/scheduler.h"

#include "kernel/clock.h"

_Static_assert(MOTTE_COMMON_PRIORITIES >= 1 && MOTTE_PRIORITIES <= 255,
               "there can be 1 to 255 priorities");

#define AFTER_ARCH(member)                                                                         \
    (offsetof(struct motte_scheduler, member) - offsetof(struct motte_scheduler, arch))

_Static_assert(AFTER_ARCH(current) == sizeof(void *) && AFTER_ARCH(next) == 2 * sizeof(void *),
               "the context switches expect these here");

struct motte_scheduler motte_schedulers[1 + MOTTE_TWO_WORLDS];
struct motte_scheduler *motte_running_scheduler = MOTTE_COMMON;

extern void motte_ring_part(motte_ring_t *ring, struct motte_task *task);
extern bool motte_ring_append(motte_ring_t *ring, struct motte_task *task);
extern bool motte_ring_remove(motte_ring_t *ring, struct motte_task *task);
extern void motte_hold_locked(struct motte_scheduler *scheduler);
extern bool motte_make_ready_locked(struct motte_task *task);
extern void motte_make_unready_locked(struct motte_scheduler *scheduler, struct motte_task *task);

void motte_reschedule_locked(struct motte_scheduler *scheduler, bool yield)
{
    if (!scheduler->switching) {
        scheduler->yield_owed |= yield;
        return;
    }
    if (!motte_preempts(scheduler) && !yield && scheduler->next->state == MOTTE_READY)
        return;

    struct motte_task *current = scheduler->current;
    motte_ring_t *ring = &scheduler->ready[current->rank];

    if (*ring == current &&
        (yield || (MOTTE_TIME_SLICING && motte_top_rank(scheduler) < current->rank)))
        *ring = current->next;
    motte_choose_locked(scheduler);
    if (scheduler->next != current)
        arch_request_switch(&scheduler->arch);
}

static MOTTE_SIDE_PATH void yield_and_unlock(motte_key_t key)
{
    motte_reschedule_locked(motte_running(), true);
    arch_unlock(key);
}

void motte_yield(void)
{
    struct motte_scheduler *scheduler = motte_running();
    motte_key_t key = arch_lock();
    struct motte_task *self = scheduler->current;

    /* The usual case needs no search: the caller heads the top ring, and its successor is next. */
    if (MOTTE_FOR_SPEED && MOTTE_PREEMPTIVE &&
        MOTTE_LIKELY(scheduler->next == self && scheduler->switching)) {
        scheduler->ready[scheduler->bar] = scheduler->next = self->next;
        MOTTE_END_STEP();
        arch_request_switch(&scheduler->arch);
        arch_unlock(key);
    } else {
        yield_and_unlock(key);
    }
}

/* A wake that calls for a switch has asked for it already, unless preemption is off. */
void motte_yield_isr(void)
{
    const struct motte_scheduler *scheduler = motte_running();

    if (MOTTE_UNLIKELY(scheduler->next == scheduler->current))
        yield_and_unlock(arch_lock());
}

void motte_release_locked(struct motte_scheduler *scheduler, motte_key_t key)
{
    if (scheduler->holds > 1 || !scheduler->started) {
        scheduler->holds--;
        return;
    }
    while (scheduler->ticks_owed > 0) {
        scheduler->ticks_owed--;
        scheduler->yield_owed |= MOTTE_TIME_SLICING;
        arch_unlock(key);
        motte_clock_advance(scheduler);
        arch_relock();
    }
    bool yield = scheduler->yield_owed;

    scheduler->holds = 0;
    scheduler->switching = UINT32_MAX;
    scheduler->yield_owed = false;
    motte_reschedule_locked(scheduler, yield);
}

void motte_scheduler_hold(void)
{
    motte_key_t key = arch_lock();

    motte_hold_locked(motte_running());
    arch_unlock_lazily(key);
}

/* Returns whether another task ran as a result. */
bool motte_scheduler_release(void)
{
    struct motte_scheduler *scheduler = motte_running();

    if (scheduler->holds == 0)
        motte_fatal(MOTTE_ERROR_UNBALANCED);

    motte_key_t key = arch_lock();

    motte_release_locked(scheduler, key);
    bool switches = scheduler->next != scheduler->current;
    arch_unlock(key);
    return switches;
}

uint32_t motte_scheduler_state(void)
{
    const struct motte_scheduler *scheduler = motte_running();

    if (!scheduler->started)
        return MOTTE_NOT_STARTED;
    return scheduler->switching ? MOTTE_STARTED : MOTTE_HELD;
}

/* Whether the caller is the only task that is ready. */
bool motte_scheduler_is_idle(void)
{
    const struct motte_scheduler *scheduler = motte_running();

    return motte_top_rank(scheduler) == MOTTE_COMMON_PRIORITIES - 1 &&
           scheduler->current->next == scheduler->current;
}

/* `fallback` is the caller from now on, and runs whenever no task is ready. */
void motte_scheduler_open_locked(struct motte_scheduler *scheduler, struct motte_task *fallback)
{
    motte_clock_init(scheduler);
    scheduler->ready[MOTTE_RANKS] = scheduler->current = fallback;
    if (MOTTE_RANKS % 32 != 0)
        *motte_map_word(scheduler, MOTTE_RANKS) |= motte_map_bit(MOTTE_RANKS % 32);
    if (MOTTE_TWO_WORLDS) /* there it is in no ring of its own */
        fallback->rank = MOTTE_RANKS;

    motte_ring_t *top = &scheduler->ready[motte_top_rank(scheduler)];

    *top = (*top)->prev; /* of equals, the last created runs first */
    scheduler->holds = 0;
    scheduler->yield_owed = false;
    scheduler->started = true;
    scheduler->switching = UINT32_MAX;
    motte_choose_locked(scheduler);
}

void motte_scheduler_start(void *idle, uint32_t signals)
{
    (void)signals;
    (void)arch_lock();
    motte_scheduler_open_locked(MOTTE_COMMON, idle);
    arch_start(idle);
}

void *motte_task_idle(void)
{
    return MOTTE_COMMON->ready[MOTTE_RANKS];
}
