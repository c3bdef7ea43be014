/* The one callback of the register tests. */
#include <arm_cmse.h>

#include "switch.h"

typedef void __attribute__((cmse_nonsecure_call)) callback_t(void *);

void call_back(void (*function)(void *), void *argument)
{
    callback_t *nonsecure = cmse_nsfptr_create((callback_t *)function);

    nonsecure(argument);
}
