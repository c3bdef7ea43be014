/* The secure world: a counter that the application can step, but never set back. */
#include "counter.h"

static uint32_t count;

__attribute__((cmse_nonsecure_entry)) uint32_t counter_next(void)
{
    return __atomic_add_fetch(&count, 1, __ATOMIC_RELAXED);
}
