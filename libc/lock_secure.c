/* The C library's locks in the secure image. */
#include "libc/lock.h"

#include "kernel/arch.h"
#include "motte/secure.h"

/* With a kernel in this image, lock_kernel.c has the streams' lock. */
#if !MOTTE_TWO_WORLDS
static struct motte_secure_lock streams;

bool motte_stdio_lock(void)
{
    enum motte_wait_result result = motte_secure_lock_take(&streams, MOTTE_WAIT_FOREVER);

    return result == MOTTE_WAIT_OK || result == MOTTE_WAIT_OWNER_DIED;
}

void motte_stdio_unlock(void)
{
    motte_secure_lock_give(&streams);
}
#endif

/* The non-secure world cannot be trusted to leave a task alone in malloc, so it is masked. */
static uint32_t depth;
static motte_key_t outer_key;

__attribute__((weak, used)) void __malloc_lock(struct _reent *unused)
{
    motte_key_t key = arch_lock();

    (void)unused;
    if (depth++ == 0)
        outer_key = key;
}

__attribute__((weak, used)) void __malloc_unlock(struct _reent *unused)
{
    (void)unused;
    if (--depth == 0)
        arch_unlock(outer_key);
}
