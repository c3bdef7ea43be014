/*
 * The security set-up as `motte generate` emits it: register writes, in the order they must happen.
 * The target knows nothing of what the registers mean, so it cannot disagree with the tool.
 */
#ifndef MOTTE_SECURE_PARTITION_H
#define MOTTE_SECURE_PARTITION_H

#include <stdint.h>

struct motte_partition_write {
    uint32_t address;
    uint32_t value;
    uint32_t check_mask; /* bits that must read back as written; 0 means do not read */
};

extern const struct motte_partition_write motte_partition_writes[];
extern const uint32_t motte_partition_write_count;

#endif
