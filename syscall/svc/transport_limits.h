/* The registry's size where the callers are unprivileged tasks. */
#ifndef MOTTE_TRANSPORT_LIMITS_H
#define MOTTE_TRANSPORT_LIMITS_H

#define MOTTE_REGISTRY_SIZE        MOTTE_OBJECT_POOL
#define MOTTE_REGISTRY_CHAINS_LOG2 (MOTTE_OBJECT_POOL <= 64 ? 6 : 8)

#endif
