/* Working out the address of a faulting access when the processor has not recorded it. */
#ifndef MOTTE_ARCH_ACCESS_H
#define MOTTE_ARCH_ACCESS_H

#include <stdbool.h>
#include <stdint.h>

/* Finds the lowest address that the Thumb instruction in `first` and `second` reads or writes,
 * given r0 to r15. Returns false if it is no load or store that uses a base register. */
bool arch_access_address(uint32_t first, uint32_t second, const uint32_t r[16], uint32_t *address);

static inline bool arch_instruction_is_wide(uint32_t first)
{
    return first >= 0xE800;
}

#endif
