/*
 * Queues of fixed-size items: a semaphore that counts the items, and a ring of storage.
 * A queue set is a queue of handles, to which a member adds its own for each item that it gets.
 */
#ifndef MOTTE_KERNEL_QUEUE_H
#define MOTTE_KERNEL_QUEUE_H

#include "kernel/copy.h"
#include "kernel/semaphore.h"

struct motte_queue {
    struct motte_semaphore semaphore;
    uint8_t *write;   /* where the next item goes */
    size_t item_size; /* never 0: such a queue is a semaphore */
    uint8_t *read;    /* the oldest item */
    uint8_t *begin, *end;
};

/* Semaphores and mutexes are queues without storage, as far as callers can tell. */
MOTTE_INLINE bool motte_has_storage(const void *handle)
{
    return ((const struct motte_object *)handle)->kind >= MOTTE_KIND_QUEUE;
}

/* Items up to this size are copied with the lock held in every layout. */
#define MOTTE_SHORT_ITEM 64u

MOTTE_INLINE uint8_t *motte_queue_wrap(const struct motte_queue *queue, const void *slot)
{
    return slot == queue->end ? queue->begin : (uint8_t *)(uintptr_t)slot;
}

#endif
