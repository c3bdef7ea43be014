/* A second set of the C library's state, for a secure kernel's protected tasks: errno, and with
 * newlib the streams and their buffers. */
#ifndef MOTTE_LIBC_STATE_H
#define MOTTE_LIBC_STATE_H

#include <stdbool.h>

/* Sets it up. Returns false if there is no memory. */
bool motte_library_split(void);

void motte_library_use(bool second);

#endif
