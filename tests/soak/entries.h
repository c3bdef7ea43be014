#ifndef SOAK_ENTRIES_H
#define SOAK_ENTRIES_H

#include <stdint.h>

/* Returns callback(value) + value, with the second term kept on the secure stack meanwhile. */
uint32_t add_through(uint32_t (*callback)(uint32_t), uint32_t value);

/* The secure memory left for the other world's tasks and objects, in a layout that has a quota. */
uint32_t quota_left(void);

#endif
