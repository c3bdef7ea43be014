/*
 * Secure stacks for the tasks of a non-secure kernel.
 *
 * One stack is always loaded in PSP_S, so any task may call an entry function at any time. It is
 * the task's own if it has claimed one, and otherwise a spare from the pool. A spare becomes a
 * task's only if that task is switched out with frames on it, and goes back as soon as it is seen
 * empty. So the pool needs a stack for each task that is stopped in mid-call, not for each that
 * ever calls.
 *
 * With the pool used up, a stack with no room at all is loaded. The first push then faults, by
 * name.
 */
#ifndef MOTTE_SECURE_STACKS_H
#define MOTTE_SECURE_STACKS_H

#include "secure/runtime.h"

struct __attribute__((aligned(32))) secure_stack { /* so that a shift finds it by its index */
    uint32_t limit, sp;
    uint32_t ticket;    /* the handle while the stack waits for its owner to run, and otherwise 0 */
    uint32_t owner;     /* the non-secure kernel's name for the task; 0 if the stack is free */
    uint32_t handle;    /* the top bit, a generation, and the stack's index in the low byte */
    uint32_t spare_top; /* as `top` in the pool, and 0 in a task's own stack */
    uint32_t top;       /* the stack pointer when it is empty; the seal lies here */
};

/* Where the non-secure switch looks for a reason to ask us; see struct arch_scheduler. */
extern volatile struct arch_scheduler *motte_peer_hints;

/* Seals the pool and loads a spare. Doing it again does nothing. */
void motte_stacks_init(void);

bool motte_stacks_are_exhausted(void);

/* Names the running task for as long as it has frames, and tells whether such a name is current. */
uint32_t motte_stack_loaded(void);
bool motte_stack_is_current(uint32_t handle);

uint32_t motte_stack_claim(uint32_t size, uint32_t task);
bool motte_stack_release(uint32_t handle, uint32_t task);

#endif
