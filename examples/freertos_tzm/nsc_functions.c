/* The secure side of the demo. Only this side can reach the LEDs. */
#include <arm_cmse.h>
#include <stdio.h>

#include <motte/board.h>
#include <motte/secure.h>

#include "nsc_functions.h"

typedef void __attribute__((cmse_nonsecure_call)) NonSecureCallback_t(void);

static uint32_t ulSecureCounter;

__attribute__((cmse_nonsecure_entry)) uint32_t NSCFunction(Callback_t pxCallback)
{
    if (!motte_caller_may_call(pxCallback))
        return 0;

    NonSecureCallback_t *pxNonSecure = cmse_nsfptr_create((NonSecureCallback_t *)pxCallback);

    ulSecureCounter++;
    pxNonSecure();
    return ulSecureCounter;
}

static void prvToggle(enum motte_led eLed, const char *pcColour)
{
    unsigned long ulNow = motte_uptime_ms();

    motte_led_set(eLed, !motte_led_is_lit(eLed));
    printf("%3lu.%03lu s  %-5s LED %s\n", ulNow / 1000, ulNow % 1000, pcColour,
           motte_led_is_lit(eLed) ? "on" : "off");
}

__attribute__((cmse_nonsecure_entry)) void vToggleGreenLED(void)
{
    prvToggle(MOTTE_LED_GREEN, "green");
}

__attribute__((cmse_nonsecure_entry)) void vToggleBlueLED(void)
{
    prvToggle(MOTTE_LED_BLUE, "blue");
}

__attribute__((cmse_nonsecure_entry)) uint32_t getSystemCoreClock(void)
{
    return SystemCoreClock;
}
