/*
 * The caller is an unprivileged task that came in by SVC. Privileged code goes straight to the
 * kernel, except for the calls that change the registry. An object is its own handle.
 */
#ifndef MOTTE_TRANSPORT_H
#define MOTTE_TRANSPORT_H

MOTTE_INLINE bool transport_is_trusted(void)
{
    const struct motte_task *current = motte_running()->current;

    return current == NULL || motte_cpu_exception() != 0 || !arch_is_unprivileged(&current->arch);
}

MOTTE_INLINE bool transport_is_privileged(enum motte_who who)
{
    return (who & MOTTE_WHO_LIFECYCLE) != 0 && transport_is_trusted();
}

MOTTE_INLINE bool transport_is_task(void)
{
    return true;
}

MOTTE_INLINE bool transport_may_access(uintptr_t address, size_t size, bool write)
{
    return arch_unprivileged_may_access(address, size, write);
}

MOTTE_INLINE motte_key_t transport_lock(void)
{
    return arch_lock();
}

MOTTE_INLINE void transport_unlock(motte_key_t key)
{
    arch_unlock_lazily(key);
}

MOTTE_INLINE void *transport_adopt(uintptr_t handle, size_t size, size_t extra, void **storage)
{
    (void)size, (void)extra, (void)storage;
    return (void *)handle;
}

MOTTE_INLINE void transport_disown(struct motte_object *object)
{
    (void)object;
}

#endif
