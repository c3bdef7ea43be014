/* For the non-secure application in the secure-kernel layout. */
#ifndef MOTTE_NONSECURE_H
#define MOTTE_NONSECURE_H

#include "motte/internal/compiler.h"

MOTTE_BEGIN_C

/* The handle of an object that the secure side has published, or null. Cast it to its FreeRTOS
 * type. */
void *motte_lookup(const char *name);

/* Tells the secure side that this world is alive; see motte_expect_heartbeat. */
void motte_heartbeat(void);

MOTTE_END_C

#endif
