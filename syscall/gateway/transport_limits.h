/* How much the secure kernel sets aside for the non-secure world. */
#ifndef MOTTE_TRANSPORT_LIMITS_H
#define MOTTE_TRANSPORT_LIMITS_H

#include <motte_partition.h>

/* Bytes of secure RAM for its objects, their storage and its tasks' secure stacks. */
#ifndef MOTTE_NONSECURE_QUOTA
#define MOTTE_NONSECURE_QUOTA                                                                      \
    (MOTTE_SECURE_RAM_SIZE >= 0x100000 ? MOTTE_SECURE_RAM_SIZE / 4 * 3                             \
                                       : MOTTE_SECURE_RAM_SIZE / 8 * 3)
#endif

/* An access list has a bit for each entry, so with those the application's pool size counts. */
#define MOTTE_REGISTRY_SIZE                                                                        \
    (MOTTE_ACCESS_LISTS ? MOTTE_OBJECT_POOL : MOTTE_PUBLISHED_OBJECTS + MOTTE_NONSECURE_QUOTA / 256)
#define MOTTE_REGISTRY_CHAINS_LOG2 (MOTTE_REGISTRY_SIZE <= 256 ? 7 : 11)

#endif
