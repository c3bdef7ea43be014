/*
 * Tasks, and the rings that they stand in.
 *
 *              launch               block
 *    NEW ---------------> READY ------------> BLOCKED
 *                         ^   | <------------    |
 *                  resume |   |     wake         | suspend
 *                         |   v suspend          |
 *                       SUSPENDED <--------------+         delete: any state -> DEAD
 */
#ifndef MOTTE_KERNEL_TASK_H
#define MOTTE_KERNEL_TASK_H

#include "kernel/object.h"

enum motte_state { MOTTE_READY, MOTTE_BLOCKED, MOTTE_SUSPENDED, MOTTE_NEW, MOTTE_DEAD };

/* How a task's last wait ended. */
enum motte_verdict {
    MOTTE_WOKEN,       /* by the object; what it waited for may be gone again */
    MOTTE_WAITING,     /* it has not ended */
    MOTTE_INTERRUPTED, /* the task was suspended */
    MOTTE_TIMED_OUT,
    MOTTE_ABORTED,
    MOTTE_CANCELLED /* the object is deleted and must not be touched */
};

enum motte_notify_state { MOTTE_NOTIFY_IDLE, MOTTE_NOTIFY_AWAITED, MOTTE_NOTIFY_PENDING };

struct motte_link {
    struct motte_link *next, *prev;
};

/* A ring of tasks, named by its first: the ready tasks of one priority, or an object's waiters. */
typedef struct motte_task *motte_ring_t;

/* What the checking layer knows of an untrusted caller. */
struct motte_rights {
    uintptr_t buffer; /* of the call in progress */
    size_t buffer_size;
    bool buffer_is_written;
    uint32_t granted[MOTTE_GRANT_WORDS]; /* a bit for each slot of the registry */
};

/* All of this is guarded by the kernel lock. */
struct motte_task {
    struct motte_object object;
    struct motte_task *next, *prev; /* point at the task itself while it is in no ring */
    uint8_t state;
    uint8_t verdict;
    uint8_t priority;          /* base_priority, or what it has inherited */
    uint8_t rank;              /* the same, as its scheduler counts */
    struct motte_link timeout; /* prev is null unless a timeout is armed */
    motte_tick_t deadline;
    motte_ring_t *queue;      /* the last wait queue; the task is in it only while it is BLOCKED */
    uint32_t wait_word;       /* for the object that it waits on */
    struct motte_mutex *held; /* last taken first */
    struct motte_task *older; /* in the list of all tasks */

    uint32_t notify_value[MOTTE_NOTIFY_SLOTS];
    uint8_t notify_state[MOTTE_NOTIFY_SLOTS];
    uint8_t base_priority;
    char name[MOTTE_NAME_SIZE];
    bool gated[MOTTE_TWO_WORLDS]; /* its world has not started, so launching it has to wait */

    uintptr_t locals[MOTTE_TASK_LOCALS];
    struct {
        uintptr_t value;
        bool trusted;
    } tag[MOTTE_TASK_TAGS];
    struct {
        const uint32_t *base, *end;
    } stack[MOTTE_PAINT_STACKS];
    uint32_t serial[MOTTE_NUMBERED];
    uint32_t lock_name[MOTTE_SECURE_WAITS_LOCALLY]; /* see secure/wait_local.c */
    uint32_t run_time[2 * MOTTE_RUN_TIME]; /* low, high: a StaticTask_t is only word-aligned */
    struct motte_rights rights[MOTTE_CHECKED];

    struct arch_task arch;
};

enum motte_region_flag {
    MOTTE_REGION_READ_ONLY = 1,
    MOTTE_REGION_NO_EXECUTE = 2,
    MOTTE_REGION_DEVICE = 4,
    MOTTE_REGION_OUTER_SHARED = 8,
    MOTTE_REGION_INNER_SHARED = 16
};

struct motte_region {
    uintptr_t base;
    size_t size; /* 0 if unused */
    uint32_t flags;
};

struct motte_task_spec {
    void (*entry)(void *);
    void *argument;
    void (*on_return)(void);
    const char *name; /* MOTTE_NAME_SIZE bytes, for a secure kernel to copy */
    uint32_t *stack;
    size_t stack_size;
    size_t region_size; /* the stack, and what the C library keeps above it */
    uint32_t priority;
    bool privileged;
    struct motte_region regions[MOTTE_TASK_REGIONS];
};

#define MOTTE_STACK_PAINT 0xA5A5A5A5u

/* Newest first. Walk it with the scheduler held: only motte_task_reap_in unlinks, and it
 * holds too. */
extern struct motte_task *motte_all_tasks;

/* As the calls of the same name, for the secure world's tasks or the foreign ones. */
struct motte_task *motte_task_reap_in(bool foreign);
struct motte_task *motte_task_older_in(bool foreign, const struct motte_task *newer);
uint32_t motte_task_count_in(bool foreign);

void motte_task_move_locked(struct motte_task *task, uint8_t priority);

MOTTE_INLINE void motte_ring_link_before(struct motte_task *place, struct motte_task *task)
{
    struct motte_task *prev = place->prev;

    task->next = place;
    task->prev = prev;
    prev->next = task;
    place->prev = task;
}

MOTTE_INLINE void motte_ring_unlink(struct motte_task *task)
{
    struct motte_task *next = task->next, *prev = task->prev;

    prev->next = next;
    next->prev = prev;
    task->next = task->prev = task;
}

/* Takes a task out of a ring that has others in it. */
MOTTE_HOT void motte_ring_part(motte_ring_t *ring, struct motte_task *task)
{
    if (*ring == task)
        *ring = task->next;
    MOTTE_END_STEP();
    motte_ring_unlink(task);
}

/* Returns whether the ring was empty. Most rings hold one task, which then needs no linking. */
MOTTE_HOT bool motte_ring_append(motte_ring_t *ring, struct motte_task *task)
{
    if (MOTTE_LIKELY(*ring == NULL)) {
        *ring = task;
        return true;
    }
    motte_ring_link_before(*ring, task);
    return false;
}

/* Returns whether the ring is now empty. */
MOTTE_HOT bool motte_ring_remove(motte_ring_t *ring, struct motte_task *task)
{
    if (MOTTE_LIKELY(task->next == task)) {
        *ring = NULL;
        return true;
    }
    motte_ring_part(ring, task);
    return false;
}

#endif
