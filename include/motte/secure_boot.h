/* For secure code in a firmware with a SIGNING_KEY. See docs/secure-boot.md. */
#ifndef MOTTE_SECURE_BOOT_H
#define MOTTE_SECURE_BOOT_H

#include "motte/internal/compiler.h"

MOTTE_BEGIN_C

/* Secure sources may define this. It is called when the non-secure image has been refused, with the
 * words that complete "the image ...". It cannot overrule that. Once it returns, a secure kernel
 * runs on without the other world, and a chip without one halts. */
void motte_image_refused_hook(const char *cause);

MOTTE_END_C

#endif
