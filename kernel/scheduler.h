/*
 * The scheduler: a ring of ready tasks for each priority, and a bitmap of the rings in use.
 *
 * Whoever changes the rings also decides, there and then, which task is `next`. The context switch
 * only has to make it `current`, so it searches nothing and masks nothing.
 *
 * A secure kernel runs two schedulers. The protected one stands above the common one, and sees all
 * of the common world, its interrupt handlers included, as the task that it falls back on.
 */
#ifndef MOTTE_KERNEL_SCHEDULER_H
#define MOTTE_KERNEL_SCHEDULER_H

#include "kernel/task.h"

#define MOTTE_MAP_WORDS ((MOTTE_PRIORITIES + 31) / 32)
#define MOTTE_BAR_SHUT  INT32_MAX

/* The timeouts whose deadlines hash to one slot, in the order they were armed. See clock.c. */
struct motte_slot {
    struct motte_link timeouts;
    motte_tick_t earliest; /* none of them is due before this */
};

struct motte_scheduler {
    struct motte_task *current; /* the context switch loads these three at once */
    struct motte_task *next;
    struct arch_scheduler arch;

    /* A task must exceed this priority to become `next`: that of `next`, which is first in its
     * ring, or MOTTE_BAR_SHUT while not switching. */
    int32_t bar;
    motte_tick_t now;
    bool switching; /* started, and not held */
    bool started;
    bool yield_owed;
    uint32_t holds;
    uint32_t ticks_owed; /* time stands still while the scheduler is held */

    uint32_t ready_map[MOTTE_MAP_WORDS];
    motte_ring_t ready[1 + MOTTE_PRIORITIES]; /* by priority + 1; ready[0] is the fallback */
    struct motte_slot slots[1u << MOTTE_SLOTS_LOG2];
};

extern struct motte_scheduler motte_schedulers[1 + MOTTE_TWO_WORLDS];
extern struct motte_scheduler *motte_running_scheduler; /* kept by the switch, if there are two */

#define MOTTE_COMMON    (&motte_schedulers[0])
#define MOTTE_PROTECTED (&motte_schedulers[MOTTE_TWO_WORLDS])

MOTTE_INLINE struct motte_scheduler *motte_running(void)
{
    return MOTTE_TWO_WORLDS ? motte_running_scheduler : MOTTE_COMMON;
}

MOTTE_INLINE struct motte_scheduler *motte_scheduler_of(const struct motte_task *task)
{
    return MOTTE_TWO_WORLDS && task->priority >= MOTTE_COMMON_PRIORITIES ? MOTTE_PROTECTED
                                                                         : MOTTE_COMMON;
}

MOTTE_INLINE bool motte_preempts(const struct motte_scheduler *scheduler)
{
    return MOTTE_PREEMPTIVE || scheduler != MOTTE_COMMON;
}

/* The task that a call names. Null before the start, if it names none. */
MOTTE_INLINE struct motte_task *motte_task_or_self(void *task)
{
    return task != NULL ? task : motte_running()->current;
}

/* The status of an _isr call that succeeded and readied `woken`, which may be null. */
MOTTE_INLINE uint32_t motte_done(const struct motte_task *woken)
{
    const struct motte_task *current = motte_running()->current;

    if (woken != NULL && current != NULL && woken->priority > current->priority)
        return MOTTE_DONE | MOTTE_WOKE;
    return MOTTE_DONE;
}

void motte_scheduler_open_locked(struct motte_scheduler *scheduler, struct motte_task *fallback);

/* Decides `next` afresh, after any change but readying a task. */
void motte_reschedule_locked(struct motte_scheduler *scheduler, bool yield);

void motte_hold_locked(struct motte_scheduler *scheduler);
void motte_release_locked(struct motte_scheduler *scheduler, motte_key_t key);

MOTTE_INLINE uint32_t motte_map_word(uint32_t priority)
{
    return MOTTE_MAP_WORDS == 1 ? 0 : priority / 32;
}

MOTTE_INLINE uint32_t motte_map_bit(uint32_t priority)
{
    return 1u << (MOTTE_MAP_WORDS == 1 ? priority : priority % 32);
}

/* The highest priority that has a ready task, or -1. */
MOTTE_INLINE int32_t motte_top_priority(const struct motte_scheduler *scheduler)
{
    int32_t word = MOTTE_MAP_WORDS - 1;

    while (word > 0 && scheduler->ready_map[word] == 0)
        word--;
    return 32 * word + 31 - (int32_t)arch_leading_zeros(scheduler->ready_map[word]);
}

MOTTE_INLINE void motte_choose_locked(struct motte_scheduler *scheduler)
{
    int32_t top = motte_top_priority(scheduler);

    scheduler->bar = top;
    scheduler->next = scheduler->ready[top + 1];
}

/* Puts a task that is in no ring behind its ready equals. */
MOTTE_HOT void motte_make_ready_locked(struct motte_task *task)
{
    struct motte_scheduler *scheduler = motte_scheduler_of(task);
    uint32_t priority = task->priority;

    MOTTE_TRACE(MOVED_TASK_TO_READY_STATE, ((void *)task));
    task->state = MOTTE_READY;
    if (motte_ring_append(&scheduler->ready[priority + 1], task))
        scheduler->ready_map[motte_map_word(priority)] |= motte_map_bit(priority);
    MOTTE_TRACE(POST_MOVED_TASK_TO_READY_STATE, ((void *)task));

    if (!motte_preempts(scheduler) || (int32_t)priority <= scheduler->bar)
        return;

    /* With time slicing, a preempted task has had its turn. Otherwise a higher task that is running
     * at every tick would leave it in front of its equals for good. */
    if (MOTTE_TIME_SLICING && scheduler->next == scheduler->current)
        scheduler->ready[scheduler->bar + 1] = scheduler->current->next;
    scheduler->next = task;
    scheduler->bar = (int32_t)priority;
    arch_request_switch(&scheduler->arch);
}

/* Takes a task out of its ready ring. The caller sets its state and decides `next`. */
MOTTE_HOT void motte_make_unready_locked(struct motte_scheduler *scheduler, struct motte_task *task)
{
    uint32_t priority = task->priority;

    if (motte_ring_remove(&scheduler->ready[priority + 1], task))
        scheduler->ready_map[motte_map_word(priority)] &= ~motte_map_bit(priority);
}

#endif
