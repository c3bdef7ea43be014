/*
 * The non-secure world, as the secure kernel sees it. docs/secure-kernel.md has the design.
 *
 * Exception priorities. AIRCR.PRIS puts all non-secure ones, and all that the other world can mask,
 * at 0x80 or below:
 *
 *     0x00         faults, and secure handlers that never call the kernel
 *     0x40 - 0x7E  secure handlers that may; 0x40 is the kernel's lock
 *     0x7F         SysTick: the tick, and the protected scheduler's switch
 *     0x80         BASEPRI of protected tasks, and of calls through the gateway
 *     0x80 - 0xFF  non-secure handlers
 *     0xFF         PendSV: the common scheduler's switch
 */
#ifndef MOTTE_SECURE_KERNEL_WORLD_H
#define MOTTE_SECURE_KERNEL_WORLD_H

#include "kernel/heap.h"
#include "kernel/scheduler.h"
#include "secure/runtime.h"

#define MOTTE_SHUT_OUT 0x80u

#ifdef __OPTIMIZE__
#define MOTTE_OPTIMISED 1
#else
#define MOTTE_OPTIMISED 0
#endif

/* What the deepest call through the gateway needs of a secure stack, an exception frame included;
 * then a fault's handler, and the secure idle task. tests/secure_kernel checks them against the
 * compiler's call graph. */
#define MOTTE_GATEWAY_STACK                                                                        \
    ((MOTTE_OPTIMISED ? 344u : 552u) + LARGEST_SECURE_FRAME + 16u * MOTTE_TASK_REGIONS +           \
     ((MOTTE_NAME_SIZE + 7u) & ~7u))
#define MOTTE_HANDLER_STACK 640u
#define MOTTE_IDLE_STACK    768u

/* The end of the main stack that only the tick, faults and secure interrupts may use. */
#define MOTTE_MAIN_STACK_RESERVE 3072u

#define MOTTE_NVIC_WORDS ((MOTTE_IRQ_COUNT + 31) / 32)

#define MOTTE_LONGEST_PUBLISHED_NAME 31u

struct motte_world {
    bool alive;   /* from its reset until it fails */
    bool started; /* it has called vTaskStartScheduler */
    bool fenced;  /* none of its code can run, whatever its masks say */
    uint32_t signals;
    uintptr_t idle;          /* its idle task's handle */
    struct motte_task *main; /* runs its reset handler, until the start */
    uint32_t silent_ticks, heartbeat_ticks;
    struct motte_fault fault; /* why it failed */
    struct motte_heap quota;
};

extern struct motte_world motte_world;

/* The common scheduler's fallback. It keeps no state, so recovery can start it afresh. */
extern struct motte_task motte_secure_idle;
void motte_secure_idle_loop(void *unused);
uint32_t motte_secure_idle_stack_top(void);

/* ---- main_stack.c ---- */

/* The exception number of the active tick or secure interrupt that ranks highest, or 0. */
uint32_t motte_innermost_secure_handler(void);

/* If this fault cut short a handler that had not yet begun, makes it return to that one's start. */
bool motte_replay_handler(struct motte_fault_context *context);

/* ---- world.c: its life ---- */

void motte_supervisor_create(void);

/* Lets its tasks run, in place of its main(). */
void motte_world_open(uintptr_t idle, uint32_t signals);

/* Stops all its tasks, and has the supervisor take over. Called with MOTTE_SHUT_OUT masked. */
void motte_world_stop(void);

static inline bool motte_world_is_overdue(void)
{
    return motte_world.heartbeat_ticks != 0 && motte_world.alive &&
           motte_world.silent_ticks > motte_world.heartbeat_ticks;
}

void motte_supervisor_wake(void);

/* Whether a secure task's saved context is not its own: non-secure code has run in its place. */
static inline bool motte_is_lost(const struct motte_task *task)
{
    return (task->arch.exc_return & EXC_RETURN_SECURE) == 0;
}

/* ---- recovery.c: getting the processor back from it ---- */

/* Ends the call from the other world, and that world. */
__attribute__((noreturn)) void motte_world_give_up(const struct motte_fault *fault);

/* Puts the non-secure bank of the processor as after a reset, and fences the world off. */
void motte_world_reset_processor(void);

/* The function of the task `main`: lifts the fence and goes to the reset handler, with
 * PRIMASK set. */
void motte_world_enter(void *entry);

/* ---- publish.c ---- */

uintptr_t motte_published_handle(const char *name);
void motte_publish_again(void);

#endif
