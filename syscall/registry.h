/*
 * The objects that untrusted callers can name. A handle is looked up here and never followed, so an
 * invented or stale one finds nothing. Handles are addresses, as FreeRTOS applications expect.
 */
#ifndef MOTTE_SYSCALL_REGISTRY_H
#define MOTTE_SYSCALL_REGISTRY_H

#include "kernel/task.h"

#include <transport_limits.h>

/* What a handle allows. A published object allows some; the caller's own objects allow all. */
enum motte_use {
    MOTTE_USE_LOOK = 0,
    MOTTE_USE_SEND = 1,
    MOTTE_USE_RECEIVE = 2,
    MOTTE_USE_OWN = 4,
    MOTTE_USE_ALL = 7
};

/* Handles that no object's memory can have. */
#define MOTTE_NAMELESS        ((uintptr_t)1) /* the thread that runs the non-secure main() */
#define MOTTE_FIRST_PUBLISHED ((uintptr_t)0xF0000000u)

struct motte_entry {
    uintptr_t handle; /* 0 if the entry is free */
    struct motte_entry *next;
    struct motte_object *object;
    uint8_t kind; /* kept here, since a static object may lie where its users can write */
    uint8_t uses;
};

extern struct motte_entry motte_registry[MOTTE_REGISTRY_SIZE];
extern struct motte_entry *motte_registry_chains[1u << MOTTE_REGISTRY_CHAINS_LOG2];

MOTTE_INLINE struct motte_entry **motte_registry_chain(uintptr_t handle)
{
    return &motte_registry_chains[(uint32_t)handle * 0x9E3779B1u >>
                                  (32 - MOTTE_REGISTRY_CHAINS_LOG2)];
}

MOTTE_INLINE struct motte_entry *motte_registry_entry(uintptr_t handle)
{
    struct motte_entry *entry = *motte_registry_chain(handle);

    while (MOTTE_LIKELY(entry != NULL) && MOTTE_UNLIKELY(entry->handle != handle))
        entry = entry->next;
    return entry;
}

/* A free entry for the caller to fill in and add, or give back with motte_registry_remove. */
struct motte_entry *motte_registry_reserve(void);
void motte_registry_add(struct motte_entry *entry, uintptr_t handle, struct motte_object *object,
                        uint32_t uses);

/* Also takes back every grant of it, which would pass to the next object in its place. */
void motte_registry_remove(struct motte_entry *entry);

void motte_registry_grant(struct motte_task *task, const struct motte_entry *entry, bool granted);

/* Forgets all entries, reserved ones too. */
void motte_registry_clear(void);

#endif
