/* kernel/heap.c by itself: random use against a record of what is handed out. */
#include <stdlib.h>

#include "kernel/heap.h"

#include "harness.h"

enum { AREA = 32 * 1024, HELD = 200, HEADER = 2 * sizeof(size_t) };

static struct motte_heap heap;

/* From malloc, so that AddressSanitizer guards both ends. */
static char *add_area(size_t size, size_t skew)
{
    char *area = malloc(configMAX(size + skew, 1));

    CHECK(area != NULL);
    memset(heap.key, 0x5B, sizeof heap.key);
    motte_heap_add(&heap, area + skew, size);
    return area + skew; /* NOLINT(clang-analyzer-unix.Malloc): the heap has it */
}

static void release_intact(uint8_t *block, size_t size, uint8_t fill)
{
    CHECK(block[0] == fill && memcmp(block, block + 1, size - 1) == 0);
    motte_heap_release(&heap, block);
}

CASE_IN_MAIN(heap_blocks_never_overlap_and_all_merge_again)
{
    static uint8_t *blocks[HELD];
    static size_t sizes[HELD];
    unsigned seed = 1, refusals = 0;

    add_area(AREA, 3);
    add_area(AREA / 3, 0);
    const size_t total = heap.free_bytes;
    size_t taken = 0, most_taken = 0;

    for (int round = 0; round < 50000; round++) {
        uint8_t i = (uint8_t)(rand_r(&seed) % HELD);

        if (blocks[i] != NULL) {
            taken -= motte_heap_block_size(blocks[i]);
            release_intact(blocks[i], sizes[i], i);
            blocks[i] = NULL;
            continue;
        }
        sizes[i] = 1 + (size_t)rand_r(&seed) % (8u << rand_r(&seed) % 11);
        blocks[i] = motte_heap_allocate(&heap, sizes[i]);
        if (blocks[i] == NULL) {
            refusals++;
            CHECK(motte_heap_survey(&heap).largest < 2 * (sizes[i] + HEADER + 8));
            continue;
        }
        CHECK((uintptr_t)blocks[i] % 8 == 0 && motte_heap_usable_size(blocks[i]) >= sizes[i]);
        CHECK(motte_heap_block_size(blocks[i]) < sizes[i] + 4 * (size_t)HEADER);
        memset(blocks[i], i, motte_heap_usable_size(blocks[i]));
        taken += motte_heap_block_size(blocks[i]);
        most_taken = configMAX(most_taken, taken);
        CHECK_EQUAL(heap.free_bytes, total - taken);
    }
    for (size_t i = 0; i < HELD; i++) {
        if (blocks[i] != NULL)
            release_intact(blocks[i], sizes[i], (uint8_t)i);
    }

    struct motte_heap_survey survey = motte_heap_survey(&heap);
    CHECK(refusals > 100 && heap.allocations == heap.releases);
    CHECK(survey.blocks == 2 && survey.smallest + survey.largest == total);
    CHECK_EQUAL(heap.least_free_bytes, total - most_taken);
}

CASE_IN_MAIN(heap_gives_out_its_last_byte)
{
    add_area(1000, 0);
    CHECK(motte_heap_allocate(&heap, heap.free_bytes - HEADER + 1) == NULL);
    CHECK(motte_heap_allocate(&heap, heap.free_bytes - HEADER) != NULL);
    CHECK(heap.free_bytes == 0 && heap.map == 0 && motte_heap_allocate(&heap, 1) == NULL);
}

/* The hole that fits is behind `smaller` others of its class, and there is no larger class. */
static bool finds_hole_behind(int smaller)
{
    heap = (struct motte_heap){0};
    add_area(500, 0);
    while (smaller-- > 0)
        add_area(320, 0);
    return motte_heap_allocate(&heap, 400) != NULL;
}

CASE_IN_MAIN(nearly_full_heap_looks_at_eight_holes)
{
    CHECK(finds_hole_behind(7) && !finds_hole_behind(8));
}

CASE_IN_MAIN(heap_ignores_an_area_too_small_for_a_block)
{
    for (size_t size = 0; size < 3 * (size_t)HEADER; size++)
        add_area(size, size % 8);
    CHECK_EQUAL(heap.free_bytes, 0);
}
