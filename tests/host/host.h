/* What the parts of the simulated processor share, and what host-only tests may ask of it. */
#ifndef MOTTE_TESTS_HOST_HOST_H
#define MOTTE_TESTS_HOST_HOST_H

#include <stdbool.h>

struct motte_task;

/* Leaves `from`, or main() if that is null. Returns when `from` is next switched to. */
void host_swap(struct motte_task *from, struct motte_task *to);

/* Says that the running task is in a system call, or has left it. */
void host_set_in_call(bool in_call);

/* Time no longer passes by itself. Each host_tick is then one tick. */
void host_stop_clock(void);
void host_tick(void);

/* Runs `handler` as an exception that nothing masks, as a fault is. */
void host_fault(void (*handler)(void));

#endif
