/* The heap. heap.h has the model. */
#include "kernel/heap.h"

struct motte_block {
    size_t below; /* the size of the block below this one, if that is free; otherwise 0 */
    size_t size;  /* with this header; plus IN_USE */

    /* Only in a free block. `back` is the link that points at it. */
    struct motte_block *next;
    struct motte_block **back;
};

#define IN_USE     1u
#define ALIGNMENT  8u
#define HEADER     offsetof(struct motte_block, next)
#define SMALLEST   sizeof(struct motte_block)
#define LARGEST    0x80000000u
#define LAST_TRIES 8

static inline struct motte_block *block_at(const void *base, size_t offset)
{
    return (struct motte_block *)((uintptr_t)base + offset);
}

static inline uint32_t class_of(size_t size)
{
    return 31 - arch_leading_zeros((uint32_t)size);
}

/* Links are stored scrambled, and the same operation undoes it. */
static inline void *scramble(const struct motte_heap *heap, const void *link)
{
    return (void *)((uintptr_t)link ^ (MOTTE_HEAP_GUARD && link != NULL ? heap->key[0] : 0));
}

static MOTTE_HOT void list_add(struct motte_heap *heap, struct motte_block *block)
{
    uint32_t rank = class_of(block->size);
    struct motte_block *first = scramble(heap, heap->lists[rank]);

    block->next = heap->lists[rank];
    block->back = scramble(heap, &heap->lists[rank]);
    if (first != NULL)
        first->back = scramble(heap, &block->next);
    heap->lists[rank] = scramble(heap, block);
    heap->map |= 1u << rank;
}

static MOTTE_HOT void list_remove(struct motte_heap *heap, struct motte_block *block)
{
    uint32_t rank = class_of(block->size);
    struct motte_block *next = scramble(heap, block->next), **back = scramble(heap, block->back);

    if (MOTTE_HEAP_GUARD && (((uintptr_t)next | (uintptr_t)back) % sizeof(void *) != 0 ||
                             back == NULL || scramble(heap, *back) != block))
        motte_fatal(MOTTE_ERROR_HEAP_CORRUPT);
    *back = block->next;
    if (next != NULL)
        next->back = block->back;
    else if (heap->lists[rank] == NULL)
        heap->map &= ~(1u << rank);
}

static MOTTE_OUT_OF_LINE void move_to_class(struct motte_heap *heap, struct motte_block *block,
                                            size_t size)
{
    list_remove(heap, block);
    block->size = size;
    list_add(heap, block);
}

/* Two sizes are of one class if they differ only below their top bit. */
static MOTTE_HOT void resize_free(struct motte_heap *heap, struct motte_block *block, size_t size)
{
    if (MOTTE_LIKELY((block->size ^ size) < (block->size & size)))
        block->size = size;
    else
        move_to_class(heap, block, size);
}

/* Counts a call, and returns the free bytes after it. */
static MOTTE_HOT size_t account(struct motte_heap *heap, size_t *count, size_t freed)
{
    size_t calls = *count, free_bytes = heap->free_bytes;

    MOTTE_TOGETHER(calls, free_bytes);
    calls++;
    free_bytes += freed;
    MOTTE_TOGETHER(calls, free_bytes);
    *count = calls;
    heap->free_bytes = free_bytes;
    MOTTE_END_STEP();
    return free_bytes;
}

void motte_heap_add(struct motte_heap *heap, void *area, size_t size)
{
    size_t skipped = -(uintptr_t)area % ALIGNMENT;

    if (size < skipped + SMALLEST + HEADER)
        return;
    size = (size - skipped - HEADER) / ALIGNMENT * ALIGNMENT;
    size = size < LARGEST ? size : LARGEST - ALIGNMENT;

    /* One free block, and above it a header that is forever in use, so that no merge leaves the
     * area. */
    struct motte_block *block = block_at(area, skipped), *fence = block_at(block, size);
    motte_key_t key = arch_lock();

    block->below = 0;
    block->size = fence->below = size;
    fence->size = IN_USE;
    list_add(heap, block);
    heap->free_bytes += size;
    heap->least_free_bytes += size;
    arch_unlock_lazily(key);
}

