/* All that the register tests know of a board: one non-secure timer that interrupts once. */
#ifndef TESTS_SWITCH_TIMER_H
#define TESTS_SWITCH_TIMER_H

#include <stdint.h>

#define WORD_AT(address) (*(volatile uint32_t *)(address))

#define TIMER_IRQ     3
#define TIMER_HANDLER IRQ3_Handler

#ifdef HAS_SYSTEM_TIMERS /* SSE-300: they compare with a counter that secure code has to start */

#define TIMER(offset) WORD_AT(0x48000000u + (offset))

static inline void timer_prepare_securely(void)
{
    WORD_AT(0x58100000u) = 1;
}

static inline void timer_stop(void)
{
    TIMER(0x2C) = 0;
}

/* Under icount QEMU 7.2 hangs on a deadline that is no whole nanosecond. Four counts are 125 ns. */
static inline void timer_start(uint32_t cycles)
{
    TIMER(0x20) = (TIMER(0x00) + cycles) & ~3u;
    TIMER(0x2C) = 1;
}

#else /* the CMSDK timer of the MPS2 boards */

#define TIMER(offset) WORD_AT(0x40000000u + (offset))

static inline void timer_prepare_securely(void) {}

static inline void timer_stop(void)
{
    TIMER(0x0) = 0;
    TIMER(0xC) = 1;
}

static inline void timer_start(uint32_t cycles)
{
    TIMER(0x8) = cycles;
    TIMER(0x0) = 9;
}

#endif

static inline void enable_interrupt(uint32_t irq, uint8_t priority)
{
    *(volatile uint8_t *)(0xE000E400u + irq) = priority;
    WORD_AT(0xE000E100u + irq / 32 * 4) = 1u << irq % 32;
}

/* For the SysTick of the world that calls it. */
static inline void set_own_tick_period(uint32_t cycles)
{
    WORD_AT(0xE000E014u) = cycles - 1;
    WORD_AT(0xE000E018u) = 0;
}

#define LONGEST_TICK_PERIOD 0x1000000u

#endif
