/* What secure events and locks need of the kernel, wherever it is. kernel/doorbell.h has
 * the model. */
#ifndef MOTTE_SECURE_WAIT_H
#define MOTTE_SECURE_WAIT_H

#include "kernel/config.h"
#include "kernel/doorbell.h"

/* As motte_doorbell_wait. */
motte_pair_t motte_secure_sleep(uint32_t rings_seen, uint32_t ticks);

/* Safe at any priority. */
void motte_secure_ring(void);

/* A name for the running task that is not 0, and whether the task of that name still lives. */
uint32_t motte_secure_self(void);
bool motte_secure_is_alive(uint32_t name);

#endif
