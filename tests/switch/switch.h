/*
 * The register tests. Twelve tasks of one priority take turns, two for each place where the switch
 * can find a task: one with FPU state and one without. Each counts the switches that it sees while
 * its values are in the registers, and a case runs until the least of those counts is enough.
 */
#ifndef TESTS_SWITCH_SWITCH_H
#define TESTS_SWITCH_SWITCH_H

#include "hold.h"

/* How often each place is preempted: half by the tick, half by an interrupt. */
#ifndef PREEMPTIONS
#define PREEMPTIONS 100000
#endif

enum place {
    NO_SECURE_STACK,
    OWN_STACK_OUTSIDE,
    OWN_STACK_IN_ENTRY,
    LENT_STACK_IN_ENTRY,
    OWN_STACK_IN_CALLBACK,
    LENT_STACK_IN_CALLBACK,
    PLACES
};

enum deed { SPIN, YIELD, BLOCK, ANY_DEED };

/* One trip to a place. It lies on the task's non-secure stack. */
struct trip {
    uint32_t deed, turns, seed;
    uint32_t
        fpu; /* a bit each for the innermost hold, the secure one around it, and the outermost */
    bool drop_fpu_state;
    volatile uint32_t *last;
    void (*yield)(void *);
    void (*callback)(void *); /* null to stay in the entry function */
    struct held result;
};

/* ---- Entry functions ---- */

void secure_trip(struct trip *trip);
void secure_set_tick_period(uint32_t cycles);
uint32_t secure_stack_limit(void);

/* ---- callback.c ---- */

void call_back(void (*function)(void *), void *argument);

/* ---- workers.c ---- */

void workers_start(enum deed deed);
uint32_t workers_least_count(void);
void workers_report(void);

/* The word that all holds share. */
volatile uint32_t *workers_last(void);

#endif
