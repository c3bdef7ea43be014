/* The header that every kernel object begins with. */
#ifndef MOTTE_KERNEL_OBJECT_H
#define MOTTE_KERNEL_OBJECT_H

#include "kernel/arch.h"

/* Semaphores and mutexes come before queues, so that one comparison tells them apart. */
enum motte_kind {
    MOTTE_KIND_NONE,
    MOTTE_KIND_SEMAPHORE,
    MOTTE_KIND_MUTEX,
    MOTTE_KIND_QUEUE,
    MOTTE_KIND_SET,
    MOTTE_KIND_TASK,
    MOTTE_KIND_EVENTS,
    MOTTE_KIND_STREAM,
    MOTTE_KIND_TIMER,
    MOTTE_KIND_TIMER_SERVICE
};

struct motte_object {
    _Alignas(void *) uint8_t kind;
    uint8_t quick_mask; /* see queue.c */

    /* But for `published`, these are the API layer's own, and the kernel never reads them. */
    uint8_t type;
    uint8_t on_heap : 2;
    bool published : 1; /* the non-secure world may use this secure object */
    uintptr_t number[MOTTE_NUMBERED];

    /* A secure kernel keeps a twin of each non-secure object. This is the non-secure handle of a
     * twin, and null in a secure object. */
    void *alias[MOTTE_TWO_WORLDS];
};

MOTTE_INLINE bool motte_is_foreign(const struct motte_object *object)
{
    return MOTTE_TWO_WORLDS && object->alias[0] != NULL;
}

/* What the object's owner calls it. */
MOTTE_INLINE void *motte_handle_of(struct motte_object *object)
{
    return motte_is_foreign(object) ? object->alias[0] : object;
}

/* In builds with untrusted callers, syscall/ supplies these two. */

/* The live object that a handle names, or null. */
struct motte_object *motte_registry_find(const void *handle);

/* Whether the buffer of the call that the task is blocked in is still the task's to use. */
bool motte_caller_still_valid(const struct motte_task *task);

#endif
