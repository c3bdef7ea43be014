/* The other calls whose checks do not fit a row: they pass a structure, or depend on the world. */
#include "syscall/caller.h"

#include "kernel/timer.h"

#if MOTTE_CHECKED

MOTTE_CUSTOM(scheduler_release)
{
    return motte_running()->holds > 0 && motte_scheduler_release();
}

/* It needs no grant, so that a listing can step over the tasks that the caller may not look at. */
MOTTE_CUSTOM(task_older)
{
    motte_scheduler_hold();
    const struct motte_entry *entry = motte_registry_entry(a);
    const void *newer = entry != NULL && entry->kind == MOTTE_KIND_TASK ? entry->object : NULL;
    uintptr_t older = a == 0 || newer != NULL
                          ? motte_caller_handle(motte_task_older_in(MOTTE_TWO_WORLDS, newer))
                          : 0;

    (void)motte_scheduler_release();
    return older;
}

motte_checked_t motte_custom_task_idle;

/* The idle task's time is the processor's load, which any task may know. */
MOTTE_CUSTOM(task_run_time)
{
    void *task = a != 0 && a == motte_custom_task_idle(0, 0, 0, 0)
                     ? (void *)motte_registry_find((void *)a)
                     : motte_caller_task(MOTTE_WHO_TASK_OR_ISR, a);

    return task != NULL && ((struct motte_object *)task)->kind == MOTTE_KIND_TASK
               ? motte_task_run_time(task)
               : 0;
}

MOTTE_CUSTOM(task_set_regions)
{
    struct motte_task *task = motte_caller_task(MOTTE_WHO_PRIVILEGED, a);
    struct motte_region regions[MOTTE_TASK_REGIONS + 1];

    if (task == NULL || !motte_copy_in(regions, b, MOTTE_TASK_REGIONS * sizeof *regions))
        return MOTTE_ERROR_BAD_ARGUMENT;
    return motte_task_set_regions(task, regions);
}

/* A service needs no grant: its handle is private to the API layer, and gives access to
 * no timer. */
static void *service_of(uintptr_t handle)
{
    struct motte_object *object = motte_registry_find((void *)handle);

    return object != NULL && object->kind == MOTTE_KIND_TIMER_SERVICE ? object : NULL;
}

MOTTE_CUSTOM(timer_service_task)
{
    void *service = service_of(a);

    return service != NULL ? motte_timer_service_task(service) : 0;
}

/* The buffer is checked first, so that a refusal loses no job. */
MOTTE_CUSTOM(timer_service_next)
{
    void *service = service_of(a);
    struct motte_timer_job job;

    return service != NULL && transport_may_access(b, sizeof job, true) &&
           motte_timer_service_next(service, &job) && motte_copy_out(b, &job, sizeof job);
}

MOTTE_CUSTOM(timer_service_post)
{
    void *service = service_of(a);
    struct motte_timer_job job;

    return service != NULL && motte_copy_in(&job, b, sizeof job) &&
           motte_timer_service_post(service, &job, (motte_tick_t)c);
}

MOTTE_CUSTOM(timer_service_post_isr)
{
    void *service = service_of(a);
    struct motte_timer_job job;

    return service != NULL && motte_copy_in(&job, b, sizeof job)
               ? motte_timer_service_post_isr(service, &job)
               : 0;
}

#endif
