/* Queue sets. queue.h has the model. */
#include "kernel/queue.h"

/* `storage` holds `length` pointers. */
uint32_t motte_set_init(void *handle, uint32_t length, void *storage)
{
    uint32_t error = motte_queue_init(handle, length, sizeof(void *), storage);

    if (error == MOTTE_OK)
        ((struct motte_object *)handle)->kind = MOTTE_KIND_SET;
    return error;
}

/* A set that is shorter than its members together loses the entry, but the item stays queued. */
struct motte_task *motte_set_announce_locked(struct motte_semaphore *member)
{
    struct motte_queue *set = member->counter.set;
    struct motte_counter *counter = &set->semaphore.counter;
    void *handle = motte_handle_of(&member->object);

    if (counter->count == counter->limit)
        return NULL;
    MOTTE_TRACE(QUEUE_SET_SEND, ((void *)set));
    memcpy(set->write, &handle, sizeof handle);
    set->write = motte_queue_wrap(set, set->write + sizeof handle);
    counter->count++;
    return motte_wake_first_locked(&counter->takers);
}

/* Only an empty object can join or leave, or the set's entries would not match its items. */
static bool change_set(struct motte_semaphore *member, struct motte_queue *from,
                       struct motte_queue *to)
{
    motte_key_t key = arch_lock();
    bool possible = member->counter.set == from && motte_queue_get(member, MOTTE_QUEUE_COUNT) == 0;

    if (possible)
        member->counter.set = to;
    arch_unlock_lazily(key);
    return possible;
}

bool motte_set_add(void *set, void *member)
{
    const struct motte_queue *queue = set;

    /* Any queue of pointers serves as a set for a trusted caller, as in FreeRTOS. */
    if (!MOTTE_SETS || !motte_has_storage(set) || queue->item_size != sizeof(void *))
        return false;
    return change_set(member, NULL, set);
}

bool motte_set_remove(void *set, void *member)
{
    return change_set(member, set, NULL);
}

/* Returns a member's handle, or 0. */
uintptr_t motte_set_select(void *set, motte_tick_t ticks)
{
    const struct motte_queue *queue = set;
    void *handle = NULL;

    if (motte_has_storage(set) && queue->item_size == sizeof handle)
        (void)motte_queue_receive(set, &handle, ticks);
    return (uintptr_t)handle;
}
