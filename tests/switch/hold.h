/*
 * Holding a distinct value in every register while something happens, and checking them afterwards.
 * Each world has a copy. Holds nest, so a task in a callback has three sets of values to lose.
 */
#ifndef TESTS_SWITCH_HOLD_H
#define TESTS_SWITCH_HOLD_H

/* Offsets in struct registers and struct hold_state, for hold.S. */
#define AT_APSR     56
#define AT_FPSCR    60
#define AT_VPR      64
#define AT_CONTROL  68
#define AT_S0       72
#define AT_ACTION   0
#define AT_ARGUMENT 4
#define AT_TURNS    8
#define AT_LAST     12
#define AT_FPU      16
#define AT_SWITCHES 20
#define AT_BEFORE   24
#define AT_AFTER    224

#ifndef __ASSEMBLER__

#include <stdbool.h>
#include <stdint.h>

#ifdef __ARM_FP
#define HAS_FPU true
#else
#define HAS_FPU false
#endif

#define CONTROL_MODE 3u /* privilege and stack */

#define SPECIAL(name)                                                                              \
    __extension__({                                                                                \
        uint32_t value;                                                                            \
        __asm__ volatile("mrs %0, " #name : "=r"(value));                                          \
        value;                                                                                     \
    })

struct hold {
    /* With an action, it is called, and the registers that a call preserves are checked. Without,
     * the task spins for `turns`, and all are. */
    void (*action)(void *argument);
    void *argument;
    uint32_t turns;

    /* Each hold keeps writing its name here. One that finds another name has been switched out. */
    volatile uint32_t *last;
    uint32_t fpu;
};

struct held {
    uint32_t switches; /* seen while the values were in the registers */
    bool had_fpu_state;
};

/* Fails the test if a register, CONTROL or the stack limit has changed. */
struct held hold(const struct hold *what, uint32_t seed);

static inline uint32_t next_random(uint32_t *state)
{
    *state = *state * 1664525u + 1013904223u;
    return *state >> 8;
}

#endif
#endif
