/* kernel/copy.c by itself. */
#include "kernel/copy.h"

#include "harness.h"

enum { LONGEST = 200, MARGIN = 8, UNTOUCHED = 0xFF };

static void check_copy(size_t to, size_t from, size_t size)
{
    _Alignas(4) uint8_t source[LONGEST + 2 * MARGIN], target[sizeof source];

    for (size_t i = 0; i < sizeof source; i++) {
        source[i] = (uint8_t)i;
        target[i] = UNTOUCHED;
    }
    motte_copy_unaligned(target + to, source + from, size);
    for (size_t i = 0; i < sizeof target; i++)
        CHECK_EQUAL(target[i], i - to < size ? i - to + from : UNTOUCHED);
}

CASE(copy_moves_just_its_bytes_at_every_size_and_alignment)
{
    for (size_t size = 0; size <= LONGEST; size++) {
        for (size_t offsets = 0; offsets < 16; offsets++)
            check_copy(4 + offsets % 4, 4 + offsets / 4, size);
    }
}
