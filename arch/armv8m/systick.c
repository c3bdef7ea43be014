/*
 * SysTick as the tick, and stretching it for sleep.
 *
 * The counter is never stopped. A stretch restarts it once, with the rest of this tick and some
 * whole ones, and sets the reload value straight back, so that ordinary ticks follow in phase by
 * themselves. Only a wake-up in mid-stretch needs a second restart.
 */
#include "arch/system.h"

/* Too close to a tick to restart the counter before it comes. */
#define MARGIN 128u

static uint32_t period, stretched;

void arch_tick_start(uint32_t counts_per_tick, bool external_clock)
{
    uint32_t source = external_clock ? 0 : SYST_CSR_CLKSOURCE;

    if (counts_per_tick - 2 >= SYST_RVR_MAX)
        motte_fatal(MOTTE_ERROR_BAD_TICK_RATE);

    ARM_SYST_CSR =
        source; /* chosen before it is enabled, or the first period is of the other clock */
    ARM_SYST_RVR = counts_per_tick - 1;
    ARM_SYST_CVR = 0;
    ARM_SYST_CSR = source | SYST_CSR_TICKINT | SYST_CSR_ENABLE;
}

/* Reads the counter, and sets the reload value to that plus `change`. The floor is for when a
 * secure interrupt has outlasted the margin. */
#define SET_RELOAD                                                                                 \
    "ldr   %[left], [%[cvr]]\n"                                                                    \
    "adds  %[value], %[left], %[change]\n"                                                         \
    "it    le\n"                                                                                   \
    "movle %[value], #16\n"                                                                        \
    "str   %[value], [%[cvr], #-4]\n"

/*
 * Moves the next interrupt by `change` counts. The counts that pass between reading the counter and
 * restarting it would be lost, so a rehearsal with the same instructions measures them first. On a
 * slow clock there are none, since all this follows a step of the counter. The reload takes one
 * more.
 */
static void restart(uint32_t change)
{
    uint32_t left = ARM_SYST_CVR, value;

    change--;
    while (ARM_SYST_CVR == left) {
    }
    __asm__ volatile(SET_RELOAD "ldr   %[value], [%[cvr]]\n"
                                "subs  %[left], %[value]\n"
                                "cmp   %[left], #64\n" /* or the rehearsal was interrupted */
                                "it    lo\n"
                                "sublo %[change], %[left]\n" SET_RELOAD "str   %[value], [%[cvr]]"
                     : [left] "=&l"(left), [value] "=&l"(value), [change] "+&l"(change)
                     : [cvr] "l"(&ARM_SYST_CVR)
                     : "cc", "memory");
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
    /* The application may have set SysTick up itself, or changed it, or left it off. */
    period = ARM_SYST_RVR + 1;
    uint32_t most = (ARM_SYST_CSR & SYST_CSR_ENABLE) != 0 ? SYST_RVR_MAX / period : 0;

    if (ARM_SYST_CVR <= margin() || (ARM_ICSR & ICSR_PENDSTSET) != 0 || most == 0)
        return 0;
    stretched = ticks < most ? ticks : most;
    restart((stretched - 1) * period);
    if ((ARM_ICSR & ICSR_PENDSTSET) == 0)
        return stretched;

    /* A secure interrupt outlasted the margin, and the tick came first. */
    restart(-((stretched - 1) * period));
    return 0;
}

uint32_t arch_tick_restore(void)
{
    uint32_t left;

    /* Wait out the few counts before a tick boundary, so that it is clear which side of it
     * this is. */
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
