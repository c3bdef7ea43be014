/* The tick, and the sweep that ends timeouts. clock.h has the model. */
#include "kernel/clock.h"

#include "kernel/wait.h"

#define SLOTS (1u << MOTTE_SLOTS_LOG2)

void motte_clock_init(struct motte_scheduler *scheduler)
{
    scheduler->now = MOTTE_FIRST_TICK;
    for (struct motte_slot *slot = scheduler->slots; slot != scheduler->slots + SLOTS; slot++)
        slot->timeouts.next = slot->timeouts.prev = &slot->timeouts;
}

/*
 * The walk takes no lock. Only tasks arm timeouts, and none runs now. An interrupt may disarm one,
 * but that leaves its forward link, which still leads through the rest of the slot.
 */
MOTTE_OUT_OF_LINE void motte_clock_sweep(struct motte_scheduler *scheduler)
{
    motte_tick_t now = scheduler->now, nearest = MOTTE_FOREVER;
    struct motte_slot *slot = motte_slot_of(scheduler, now);
    struct motte_link *link = &slot->timeouts;

    while ((link = __atomic_load_n(&link->next, __ATOMIC_RELAXED)) != &slot->timeouts) {
        struct motte_task *task = MOTTE_CONTAINER(link, struct motte_task, timeout);
        motte_tick_t distance = task->deadline - now;

        if (distance == 0) {
            motte_key_t key = arch_lock();

            if (task->timeout.prev != NULL)
                motte_wake_locked(task, MOTTE_TIMED_OUT);
            arch_unlock(key);
        } else if (distance < nearest) {
            nearest = distance;
        }
    }
    slot->earliest = now + nearest;
}

void motte_clock_advance(struct motte_scheduler *scheduler)
{
    MOTTE_TRACE(TASK_INCREMENT_TICK, (scheduler->now));
    motte_tick_t now = ++scheduler->now;

    if (motte_slot_of(scheduler, now)->earliest == now)
        motte_clock_sweep(scheduler);
}

void motte_clock_tick(struct motte_scheduler *scheduler)
{
    if (!scheduler->switching) {
        scheduler->ticks_owed += scheduler->started;
        return;
    }
    motte_clock_advance(scheduler);

    if (MOTTE_TIME_SLICING && scheduler->current->next != scheduler->current) {
        motte_key_t key = arch_lock();

        motte_reschedule_locked(scheduler, true);
        arch_unlock_lazily(key);
    }
}

motte_tick_t motte_clock_now(void)
{
    return __atomic_load_n(&motte_running()->now, __ATOMIC_RELAXED);
}

bool motte_clock_catch_up(motte_tick_t ticks)
{
    struct motte_scheduler *scheduler = motte_running();
    motte_key_t key = arch_lock();

    motte_hold_locked(scheduler);
    scheduler->ticks_owed += ticks;
    arch_unlock_lazily(key);
    return motte_scheduler_release();
}

motte_tick_t motte_clock_quiet_ticks(const struct motte_scheduler *scheduler)
{
    motte_tick_t quiet = MOTTE_FOREVER;

    for (const struct motte_slot *slot = scheduler->slots; slot != scheduler->slots + SLOTS;
         slot++) {
        motte_tick_t distance = slot->earliest - scheduler->now;

        if (slot->timeouts.next != &slot->timeouts && distance <= quiet)
            quiet = distance < MOTTE_FOREVER ? distance : MOTTE_FOREVER - 1;
    }
    return quiet;
}

/* Ticks from the next deadline on are owed rather than skipped, so that none is missed. */
void motte_clock_skip(struct motte_scheduler *scheduler, motte_tick_t ticks)
{
    motte_tick_t quiet = motte_clock_quiet_ticks(scheduler);
    motte_tick_t skipped = ticks < quiet ? ticks : quiet - 1;
    motte_key_t key = arch_lock();

    scheduler->now += skipped;
    scheduler->ticks_owed += ticks - skipped;
    arch_unlock_lazily(key);
}
