/* The one callback of the register tests. */
#include "switch.h"

typedef void __attribute__((cmse_nonsecure_call)) callback_t(void *);

void call_back(void (*function)(void *), void *argument)
{
    ((callback_t *)((uintptr_t)function & ~1u))(argument);
}
