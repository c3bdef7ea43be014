#ifndef MOTTE_TESTS_PORT_SECURE_H
#define MOTTE_TESTS_PORT_SECURE_H

#include <stdint.h>

/* Stays in the secure world with all interrupts masked, for so many counts of the clock. */
void hold_off_interrupts(uint32_t counts);

#endif
