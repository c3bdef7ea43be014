/* Waiting in secure code when the kernel is in the same image. */
#include "secure/wait.h"

#include "kernel/scheduler.h"

motte_pair_t motte_secure_sleep(uint32_t rings_seen, uint32_t ticks)
{
    return MOTTE_CALL(doorbell_wait)(rings_seen, ticks);
}

/* A handler above the kernel's ceiling may not touch the kernel, so it leaves the ring to
 * the tick. */
void motte_secure_ring(void)
{
    uint32_t exception = motte_cpu_exception();

    if (exception != 0 &&
        (exception < EXCEPTION_IRQ0 || ARM_NVIC_IPR(exception - EXCEPTION_IRQ0) < MOTTE_CEILING))
        motte_doorbell_ring_later();
    else
        motte_doorbell_ring();
}

/* Not the task's address: a lock can outlive its holder, whose memory the next task may get. Names
 * are even and 1 is no task's. */
uint32_t motte_secure_self(void)
{
    static uint32_t names;
    struct motte_task *self = motte_running()->current;

    if (self == NULL)
        return 1;
    while (self->lock_name[0] == 0)
        self->lock_name[0] = __atomic_add_fetch(&names, 2, __ATOMIC_RELAXED);
    return self->lock_name[0];
}

bool motte_secure_is_alive(uint32_t name)
{
    const struct motte_task *task;

    if (motte_cpu_exception() != 0)
        return true; /* a handler cannot hold the list still */
    motte_scheduler_hold();
    for (task = motte_all_tasks; task != NULL && task->lock_name[0] != name;)
        task = task->older;

    bool alive = task != NULL && task->state != MOTTE_DEAD;
    (void)motte_scheduler_release();
    return alive;
}
