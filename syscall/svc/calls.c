/* The calls that mean something else in each transport. Here there is one world. */
#include "syscall/caller.h"

#if MOTTE_CHECKED

MOTTE_CUSTOM(scheduler_state)
{
    return motte_scheduler_state();
}

MOTTE_CUSTOM(task_idle)
{
    return (uintptr_t)motte_task_idle();
}

MOTTE_CUSTOM(task_count)
{
    return motte_task_count();
}

/* An unprivileged task cannot start the scheduler, and there is no other world to speak to. */
MOTTE_CUSTOM(scheduler_start)
{
    return 0;
}

#define REFUSED(name)                                                                              \
    motte_checked_t motte_custom_##name __attribute__((alias("motte_custom_scheduler_start")))

REFUSED(world_hello);
REFUSED(world_failed);
REFUSED(world_heartbeat);
REFUSED(world_lookup);

#endif
