/* The LPC55S69's drivers, for its boards. They belong to the image that boots. */
#ifndef MOTTE_LPC55S69_CHIP_H
#define MOTTE_LPC55S69_CHIP_H

#include "boards/board.h"
#include "chips/lpc55s69/registers.h"

#define FRO_SLOW_HZ 12000000u
#define FRO_FAST_HZ 96000000u

enum { MAINCLKSELB_A = 0, MAINCLKSELB_PLL0 = 1 };

/* Holds CPU1, and starts the console on FLEXCOMM0, the clocks and the uptime counter. The board
 * routes the console's pins first. */
void lpc_init(void);

/* Leaves the core on the 12 MHz oscillator, whatever the boot ROM chose. */
void lpc_clock_start_slow(void);

/* Goes from there to MOTTE_CLOCK_HZ. Returns null, or why it could not. */
const char *lpc_clock_raise(void);

/* Call it before any blank check: that leaves its result in the register which holds the rest of
 * the read mode. */
void lpc_flash_set_wait_states(uint32_t count);

void lpc_print(const char *text);

/* Prints and clears what the bus controller has recorded. Returns whether there was anything. */
bool lpc_report_violations(void);

/* For the few instructions in which a driver must not be entered again. */
MOTTE_INLINE uint32_t lpc_mask(void)
{
    uint32_t primask = READ_SPECIAL(primask);

    __asm__ volatile("cpsid i" ::: "memory");
    return primask;
}

MOTTE_INLINE void lpc_unmask(uint32_t primask)
{
    WRITE_SPECIAL(primask, primask);
}

#endif
