/* What the secure world offers to the non-secure one. */
#ifndef COUNTER_H
#define COUNTER_H

#include <stdint.h>

uint32_t counter_next(void);

#endif
