/* The registry of handles. registry.h has the model. */
#include "syscall/caller.h"

#if MOTTE_CHECKED

struct motte_entry motte_registry[MOTTE_REGISTRY_SIZE];
struct motte_entry *motte_registry_chains[1u << MOTTE_REGISTRY_CHAINS_LOG2];

static struct motte_entry *returned;
static uint32_t ever_used;

struct motte_entry *motte_registry_reserve(void)
{
    motte_key_t key = transport_lock();
    struct motte_entry *entry = returned;

    if (entry != NULL)
        returned = entry->next;
    else if (ever_used < MOTTE_REGISTRY_SIZE)
        entry = &motte_registry[ever_used++];
    transport_unlock(key);
    return entry;
}

void motte_registry_add(struct motte_entry *entry, uintptr_t handle, struct motte_object *object,
                        uint32_t uses)
{
    struct motte_entry **chain = motte_registry_chain(handle);
    motte_key_t key = transport_lock();

    *entry = (struct motte_entry){handle, *chain, object, object->kind, (uint8_t)uses};
    *chain = entry;
    transport_unlock(key);
}

void motte_registry_grant(struct motte_task *task, const struct motte_entry *entry, bool granted)
{
    if (MOTTE_ACCESS_LISTS) {
        size_t slot = (size_t)(entry - motte_registry);
        uint32_t *word = &task->rights[0].granted[slot / 32], bit = 1u << slot % 32;
        motte_key_t key = transport_lock();

        *word = granted ? *word | bit : *word & ~bit;
        transport_unlock(key);
    }
}

void motte_registry_remove(struct motte_entry *entry)
{
    motte_scheduler_hold();
    for (struct motte_task *task = motte_all_tasks; task != NULL && MOTTE_ACCESS_LISTS;
         task = task->older)
        motte_registry_grant(task, entry, false);

    motte_key_t key = transport_lock();

    if (entry->handle != 0) {
        struct motte_entry **link = motte_registry_chain(entry->handle);

        while (*link != entry)
            link = &(*link)->next;
        *link = entry->next;
    }
    *entry = (struct motte_entry){.next = returned};
    returned = entry;
    transport_unlock(key);
    (void)motte_scheduler_release();
}

void motte_registry_clear(void)
{
    memset(motte_registry, 0, ever_used * sizeof *motte_registry);
    memset(motte_registry_chains, 0, sizeof motte_registry_chains);
    returned = NULL;
    ever_used = 0;
}

struct motte_object *motte_registry_find(const void *handle)
{
    motte_key_t key = transport_lock();
    const struct motte_entry *entry = motte_registry_entry((uintptr_t)handle);
    struct motte_object *object = entry != NULL ? entry->object : NULL;

    transport_unlock(key);
    return object;
}

#endif
