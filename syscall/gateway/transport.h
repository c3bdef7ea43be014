/*
 * The caller is the non-secure world, privileged or not, through the secure gateway. A call runs
 * with all non-secure interrupts and the common switch masked, except while it is blocked. So
 * nothing non-secure can change an argument or delete an object under it, and the registry needs no
 * lock.
 */
#ifndef MOTTE_TRANSPORT_H
#define MOTTE_TRANSPORT_H

MOTTE_INLINE bool transport_is_trusted(void)
{
    return false;
}

MOTTE_INLINE bool transport_is_privileged(enum motte_who who)
{
    (void)who;
    return (READ_SPECIAL(control_ns) & CONTROL_NPRIV) == 0 || motte_cpu_exception() != 0;
}

MOTTE_INLINE bool transport_is_task(void)
{
    return motte_cpu_exception() == 0 && MOTTE_COMMON->current->arch.standing == ARCH_TASK_FOREIGN;
}

MOTTE_INLINE bool transport_may_access(uintptr_t address, size_t size, bool write)
{
    return size == 0 || RANGE_HAS(tta, address, size, write ? TT_NS_WRITE : TT_NS_READ);
}

MOTTE_INLINE motte_key_t transport_lock(void)
{
    return 0;
}

MOTTE_INLINE void transport_unlock(motte_key_t key)
{
    (void)key;
}

/* The twin and its storage come from the quota. The caller's own memory is never read
 * or written. */
void *transport_adopt(uintptr_t handle, size_t size, size_t extra, void **storage);
void transport_disown(struct motte_object *object);

#endif
