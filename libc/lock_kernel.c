/* The C library's locks, in an image that has the kernel's API. */
#include "libc/lock.h"

#include "arch/system.h"
#include "kernel/mutex.h"

/* A protected task must not wait for a common one, so each scheduler has its own streams
 * and lock. */
static struct motte_mutex mutexes[1 + MOTTE_TWO_WORLDS];
static bool ready[1 + MOTTE_TWO_WORLDS];

static bool can_wait(void)
{
    return motte_cpu_exception() == 0 && motte_cpu_thread_is_privileged() &&
           READ_SPECIAL(primask) == 0 && READ_SPECIAL(basepri) == arch_resting_mask() &&
           MOTTE_CALL(scheduler_state)() == MOTTE_STARTED;
}

static size_t my_lock(void)
{
    return MOTTE_TWO_WORLDS && motte_running() != MOTTE_COMMON;
}

/* The mutex is robust, so deleting a task in mid-printf does not silence the others. */
bool motte_stdio_lock(void)
{
    size_t mine = my_lock();

    if (!can_wait())
        return false;
    if (!ready[mine]) {
        MOTTE_CALL(scheduler_hold)();
        ready[mine] = ready[mine] || MOTTE_CALL(mutex_init)(&mutexes[mine], true) == MOTTE_OK;
        (void)MOTTE_CALL(scheduler_release)();
    }
    return ready[mine] && MOTTE_CALL(mutex_take_recursive)(&mutexes[mine], MOTTE_FOREVER);
}

void motte_stdio_unlock(void)
{
    (void)MOTTE_CALL(mutex_give_recursive)(&mutexes[my_lock()]);
}

/* malloc is also called where nothing can wait, as when a task is reaped. */
#if !MOTTE_SECURE_IMAGE
__attribute__((weak, used)) void __malloc_lock(struct _reent *unused)
{
    (void)unused;
    if (motte_cpu_exception() == 0)
        MOTTE_CALL(scheduler_hold)();
}

__attribute__((weak, used)) void __malloc_unlock(struct _reent *unused)
{
    (void)unused;
    if (motte_cpu_exception() == 0)
        (void)MOTTE_CALL(scheduler_release)();
}
#endif
