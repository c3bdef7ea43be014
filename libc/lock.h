/* The lock on the C library's streams. Each kind of image has its own. */
#ifndef MOTTE_LIBC_LOCK_H
#define MOTTE_LIBC_LOCK_H

#include <stdbool.h>

/* Returns whether it took the lock. A caller that cannot wait goes ahead without. */
bool motte_stdio_lock(void);
void motte_stdio_unlock(void);

#endif
