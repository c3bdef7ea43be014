/* The arena is a list of separate heap blocks, so sanitizers still see each one's bounds. */
#include "base/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/status.h"

struct block {
    struct block *previous;
    max_align_t data[];
};

static struct block *newest;

void out_of_memory(void)
{
    fputs("motte: out of memory\n", stderr);
    exit(STATUS_OUTPUT);
}

void *arena_alloc(size_t count, size_t size)
{
    if (size != 0 && count > (SIZE_MAX - sizeof(struct block)) / size)
        out_of_memory();

    struct block *block = calloc(1, sizeof(struct block) + count * size);
    if (!block)
        out_of_memory();

    block->previous = newest;
    newest = block;
    return block->data;
}

char *arena_copy(const char *text, size_t length)
{
    return memcpy(NEW(char, length + 1), text, length);
}

void arena_release_all(void)
{
    while (newest) {
        struct block *block = newest;
        newest = block->previous;
        free(block);
    }
}
