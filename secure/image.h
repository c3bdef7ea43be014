/* Starting the non-secure image. A firmware has secure/image.c, or with a
 * key secure/verify/boot.c. */
#ifndef MOTTE_SECURE_IMAGE_H
#define MOTTE_SECURE_IMAGE_H

#include <motte_partition.h>

#include "secure/runtime.h"

/* It is nearly always in the image's own RAM, but any non-secure memory will do. */
static inline bool motte_is_nonsecure_stack(uint32_t top)
{
    return top % 4 == 0 && (top - 4 - MOTTE_NONSECURE_RAM_BASE < MOTTE_NONSECURE_RAM_SIZE ||
                            (TEST_TARGET(tta, top - 4) & TT_SECURE) == 0);
}

/* Points VTOR_NS and MSP_NS at the vector table that opens these bytes, and returns the reset
 * handler. Returns 0, and changes nothing, if the table would start anything but them. */
static inline uint32_t motte_adopt_vectors(uint32_t start, uint32_t size)
{
    const volatile uint32_t *vectors = (const volatile uint32_t *)start;
    uint32_t stack = vectors[0], reset = vectors[1];

    if (reset % 2 != 1 || reset - start >= size || !motte_is_nonsecure_stack(stack))
        return 0;
    NONSECURE(ARM_VTOR) = start;
    WRITE_SPECIAL(msplim_ns, 0);
    WRITE_SPECIAL(msp_ns, stack);
    arm_synchronise();
    return reset;
}

#endif
