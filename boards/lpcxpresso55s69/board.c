/*
 * The pins of the LPCXpresso55S69: the console, which the debug probe's USB port carries, and the
 * RGB LED. The LED is on port 1, which only the ordinary GPIO block can drive; the default
 * partition keeps that block secure.
 */
#include "chips/lpc55s69/chip.h"

#define LED_PORT  1
#define LED_GREEN (1u << 7)
#define LED_BLUE  (1u << 4)

#define FUNCTION_FLEXCOMM0 1

static uint32_t pin_of(enum motte_led led)
{
    return led == MOTTE_LED_GREEN ? LED_GREEN : LED_BLUE;
}

void motte_board_init(void)
{
    SYSCON_AHBCLKCTRLSET(0) = SYSCON_AHBCLKCTRL0_IOCON | SYSCON_AHBCLKCTRL0_GPIO1;
    SYSCON_PRESETCTRLCLR(0) = SYSCON_PRESETCTRL0_IOCON_RST | SYSCON_PRESETCTRL0_GPIO1_RST;

    IOCON_PIO0_29 = FIELD(IOCON_PIO0_29_FUNC, FUNCTION_FLEXCOMM0) | IOCON_PIO0_29_DIGIMODE;
    IOCON_PIO0_30 = FIELD(IOCON_PIO0_30_FUNC, FUNCTION_FLEXCOMM0) | IOCON_PIO0_30_DIGIMODE;

    /* An LED is lit when its pin is low, so the level is set before the direction. */
    IOCON_PIO1_4 = IOCON_PIO1_4_DIGIMODE;
    IOCON_PIO1_7 = IOCON_PIO1_7_DIGIMODE;
    GPIO_SET(LED_PORT) = LED_GREEN | LED_BLUE;
    GPIO_DIRSET(LED_PORT) = LED_GREEN | LED_BLUE;

    lpc_init();
}

void motte_led_set(enum motte_led led, bool lit)
{
    if (lit)
        GPIO_CLR(LED_PORT) = pin_of(led);
    else
        GPIO_SET(LED_PORT) = pin_of(led);
}

/* SET reads as the output latch. PIN would read 0, since the partition masks a secure
 * pin's state. */
bool motte_led_is_lit(enum motte_led led)
{
    return (GPIO_SET(LED_PORT) & pin_of(led)) == 0;
}
