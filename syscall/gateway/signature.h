/* What the two images of the secure-kernel layout must agree on, beyond the numbers of
 * the calls. */
#ifndef MOTTE_GATEWAY_SIGNATURE_H
#define MOTTE_GATEWAY_SIGNATURE_H

#include "kernel/task.h"

#define MOTTE_GATEWAY_VERSION 1u

#define MOTTE_GATEWAY_SIGNATURE                                                                    \
    (MOTTE_GATEWAY_VERSION << 28 ^ (uint32_t)MOTTE_COMMON_PRIORITIES << 20 ^                       \
     (uint32_t)MOTTE_NAME_SIZE << 12 ^ (uint32_t)MOTTE_TASK_REGIONS << 8 ^                         \
     (uint32_t)MOTTE_NOTIFY_SLOTS << 4 ^ (uint32_t)MOTTE_ACCESS_LISTS << 3 ^                       \
     (uint32_t)MOTTE_MESSAGE_HEADER)

#endif
