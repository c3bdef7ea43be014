/* The checks of <motte/secure.h> on a non-secure caller's memory. */
#include <string.h>

#include "kernel/arch.h"
#include "motte/secure.h"

/* TTA asks with the rights of the non-secure mode that called. A single image has no other world,
 * so there the caller is in the same one, and is not to be feared. */
static bool caller_may(uintptr_t address, size_t size, uint32_t right)
{
#if MOTTE_SECURE_IMAGE
    return size == 0 || RANGE_HAS(tta, address, size, right);
#else
    (void)right;
    return size == 0 || size - 1 <= UINTPTR_MAX - address;
#endif
}

bool motte_caller_may_read(const void *buffer, size_t size)
{
    return caller_may((uintptr_t)buffer, size, TT_NS_READ);
}

bool motte_caller_may_write(void *buffer, size_t size)
{
    return caller_may((uintptr_t)buffer, size, TT_NS_WRITE);
}

bool motte_caller_may_call(void (*function)(void))
{
    return function != NULL && caller_may((uintptr_t)function & ~1u, 2, TT_NS_READ);
}

bool motte_copy_from_caller(void *to, const void *callers, size_t size)
{
    if (!motte_caller_may_read(callers, size))
        return false;
    memcpy(to, callers, size);
    __atomic_signal_fence(__ATOMIC_SEQ_CST); /* or the compiler may read the original again */
    return true;
}

bool motte_copy_to_caller(void *callers, const void *from, size_t size)
{
    if (!motte_caller_may_write(callers, size))
        return false;
    memcpy(callers, from, size);
    return true;
}
