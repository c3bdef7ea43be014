/* The calls that create and delete objects, and so change the registry. Their caller
 * is privileged. */
#include "syscall/caller.h"

#include "kernel/events.h"
#include "kernel/mutex.h"
#include "kernel/stream.h"
#include "kernel/timer.h"

#if MOTTE_CHECKED

#define WHO       MOTTE_WHO_LIFECYCLE
#define DELETABLE (~(MOTTE_KINDS(TASK) | MOTTE_KINDS(TIMER_SERVICE)))

struct birth {
    uintptr_t handle;
    struct motte_entry *entry;
    void *object;
    void *storage;
    uint32_t error;
};

static void forget(struct motte_entry *entry)
{
    struct motte_object *object = entry->object;

    motte_registry_remove(entry);
    transport_disown(object);
}

static void leave_set(const struct motte_object *set)
{
    for (struct motte_entry *entry = motte_registry; entry != motte_registry + MOTTE_REGISTRY_SIZE;
         entry++) {
        struct motte_semaphore *member = (struct motte_semaphore *)entry->object;

        if (entry->handle != 0 && entry->kind <= MOTTE_KIND_QUEUE &&
            (void *)member->counter.set == set)
            member->counter.set = NULL;
    }
}

static bool delete_object(uintptr_t handle)
{
    motte_scheduler_hold();
    struct motte_object *object = motte_caller_object(WHO, handle, DELETABLE, MOTTE_USE_OWN);

    if (object != NULL) {
        if (MOTTE_SETS && object->kind == MOTTE_KIND_SET)
            leave_set(object);
        (void)motte_object_delete(object);
        forget(motte_registry_entry(handle));
    }
    (void)motte_scheduler_release();
    return object != NULL;
}

MOTTE_CUSTOM(object_delete)
{
    return delete_object(a);
}

/* Finds an entry and memory for an object of `size` bytes with `count` items of storage. Creating a
 * static object again, without deleting it, replaces it. */
static bool conceive(struct birth *birth, uintptr_t handle, size_t size, size_t count,
                     size_t item_size, uintptr_t storage)
{
    size_t extra;

    *birth = (struct birth){
        .handle = handle, .storage = (void *)storage, .error = MOTTE_ERROR_BAD_ARGUMENT};
    if (handle <= MOTTE_NAMELESS || (MOTTE_TWO_WORLDS && handle >= MOTTE_FIRST_PUBLISHED) ||
        __builtin_mul_overflow(count, item_size, &extra) ||
        (motte_registry_find((void *)handle) != NULL && !delete_object(handle)))
        return false;

    birth->error = MOTTE_ERROR_TOO_MANY_OBJECTS;
    birth->entry = motte_registry_reserve();
    if (birth->entry == NULL)
        return false;

    birth->error = MOTTE_ERROR_QUOTA;
    birth->object = transport_adopt(handle, size, extra, &birth->storage);
    if (birth->object == NULL)
        motte_registry_remove(birth->entry);
    return birth->object != NULL;
}

static uint32_t deliver(struct birth *birth, uint32_t error)
{
    if (error == MOTTE_OK) {
        motte_registry_add(birth->entry, birth->handle, birth->object, MOTTE_USE_ALL);
    } else {
        motte_registry_remove(birth->entry);
        transport_disown(birth->object);
    }
    return error;
}

MOTTE_CUSTOM(semaphore_init)
{
    struct birth birth;

    if (!conceive(&birth, a, sizeof(struct motte_semaphore), 0, 0, 0))
        return birth.error;
    return deliver(&birth, motte_semaphore_init(birth.object, (uint32_t)b, (uint32_t)c));
}

MOTTE_CUSTOM(mutex_init)
{
    struct birth birth;

    if (!conceive(&birth, a, sizeof(struct motte_mutex), 0, 0, 0))
        return birth.error;
    return deliver(&birth, motte_mutex_init(birth.object, b != 0));
}

