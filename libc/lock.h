/* The C library's locks. Each kind of image has its own. */
#ifndef MOTTE_LIBC_LOCK_H
#define MOTTE_LIBC_LOCK_H

#include <stdbool.h>

/* The lock on its streams. Returns whether it took the lock. A caller that cannot wait goes ahead
 * without. */
bool motte_stdio_lock(void);
void motte_stdio_unlock(void);

/* The lock on its heap, under newlib's names. It nests. */
struct _reent;
void __malloc_lock(struct _reent *unused);
void __malloc_unlock(struct _reent *unused);

#endif
