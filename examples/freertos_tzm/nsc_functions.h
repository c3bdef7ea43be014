/* The entry functions of AN13094, table 1. */
#ifndef NSC_FUNCTIONS_H
#define NSC_FUNCTIONS_H

#include <stdint.h>

typedef void (*Callback_t)(void);

/* Adds one to the secure counter, calls back, and returns that counter. Returns 0, and does
 * neither, if the callback is not the caller's own code. */
uint32_t NSCFunction(Callback_t pxCallback);

/* Each prints the new state of its LED, and the time by a clock of the secure world. */
void vToggleGreenLED(void);
void vToggleBlueLED(void);

uint32_t getSystemCoreClock(void);

#endif
