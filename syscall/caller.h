/*
 * The checks on an untrusted caller: an unprivileged task, or the non-secure world.
 *
 * What the caller passes is only a number until it has been checked, hence uintptr_t. A refused
 * call changes nothing and returns 0, or an error where the call returns one. None of this depends
 * on assertions. <transport.h> says who the caller is:
 *
 *   bool transport_is_privileged(who)    whether it may make the calls that create and delete
 *   bool transport_is_trusted(void)      whether its buffers need no check at all
 *   bool transport_is_task(void)         whether it is the current task, and not a handler
 *   bool transport_may_access(address, size, write)
 *   motte_key_t transport_lock(void), transport_unlock(key)    keep other callers off the registry
 *   void *transport_adopt(handle, size, extra, &storage)       the memory for a new object
 *   void transport_disown(object)
 */
#ifndef MOTTE_SYSCALL_CALLER_H
#define MOTTE_SYSCALL_CALLER_H

#include "kernel/queue.h"
#include "syscall/registry.h"

enum motte_who {
    MOTTE_WHO_PRIVILEGED = 0,
    MOTTE_WHO_TASK = 1,
    MOTTE_WHO_ISR = 2,
    MOTTE_WHO_TASK_OR_ISR = MOTTE_WHO_TASK | MOTTE_WHO_ISR,
    MOTTE_WHO_LIFECYCLE = 4,
    MOTTE_WHO_CREATE = MOTTE_WHO_LIFECYCLE | 8
};

#include <transport.h>

#define MOTTE_KINDS(kind) (1u << MOTTE_KIND_##kind)

typedef motte_pair_t motte_checked_t(uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d);

/* Defines a hand-checked call. Its row in the table says who may make it. */
#define MOTTE_CUSTOM(name)                                                                         \
    motte_checked_t motte_custom_##name;                                                           \
    motte_pair_t motte_custom_##name(                                                              \
        __attribute__((unused)) uintptr_t a, __attribute__((unused)) uintptr_t b,                  \
        __attribute__((unused)) uintptr_t c, __attribute__((unused)) uintptr_t d)

MOTTE_INLINE bool motte_is_granted(const struct motte_task *task, const struct motte_entry *entry)
{
    size_t slot = (size_t)(entry - motte_registry);
    uint32_t word = MOTTE_ACCESS_LISTS ? task->rights[0].granted[slot / 32] : UINT32_MAX;

    /* A rotation, since that needs no masking of the count. A task always has access to itself. */
    return MOTTE_LIKELY(((word >> slot % 32 | word << -slot % 32) & 1) != 0) ||
           entry->object == &task->object;
}

/* The object behind a handle, if it is of one of `kinds` and the caller may use it in this way. */
MOTTE_HOT void *motte_caller_object(enum motte_who who, uintptr_t handle, uint32_t kinds,
                                    uint32_t use)
{
    motte_key_t key = transport_lock();
    const struct motte_entry *entry = motte_registry_entry(handle);
    void *object = NULL;

    if (MOTTE_LIKELY(entry != NULL && (kinds >> entry->kind & 1) != 0 &&
                     (!MOTTE_TWO_WORLDS || (entry->uses & use) == use) &&
                     (!MOTTE_ACCESS_LISTS || transport_is_privileged(who) ||
                      motte_is_granted(motte_running()->current, entry)))) {
        object = entry->object;
        if (object == NULL)
            __builtin_unreachable();
    }
    transport_unlock(key);
    return object;
}

/* Whether an object belongs to the caller's world. All else is invisible to it. */
MOTTE_INLINE bool motte_is_visible(const struct motte_object *object)
{
    return object != NULL && (!MOTTE_TWO_WORLDS || motte_is_foreign(object));
}

MOTTE_INLINE uintptr_t motte_caller_handle(void *object)
{
    if (!motte_is_visible(object))
        return 0;

    uintptr_t handle = (uintptr_t)motte_handle_of(object);
    return MOTTE_TWO_WORLDS && handle == MOTTE_NAMELESS ? 0 : handle;
}

/* As motte_caller_object, and 0 is the current task. */
MOTTE_INLINE struct motte_task *motte_caller_task(enum motte_who who, uintptr_t handle)
{
    struct motte_task *current = motte_running()->current;

    if (handle != 0)
        return motte_caller_object(who, handle, MOTTE_KINDS(TASK), MOTTE_USE_OWN);
    return current != NULL && motte_is_visible(&current->object) ? current : NULL;
}

/* Copy once, then use the copy: the caller's memory may change at any time. */
bool motte_copy_in(void *to, uintptr_t from, size_t size);
bool motte_copy_out(uintptr_t to, const void *from, size_t size);

#endif
