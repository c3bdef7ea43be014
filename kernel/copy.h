/* Copying items. They are mostly a few words, for which a call to memcpy would be half the cost. */
#ifndef MOTTE_KERNEL_COPY_H
#define MOTTE_KERNEL_COPY_H

#include <string.h>

#include "kernel/arch.h"

/* Any size, 0 included, at any alignment. */
void motte_copy_unaligned(void *to, const void *from, size_t size);

/* `size` is not 0. */
MOTTE_INLINE void motte_copy(void *to, const void *from, size_t size)
{
    if (!MOTTE_FOR_SPEED)
        memcpy(to, from, size);
    else if (MOTTE_LIKELY((((uintptr_t)to | (uintptr_t)from | size) & 3) == 0))
        arch_copy_words(&to, &from, size);
    else
        motte_copy_unaligned(to, from, size);
}

#endif
