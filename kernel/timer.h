/*
 * Software timers and pended calls.
 *
 * A service is a queue of commands and a list of running timers, by expiry. Its task asks for one
 * job at a time and runs it, so the kernel never calls the application, and a callback has the
 * rights of that task and no more. Only that task changes the list, so the list needs no lock.
 */
#ifndef MOTTE_KERNEL_TIMER_H
#define MOTTE_KERNEL_TIMER_H

#include "kernel/queue.h"

enum motte_job_kind {
    MOTTE_JOB_CALL = 0,                   /* function(first, second) */
    MOTTE_JOB_EXPIRY = 16,                /* function(first), where first is the timer */
    MOTTE_JOB_DELETE = MOTTE_TIMER_DELETE /* delete the timer `first` */
};

/* Also the entry of the command queue: `kind` is then a motte_timer_command, `first` the timer's
 * handle and `second` the time of the command or the new period. */
struct motte_timer_job {
    uintptr_t function;
    void *first;
    uint32_t second;
    uint32_t kind;
};

struct motte_timer_spec {
    uintptr_t name, id, callback;
    motte_tick_t period;
    uint32_t repeats;
};

struct motte_timer {
    struct motte_object object;
    struct motte_timer_service *service;
    struct motte_timer *later;
    motte_tick_t start; /* it expires at start + period */
    struct motte_timer_spec spec;
    bool active;
};

struct motte_timer_service {
    struct motte_object object;
    struct motte_queue commands;
    struct motte_timer *soonest;
    struct motte_timer *behind; /* gets every expiry up to behind_until before the next command */
    motte_tick_t behind_until;
    void *task;
};

void motte_timer_unlink(struct motte_timer *timer);

#endif
