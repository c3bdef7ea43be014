/* The board's clocks and LEDs. The functions belong to the secure world, or to a single image. */
#ifndef MOTTE_BOARD_H
#define MOTTE_BOARD_H

#include "motte/internal/compiler.h"

MOTTE_BEGIN_C

extern uint32_t SystemCoreClock; /* in Hz, under its CMSIS name; in both worlds */

/* Milliseconds since the board was set up, by a timer that the non-secure world cannot touch. */
uint32_t motte_uptime_ms(void);

enum motte_led { MOTTE_LED_GREEN, MOTTE_LED_BLUE };

void motte_led_set(enum motte_led led, bool lit);
bool motte_led_is_lit(enum motte_led led);

MOTTE_END_C

#endif
