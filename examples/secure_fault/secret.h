#ifndef SECRET_H
#define SECRET_H

#include <stdint.h>

/* Tells where the secret is. Knowing that is of no use to the non-secure world. */
const uint32_t *secret_address(void);

#endif