MOTTE_CUSTOM(queue_init)
{
    struct birth birth;

    if (!conceive(&birth, a, sizeof(struct motte_queue), b, c, d))
        return birth.error;
    return deliver(&birth, motte_queue_init(birth.object, (uint32_t)b, c, birth.storage));
}

MOTTE_CUSTOM(set_init)
{
    struct birth birth;

    if (!conceive(&birth, a, sizeof(struct motte_queue), b, sizeof(void *), c))
        return birth.error;
    return deliver(&birth, motte_set_init(birth.object, (uint32_t)b, birth.storage));
}

MOTTE_CUSTOM(events_init)
{
    struct birth birth;

    if (!conceive(&birth, a, sizeof(struct motte_events), 0, 0, 0))
        return birth.error;
    return deliver(&birth, motte_events_init(birth.object));
}

MOTTE_CUSTOM(stream_init)
{
    struct motte_stream_spec spec;
    struct birth birth;

    if (!motte_copy_in(&spec, b, sizeof spec))
        return MOTTE_ERROR_BAD_ARGUMENT;
    if (!conceive(&birth, a, sizeof(struct motte_stream), spec.size, 1, (uintptr_t)spec.storage))
        return birth.error;
    spec.storage = birth.storage;
    return deliver(&birth, motte_stream_init(birth.object, &spec));
}

MOTTE_CUSTOM(timer_service_init)
{
    struct birth birth;

    if (!conceive(&birth, a, sizeof(struct motte_timer_service), b, sizeof(struct motte_timer_job),
                  c))
        return birth.error;
    return deliver(&birth, motte_timer_service_init(birth.object, (uint32_t)b, birth.storage));
}

MOTTE_CUSTOM(timer_init)
{
    void *service = motte_caller_object(WHO, b, MOTTE_KINDS(TIMER_SERVICE), MOTTE_USE_OWN);
    struct motte_timer_spec spec;
    struct birth birth;

    if (service == NULL || !motte_copy_in(&spec, c, sizeof spec))
        return MOTTE_ERROR_BAD_ARGUMENT;
    if (!conceive(&birth, a, sizeof(struct motte_timer), 0, 0, 0))
        return birth.error;
    return deliver(&birth, motte_timer_init(birth.object, service, &spec));
}

/* The kernel writes the first frame to the stack, so that must be the caller's memory. The entry
 * and the regions need no check: the task runs in the caller's world, and cannot have more than it
 * has. */
MOTTE_CUSTOM(task_init)
{
    struct motte_task_spec spec;
    char name[MOTTE_NAME_SIZE];
    struct birth birth;

    if (!motte_copy_in(&spec, b, sizeof spec) ||
        !motte_copy_in(name, (uintptr_t)spec.name, sizeof name) ||
        (uintptr_t)spec.stack % sizeof *spec.stack != 0 ||
        !(transport_is_trusted() ||
          transport_may_access((uintptr_t)spec.stack, spec.stack_size, true)))
        return MOTTE_ERROR_BAD_ARGUMENT;
    if (!conceive(&birth, a, sizeof(struct motte_task), 0, 0, 0))
        return birth.error;

    struct motte_task *task = birth.object;

    memcpy(task->name, name, sizeof name - 1);
    return deliver(&birth, motte_task_init(task, &spec));
}

MOTTE_CUSTOM(task_reap)
{
    struct motte_task *task;

    while ((task = motte_task_reap_in(MOTTE_TWO_WORLDS)) != NULL) {
        uintptr_t handle = motte_caller_handle(task);

        if (handle != 0) {
            forget(motte_registry_entry(handle));
            return handle;
        }
        transport_disown(&task->object);
    }
    return 0;
}

MOTTE_CUSTOM(object_grant)
{
    motte_scheduler_hold();
    struct motte_task *task = motte_caller_task(WHO, a);
    const struct motte_entry *entry = motte_registry_entry(b);

    if (task != NULL && entry != NULL)
        motte_registry_grant(task, entry, c != 0);
    (void)motte_scheduler_release();
    return 0;
}

#endif
