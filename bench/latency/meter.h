/* The secure side of the latency benchmark. It keeps the place, which restarts would lose. */
#ifndef METER_H
#define METER_H

#include <stdint.h>

#define TICK_INSTRUCTIONS (1000000000u / configTICK_RATE_HZ)

/* Each returns the number of the behaviour under way, or of its next phase, which it uses up. */
uint32_t meter_behaviour(void);
uint32_t meter_next_phase(void);

/* Goes on to the next behaviour. Returns the worst latency of this one, in instructions. */
uint32_t meter_finish(void);

uint32_t meter_restarts(void); /* during this behaviour */
void meter_report_last_fault(void);
void meter_expect_heartbeat(uint32_t ticks);
void meter_raise_pendsv(void); /* the caller's, so that it interrupts secure code */
uint32_t *meter_secure_memory(void);

/* Takes exactly `instructions` more than for 0, and uses no stack. */
static inline __attribute__((always_inline)) void spin(uint32_t instructions)
{
    __asm__ volatile("    lsrs %0, #1\n"
                     "    bcc  1f\n"
                     "    nop\n"
                     "1:  subs %0, #1\n"
                     "    bpl  1b"
                     : "+l"(instructions)
                     :
                     : "cc", "memory");
}

#endif