static MOTTE_HOT struct motte_block *find_locked(const struct motte_heap *heap, size_t size)
{
    uint32_t rank = class_of(size);
    struct motte_block *block = scramble(heap, heap->lists[rank]);

    if (block != NULL && block->size >= size)
        return block;

    uint32_t larger = heap->map & (~1u << rank);

    if (MOTTE_LIKELY(larger != 0)) {
        block = scramble(heap, heap->lists[__builtin_ctz(larger)]);
        MOTTE_ASSUME(MOTTE_HEAP_GUARD || block != NULL);
        return block;
    }

    for (uint32_t tries = 0; block != NULL && tries < LAST_TRIES; tries++) {
        if (block->size >= size)
            return block;
        block = scramble(heap, block->next);
    }
    return NULL;
}

void *motte_heap_allocate(struct motte_heap *heap, size_t size)
{
    if (MOTTE_UNLIKELY(size - 1 >= LARGEST / 2))
        return NULL;
    size = (size + HEADER + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (SMALLEST > HEADER + ALIGNMENT && size < SMALLEST)
        size = SMALLEST;

    motte_key_t key = arch_lock();
    struct motte_block *block = find_locked(heap, size);

    if (MOTTE_UNLIKELY(block == NULL)) {
        arch_unlock_lazily(key);
        return NULL;
    }
    size_t rest = block->size - size;

    block_at(block, block->size)->below = 0;
    if (MOTTE_LIKELY(rest >= SMALLEST)) {
        resize_free(heap, block, rest);
        block = block_at(block, rest);
        block->below = rest;
    } else {
        list_remove(heap, block);
        size = block->size;
    }
    block->size = size + IN_USE;

    size_t free_bytes = account(heap, &heap->allocations, -size);

    if (MOTTE_UNLIKELY(free_bytes < heap->least_free_bytes))
        heap->least_free_bytes = free_bytes;
    arch_unlock_lazily(key);
    return block_at(block, HEADER);
}

void motte_heap_release(struct motte_heap *heap, void *memory)
{
    struct motte_block *block = block_at(memory, -HEADER);
    motte_key_t key = arch_lock();
    size_t size = block->size - IN_USE;

    if (MOTTE_UNLIKELY(size % ALIGNMENT != 0)) /* released twice, or overwritten */
        motte_fatal(MOTTE_ERROR_HEAP_CORRUPT);

    struct motte_block *above = block_at(block, size);

    (void)account(heap, &heap->releases, size);
    if ((above->size & IN_USE) == 0) {
        list_remove(heap, above);
        size += above->size;
        above = block_at(block, size);
    }
    block->size = size;

    if (block->below != 0) {
        size += block->below;
        resize_free(heap, block_at(block, -block->below), size);
    } else {
        list_add(heap, block);
    }
    above->below = size;
    arch_unlock_lazily(key);
}

size_t motte_heap_block_size(const void *memory)
{
    return block_at(memory, -HEADER)->size & ~(size_t)IN_USE;
}

size_t motte_heap_usable_size(const void *memory)
{
    const struct motte_block *block = block_at(memory, -HEADER);

    if (block->size % ALIGNMENT != IN_USE)
        motte_fatal(MOTTE_ERROR_HEAP_CORRUPT);
    return block->size - IN_USE - HEADER;
}

struct motte_heap_survey motte_heap_survey(const struct motte_heap *heap)
{
    struct motte_heap_survey survey = {0};

    for (uint32_t rank = 0; rank < MOTTE_HEAP_CLASSES; rank++) {
        const struct motte_block *block = scramble(heap, heap->lists[rank]);

        for (; block != NULL; block = scramble(heap, block->next)) {
            if (survey.blocks++ == 0 || block->size < survey.smallest)
                survey.smallest = block->size;
            if (block->size > survey.largest)
                survey.largest = block->size;
        }
    }
    return survey;
}
