/* The secure side of the interrupt sweep. */
#ifndef TESTS_SWEEP_SWEEP_H
#define TESTS_SWEEP_SWEEP_H

#include "../switch/switch.h"
#include "../switch/timer.h"
#include "harness.h"

#define NAKED  __attribute__((naked, noinline))
#define UNUSED __attribute__((unused))

#define EXC_RETURN_SPSEL  0x04u
#define EXC_RETURN_THREAD 0x08u
#define EXC_RETURN_DCRS   0x20u
#define EXC_RETURN_SECURE 0x40u
#define FRAME_PC          6
#define CALLEE_WORDS      10

enum event { FROM_TASK, FROM_INTERRUPT, EVENTS };

/* What an interrupt notes. */
struct shot {
    uint32_t pc; /* 0 until it comes */
    uint32_t progress_then;
    uint32_t progress; /* every task counts its steps here */
};

void secure_stop_tick(void);
void secure_signal(uint32_t event);
void secure_wait(uint32_t event);
void secure_call_back(void (*function)(void *));

/* With a secure kernel: wakes the protected task, for good if `last`. Fails if that has
 * missed one. */
void secure_wake_protected(uint32_t last);

/* Has the secure interrupt come after `cycles`. It signals FROM_INTERRUPT, and wakes the protected
 * task, which parks whatever was running. */
void secure_timer_start(uint32_t cycles, volatile struct shot *where);

/* For a non-secure handler that has interrupted secure code. */
uint32_t secure_interrupted_pc(uint32_t in_thread);

#endif
