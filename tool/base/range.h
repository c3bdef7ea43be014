/* An address range by its first and last byte, so that one ending at 4 GiB needs no wider type. */
#ifndef MOTTE_TOOL_RANGE_H
#define MOTTE_TOOL_RANGE_H

#include <stdbool.h>
#include <stdint.h>

#define ADDRESS_SPACE (UINT64_C(1) << 32)

struct range {
    uint32_t first;
    uint32_t last;
};

/* The size is at least 1, and the range does not wrap. */
static inline struct range range_at(uint32_t start, uint64_t size)
{
    return (struct range){start, (uint32_t)(start + size - 1)};
}

static inline uint64_t range_size(struct range range)
{
    return (uint64_t)range.last - range.first + 1;
}

static inline bool range_has(struct range range, uint32_t address)
{
    return address >= range.first && address <= range.last;
}

static inline bool range_covers(struct range outer, struct range inner)
{
    return outer.first <= inner.first && inner.last <= outer.last;
}

static inline bool range_overlaps(struct range a, struct range b)
{
    return a.first <= b.last && b.first <= a.last;
}

static inline bool range_is_aligned(struct range range, uint32_t alignment)
{
    return range.first % alignment == 0 && range_size(range) % alignment == 0;
}

#endif
