/*
 * A heap whose allocation and release take constant time.
 *
 * Free blocks are kept in one list for each power of two, with a bitmap of the lists in use. A
 * request first tries the head of its own list, which reuses holes, then takes from the smallest
 * list whose blocks all fit. Only if there is none does it try a few more of its own list, so a
 * nearly full heap may refuse a request that one of many similar holes could have met.
 *
 * Each block knows its size and its lower neighbour, so a release merges at once. A request is cut
 * from the top of a free block, which therefore usually stays where it is in its list.
 */
#ifndef MOTTE_KERNEL_HEAP_H
#define MOTTE_KERNEL_HEAP_H

#include "kernel/arch.h"

#define MOTTE_HEAP_CLASSES 32

struct motte_heap {
    struct motte_block *lists[MOTTE_HEAP_CLASSES];
    uint32_t map;
    size_t least_free_bytes, allocations, free_bytes, releases; /* in pairs, as they change */
    uintptr_t key[MOTTE_HEAP_GUARD]; /* scrambles the links, so that an overrun cannot forge one */
};

struct motte_heap_survey {
    size_t blocks, smallest, largest; /* of the free blocks */
};

/* Gives the heap memory to hand out. Areas may come in any order. */
void motte_heap_add(struct motte_heap *heap, void *area, size_t size);

/* Returns memory aligned to 8 bytes, or null, also for 0 bytes. */
void *motte_heap_allocate(struct motte_heap *heap, size_t size);
void motte_heap_release(struct motte_heap *heap, void *memory);

/* How many bytes of the heap an allocation takes, and how many of them its owner may use. */
size_t motte_heap_block_size(const void *memory);
size_t motte_heap_usable_size(const void *memory);

/* Walks the lists without the lock, so nothing else may use the heap meanwhile. */
struct motte_heap_survey motte_heap_survey(const struct motte_heap *heap);

#endif
