/* Whether an interrupt ceiling does its job on a given chip. Pure, so that the host can test it. */
#ifndef MOTTE_ARCH_PRIORITY_H
#define MOTTE_ARCH_PRIORITY_H

#include <stdbool.h>
#include <stdint.h>

/*
 * `implemented` has a 1 for each priority bit of the chip. `halved` says that AIRCR.PRIS squeezes
 * this world into the lower half of the range, which costs its last bit and merges neighbouring
 * levels. The ceiling must use no other bits than the chip's, and must not come out as level 0: as
 * BASEPRI that masks nothing, and where it is merged with 0 it masks the faults and system calls
 * too.
 */
static inline bool arch_ceiling_is_sound(uint32_t ceiling, uint32_t implemented, bool halved)
{
    uint32_t distinct = (implemented & 0xFE) << halved; /* bit 0 never preempts */

    return (ceiling & ~implemented) == 0 && (ceiling & distinct) != 0;
}

#endif
