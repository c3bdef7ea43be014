#include "secret.h"

static uint32_t secret = 0x5EC2E7;

__attribute__((cmse_nonsecure_entry)) const uint32_t *secret_address(void)
{
    return &secret;
}
