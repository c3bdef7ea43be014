/*
 * Included first in the product for coverage. It makes ordinary functions of those that are forced
 * in line. Otherwise gcov counts a branch once for each copy, even where constants decide it.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "motte/internal/compiler.h"

#undef MOTTE_INLINE
#define MOTTE_INLINE  static inline
#define always_inline unused

/* Has kernel/config.h choose the fast paths, though nothing is optimised. */
#if COVER_FAST_PATHS
#define __OPTIMIZE__ 1
#endif
