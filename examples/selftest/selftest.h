/* What the files of the self-test share, in both worlds. docs/lpc55s69.md says what it checks. */
#ifndef SELFTEST_H
#define SELFTEST_H

#include <stdbool.h>
#include <stdint.h>

/* The non-secure address of the same storage as a secure one. */
#define OTHER_ALIAS(address) ((uint32_t)(address) & ~0x10000000u)

#define SECRET 0x5EC2E7EDu

/* Prints a line for one check. Each world counts its own failures. */
void verdict(bool passed, const char *what);
extern uint32_t failures;

struct hold {
    volatile uint32_t stop;
    volatile uint32_t last_seed; /* of whoever ran last */
};

/* Fills the registers from `seed` and checks them until told to stop. Returns whether they held. */
uint32_t hold_registers(uint32_t seed, struct hold *hold);

/* ---- Non-secure ---- */

void probe_partition(void);
void test_switches(void);

/* ---- Secure ---- */

extern volatile uint32_t secret;

void test_chip(void);

/* Entry functions. */
uint32_t secure_secret_address(void);
uint32_t secure_hold_registers(uint32_t seed, struct hold *hold);
uint32_t secure_uptime_ms(void);

/* Lights the green LED if neither world had a failure, or else the blue. Returns their number. */
uint32_t secure_finish(uint32_t nonsecure_failures);

#endif
