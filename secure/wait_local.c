/* Waiting in secure code when the kernel is in the same image. */
#include "secure/wait.h"

#include "kernel/scheduler.h"

motte_pair_t motte_secure_sleep(uint32_t rings_seen, uint32_t ticks)
{
    return MOTTE_CALL(doorbell_wait)(rings_seen, ticks);
}

/* A handler above the kernel's ceiling may not touch the kernel, so it leaves the ring to the tick.
 */
void motte_secure_ring(void)
{
    uint32_t exception = motte_cpu_exception();

    if (exception != 0 &&
        (exception < EXCEPTION_IRQ0 || ARM_NVIC_IPR(exception - EXCEPTION_IRQ0) < MOTTE_CEILING))
        motte_doorbell_ring_later();
    else
        motte_doorbell_ring();
}

uint32_t motte_secure_self(void)
{
    return motte_running()->current != NULL ? (uintptr_t)motte_running()->current : 1;
}

bool motte_secure_is_alive(uint32_t name)
{
    const struct motte_task *task;

    if (motte_cpu_exception() != 0)
        return true; /* a handler cannot hold the list still */
    motte_scheduler_hold();
    for (task = motte_all_tasks; task != NULL && (uintptr_t)task != name;)
        task = task->older;

    bool alive = task != NULL && task->state != MOTTE_DEAD;
    (void)motte_scheduler_release();
    return alive;
}
