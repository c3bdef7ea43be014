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
#include "kernel/trace.h"

/* A task's rank counts down from its scheduler's highest priority, which is rank 0. Counting the
 * leading zeros of the bitmap then gives the best rank directly. */
#define MOTTE_PROTECTED_RANKS (MOTTE_PRIORITIES - MOTTE_COMMON_PRIORITIES)
#define MOTTE_RANKS                                                                                \
    ((uint32_t)(MOTTE_COMMON_PRIORITIES > MOTTE_PROTECTED_RANKS ? MOTTE_COMMON_PRIORITIES          \
                                                                : MOTTE_PROTECTED_RANKS))
#define MOTTE_MAP_WORDS ((MOTTE_RANKS + 31) / 32)

/* The timeouts whose deadlines hash to one slot, in the order they were armed. See clock.c. */
struct motte_slot {
    struct motte_link timeouts;
    motte_tick_t earliest; /* none of them is due before this */
};

struct motte_scheduler {
    /* By rank; the last is the fallback. An entry means nothing while its bit in ready_map is
     * clear. Being first, the array is indexed in one instruction. */
    motte_ring_t ready[MOTTE_RANKS + 1];

    struct arch_scheduler arch; /* the context switch loads these three at once */
    struct motte_task *current;
    struct motte_task *next;

    /* A task must rank below this number to become `next`. It is the rank of `next`, which is first
     * in its ring, or 0 while not switching. */
    uint32_t bar;
    uint32_t switching; /* all ones if started and not held, else 0: a mask for a timeout */
    uint32_t ready_map[MOTTE_MAP_WORDS];

    motte_tick_t now;
    bool started;
    bool yield_owed;
    uint32_t holds;
    uint32_t ticks_owed; /* time stands still while the scheduler is held */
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

MOTTE_INLINE void motte_assign_priority(struct motte_task *task, uint32_t priority)
{
    bool protected = MOTTE_TWO_WORLDS && priority >= MOTTE_COMMON_PRIORITIES;

    task->priority = (uint8_t)priority;
    task->rank = (uint8_t)((uint32_t)(protected ? MOTTE_PRIORITIES : MOTTE_COMMON_PRIORITIES) - 1 -
                           priority);
}

/* The status of an _isr call that succeeded and readied `woken`, which may be null. */
MOTTE_INLINE uint32_t motte_done(const struct motte_task *woken)
{
    const struct motte_task *current = motte_running()->current;

    if (woken == NULL)
        return MOTTE_DONE;
    if (MOTTE_TWO_WORLDS ? woken->priority > current->priority : woken->rank < current->rank)
        return MOTTE_DONE | MOTTE_WOKE;
    return MOTTE_DONE;
}

void motte_scheduler_open_locked(struct motte_scheduler *scheduler, struct motte_task *fallback);

/* Decides `next` afresh, after any change but readying a task. */
void motte_reschedule_locked(struct motte_scheduler *scheduler, bool yield);

/* Keeps the caller running, and time standing still, with interrupts open. Holds nest. */
MOTTE_HOT void motte_hold_locked(struct motte_scheduler *scheduler)
{
    /* A switch may be pending behind a critical section. It has to wait. */
    if (!MOTTE_PREEMPTIVE)
        scheduler->yield_owed |= scheduler->next != scheduler->current;
    scheduler->next = scheduler->current;
    scheduler->bar = 0;
    scheduler->switching = 0;
    scheduler->holds++;
}

void motte_release_locked(struct motte_scheduler *scheduler, motte_key_t key);

MOTTE_INLINE uint32_t *motte_map_word(struct motte_scheduler *scheduler, uint32_t rank)
{
    return &scheduler->ready_map[MOTTE_MAP_WORDS == 1 ? 0 : rank / 32];
}

MOTTE_INLINE uint32_t motte_map_bit(uint32_t rank)
{
    return 0x80000000u >> (MOTTE_MAP_WORDS == 1 ? rank : rank % 32);
}

/* The best rank that has a ready task. Once the scheduler is open, that is the fallback's at worst:
 * its bit is always set, or it lies just past the bitmap. */
MOTTE_INLINE uint32_t motte_top_rank(const struct motte_scheduler *scheduler)
{
    uint32_t word = 0;

    while (word + 1 < MOTTE_MAP_WORDS && scheduler->ready_map[word] == 0)
        word++;
    return 32 * word + arch_leading_zeros(scheduler->ready_map[word]);
}

MOTTE_INLINE void motte_set_next_locked(struct motte_scheduler *scheduler, struct motte_task *task,
                                        uint32_t rank)
{
    MOTTE_END_STEP();
    scheduler->next = task;
    scheduler->bar = rank;
    MOTTE_END_STEP();
}

MOTTE_INLINE void motte_choose_locked(struct motte_scheduler *scheduler)
{
    uint32_t top = motte_top_rank(scheduler);

    motte_set_next_locked(scheduler, scheduler->ready[top], top);
}

/* Puts a task that is in no ring behind its ready equals. Returns whether it is now `next`. */
MOTTE_HOT bool motte_make_ready_locked(struct motte_task *task)
{
    struct motte_scheduler *scheduler = motte_scheduler_of(task);

    if (MOTTE_RECORDS)
        motte_record_ready(task);
    MOTTE_TRACE(MOVED_TASK_TO_READY_STATE, ((void *)task));
    task->state = MOTTE_READY;
    MOTTE_END_STEP();

    uint32_t rank = task->rank, *word = motte_map_word(scheduler, rank);
    bool preempts = motte_preempts(scheduler) && MOTTE_LIKELY(rank < scheduler->bar);

    if (preempts) {
        /* With time slicing, a preempted task has had its turn. Otherwise a higher task that is
         * running at every tick would leave it in front of its equals for good. */
        if (MOTTE_TIME_SLICING && scheduler->next == scheduler->current)
            scheduler->ready[scheduler->bar] = scheduler->current->next;
        motte_set_next_locked(scheduler, task, rank);
    }
    /* A task that outranks all the ready ones has no equal among them. */
    if ((MOTTE_FOR_SPEED && preempts) || (*word & motte_map_bit(rank)) == 0) {
        scheduler->ready[rank] = task;
        MOTTE_END_STEP();
        *word |= motte_map_bit(rank);
    } else {
        motte_ring_link_before(scheduler->ready[rank], task);
    }
    MOTTE_TRACE(POST_MOVED_TASK_TO_READY_STATE, ((void *)task));
    MOTTE_END_STEP();
    if (preempts)
        arch_request_switch(&scheduler->arch);
    return preempts;
}

/* Takes a task out of its ready ring. The caller sets its state and decides `next`. */
MOTTE_HOT void motte_make_unready_locked(struct motte_scheduler *scheduler, struct motte_task *task)
{
    uint32_t rank = task->rank;

    if (MOTTE_LIKELY(task->next == task))
        *motte_map_word(scheduler, rank) &= ~motte_map_bit(rank);
    else
        motte_ring_part(&scheduler->ready[rank], task);
}

#endif
