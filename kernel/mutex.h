/*
 * Mutexes, with priority inheritance.
 *
 * By default the rules are FreeRTOS's, which programs can see. A waiter lends its priority to the
 * holder, and no further. The holder keeps it until it gives its last mutex, or until a waiter
 * gives up on the only one it holds.
 *
 * With MOTTE_TRANSITIVE, a task always runs at the highest of its base and of all that wait for its
 * mutexes, through any chain of them. That costs a walk of the chain with the lock held.
 */
#ifndef MOTTE_KERNEL_MUTEX_H
#define MOTTE_KERNEL_MUTEX_H

#include "kernel/semaphore.h"

struct motte_mutex {
    struct motte_semaphore semaphore; /* count and limit stay 0 */
    struct motte_task *holder; /* null also if it was taken by no task, or its task is gone */
    uint32_t depth;            /* 0 if it is available */
    struct motte_mutex *next_held;
    struct motte_mutex **back; /* the link that points at it, so that giving it needs no search */
    bool robust;               /* the death of its holder gives it back */
    const struct motte_scheduler *users[MOTTE_TWO_WORLDS];
};

/* The rest of the kernel comes here by MOTTE_MUTEX(name). When optimising for size that goes
 * through a table, which the first mutex installs, so a program without one links none of this. */
struct motte_mutex_calls {
    bool (*take)(void *, motte_tick_t);
    bool (*give_and_unlock)(struct motte_mutex *, motte_key_t);
    void (*abandon)(struct motte_mutex *);
};
extern const struct motte_mutex_calls *motte_mutex_calls;

#define MOTTE_MUTEX(name) (MOTTE_FOR_SPEED ? motte_mutex_##name : motte_mutex_calls->name)

bool motte_mutex_give_and_unlock(struct motte_mutex *mutex, motte_key_t key);
uint32_t motte_mutex_give_isr_locked(struct motte_mutex *mutex);
uint32_t motte_mutex_take_isr_locked(struct motte_mutex *mutex);

/* Leaves the mutex taken, but by no task. Anyone may then give it. */
void motte_mutex_disown(struct motte_mutex *mutex);

/* For a mutex whose holder is dead. */
void motte_mutex_abandon(struct motte_mutex *mutex);

/* Brings a task, and those it waits for, to the priorities that MOTTE_TRANSITIVE calls for. */
void motte_mutex_settle_locked(struct motte_task *task);

/* The same for the holder, if `waiter` was just taken out of a wait for a mutex. */
void motte_mutex_left_locked(const struct motte_task *waiter);

#endif
