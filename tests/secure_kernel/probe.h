/* Holding a known value in every register for a while. Both worlds have a copy. */
#ifndef PROBE_H
#define PROBE_H

#include <stdbool.h>
#include <stdint.h>

/* Fills the registers from `pattern` up, those of the FPU too if asked. Then spins, sets BASEPRI to
 * `mask`, and checks them. Without the FPU, the caller has no FPU state meanwhile. */
void probe_check(uint32_t pattern, bool fpu, uint32_t instructions, uint32_t mask);

/* The same, with a mask of 0. Starts timer 0 so that it comes due about 160 - `early` instructions
 * after the mask drops. */
void probe_check_timed(uint32_t pattern, bool fpu, uint32_t early);

#endif
