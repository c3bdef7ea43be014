#include <arm_cmse.h>
#include <motte/secure.h>

#include "entries.h"

typedef uint32_t __attribute__((cmse_nonsecure_call)) callback_t(uint32_t);

__attribute__((cmse_nonsecure_entry)) uint32_t add_through(uint32_t (*callback)(uint32_t),
                                                           uint32_t value)
{
    volatile uint32_t kept = value;
    callback_t *call = cmse_nsfptr_create((callback_t *)callback);
    uint32_t result = call(value);

    return result + kept;
}

__attribute__((cmse_nonsecure_entry)) uint32_t quota_left(void)
{
#ifdef MOTTE_LAYOUT_SECURE_KERNEL
    return motte_nonsecure_quota_left();
#else
    return 0;
#endif
}
