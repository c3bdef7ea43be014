/* The calls that mean something else in each transport. Here they concern the non-secure world. */
#include "syscall/caller.h"

#include "secure/kernel/world.h"
#include "syscall/gateway/signature.h"

void *transport_adopt(uintptr_t handle, size_t size, size_t extra, void **storage)
{
    struct motte_object *twin =
        extra <= SIZE_MAX - size ? motte_heap_allocate(&motte_world.quota, size + extra) : NULL;

    if (twin == NULL)
        return NULL;
    memset(twin, 0, size);
    twin->alias[0] = (void *)handle;
    *storage = (char *)twin + size;
    return twin;
}

void transport_disown(struct motte_object *object)
{
    motte_heap_release(&motte_world.quota, object);
}

MOTTE_CUSTOM(world_hello)
{
    return a == MOTTE_GATEWAY_SIGNATURE;
}

/* Whatever the report says is only the other world's word. */
MOTTE_CUSTOM(world_failed)
{
    struct motte_fault told;

    if (!motte_copy_in(&told, a, sizeof told))
        memset(&told, 0, sizeof told);

    const struct motte_fault fault = {.cause = told.cause,
                                      .pc = told.pc,
                                      .address = told.address,
                                      .exception = told.exception,
                                      .has_address = *(const uint8_t *)&told.has_address != 0};

    motte_world_give_up(&fault);
}

/* One that comes too late is no use: the tick has already taken the world's stacks away. */
MOTTE_CUSTOM(world_heartbeat)
{
    motte_key_t key = arch_lock();

    if (!motte_world_is_overdue())
        motte_world.silent_ticks = 0;
    arch_unlock_lazily(key);
    return 0;
}

MOTTE_CUSTOM(world_lookup)
{
    char name[MOTTE_LONGEST_PUBLISHED_NAME + 1];

    if (b >= sizeof name || !motte_copy_in(name, a, b))
        return 0;
    name[b] = '\0';
    return motte_published_handle(name);
}

MOTTE_CUSTOM(scheduler_start)
{
    struct motte_task *idle =
        motte_caller_object(MOTTE_WHO_PRIVILEGED, a, MOTTE_KINDS(TASK), MOTTE_USE_OWN);

    if (idle != NULL && !motte_world.started)
        motte_world_open(a, (uint32_t)b);
    return 0;
}

MOTTE_CUSTOM(scheduler_state)
{
    return motte_world.started ? motte_scheduler_state() : MOTTE_NOT_STARTED;
}

MOTTE_CUSTOM(task_idle)
{
    return motte_world.idle;
}

/* The thread that runs main() is no task to the application. */
MOTTE_CUSTOM(task_count)
{
    return motte_task_count_in(true) - (motte_world.main != NULL);
}
