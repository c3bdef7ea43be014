/*
 * A model of FreeRTOS's documented behaviour, in arrays and loops. It shares no code with the
 * kernel.
 *
 * The driver gives each call to the model and then to the kernel. The model does not choose among
 * tasks of equal priority. It is told of each switch that the kernel makes, checks that the rules
 * allow it, and goes on with the call that the new task was in.
 */
#ifndef MOTTE_TESTS_MODEL_MODEL_H
#define MOTTE_TESTS_MODEL_MODEL_H

#include <stdbool.h>
#include <stdint.h>

enum { ACTORS = 6, IDLE = ACTORS, NOBODY = -1 };
enum { QUEUES = 3, SEMAPHORE = 2 /* the queue that has no items */, LONGEST = 3 };
enum { MUTEXES = 2, RECURSIVE = 1 };

#define NO_TIMEOUT UINT32_MAX

enum operation {
    /* An interrupt may make these. */
    SEND,
    SEND_TO_FRONT,
    RECEIVE,
    NOTIFY_GIVE,
    RESUME,
    /* The idle task may also make these. */
    TICK,
    OVERWRITE,
    PEEK,
    RESET,
    SET_BITS,
    CLEAR_BITS,
    WAIT_BITS,
    SUSPEND,
    ABORT,
    SET_PRIORITY,
    /* Only the other tasks make these. */
    LOCK,
    UNLOCK,
    NOTIFY_TAKE,
    DELAY,
    YIELD,
    SUSPEND_OR_RESUME_ALL,
    OPERATIONS
};

struct call {
    enum operation operation;
    int target; /* a task, queue or mutex */
    uint32_t value, ticks;
    bool clear, all, from_interrupt;
};

struct waiters {
    int task[ACTORS], count;
};

extern struct model {
    struct task {
        enum { READY, BLOCKED, SUSPENDED } state;
        uint32_t priority, base, notifications;
        struct call call;
        bool in_call, waited, aborted;
        uint64_t deadline;
        struct waiters *among;
        uint32_t result; /* of its last call, or of the last interrupt that it suffered */
    } tasks[ACTORS + 1];

    struct queue {
        uint32_t items[LONGEST], count, length;
        struct waiters senders, receivers;
    } queues[QUEUES];

    struct mutex {
        int holder;
        uint32_t depth;
        struct waiters takers;
    } mutexes[MUTEXES];

    uint32_t bits, ticks_owed;
    uint64_t now;
    int running;
    bool held;                    /* by vTaskSuspendAll */
    bool may_switch, must_switch; /* to a task of the same priority */
    bool woken;                   /* the flag of the last interrupt */
} model;

void model_call(const struct call *call);
void model_switch_to(int task);

/* Checks that the kernel has left no switch undone, now that `task` is about to make a call. */
void model_check_running(int task);

#endif
