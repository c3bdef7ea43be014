/*
 * SysTick as the tick, and stretching it for sleep.
 *
 * The counter is never stopped. A stretch restarts it once, with the rest of this tick and some
 * whole ones, and sets the reload value straight back, so that ordinary ticks follow in phase by
 * themselves. Only a wake-up in mid-stretch needs a second restart.
 */
#include "arch/system.h"

/* Too close to a tick to restart the counter before it comes. */
#define MARGIN 64u

static uint32_t period, stretched;

void arch_tick_start(uint32_t counts_per_tick, bool external_clock)
{
    uint32_t source = external_clock ? 0 : SYST_CSR_CLKSOURCE;

    if (counts_per_tick - 2 >= SYST_RVR_MAX)
        motte_fatal(MOTTE_ERROR_BAD_TICK_RATE);
    if (MOTTE_TICKLESS)
        period = counts_per_tick;

    ARM_SYST_CSR =
        source; /* chosen before it is enabled, or the first period is of the other clock */
    ARM_SYST_RVR = counts_per_tick - 1;
    ARM_SYST_CVR = 0;
    ARM_SYST_CSR = source | SYST_CSR_TICKINT | SYST_CSR_ENABLE;
}

/*
 * Moves the next interrupt by `change` counts. Waiting for the counter to step first makes the cost
 * of the restart the same each time: the one count that the reload takes, which is allowed for, and
 * the few instructions up to it, which are lost if they outlast a count.
 */
static void restart(uint32_t change)
{
    uint32_t before = ARM_SYST_CVR, left;

    while ((left = ARM_SYST_CVR) == before) {
    }
    ARM_SYST_RVR = left + change - 1;
    ARM_SYST_CVR = 0;
    while (ARM_SYST_CVR == 0) {
    }
    ARM_SYST_RVR = period - 1;
}

static uint32_t margin(void)
{
    return period / 4 < MARGIN ? period / 4 : MARGIN;
}

uint32_t arch_tick_stretch(uint32_t ticks)
{
    uint32_t most = SYST_RVR_MAX / period;

    if (ARM_SYST_CVR <= margin() || (ARM_ICSR & ICSR_PENDSTSET) != 0 || most == 0)
        return 0;
    stretched = ticks < most ? ticks : most;
    restart((stretched - 1) * period);
    return stretched;
}

uint32_t arch_tick_restore(void)
{
    uint32_t left;

    /* Wait out the few counts before a tick boundary, so that it is clear which side of it this is.
     */
    do {
        left = ARM_SYST_CVR;
        if ((ARM_ICSR & ICSR_PENDSTSET) != 0)
            return stretched - 1;
    } while (left % period <= margin());

    uint32_t to_come = left / period;

    if (to_come > 0)
        restart(-(to_come * period));
    return stretched - 1 - to_come;
}
