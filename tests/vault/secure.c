#include <motte_partition.h>

#include <motte/secure.h>

#include "vault_test.h"

#define ENTRY __attribute__((cmse_nonsecure_entry))

extern const uint8_t motte_libc_heap_start[];

void motte_secure_main(void)
{
    CHECK_EQUAL(motte_vault_enrol(ALICE, TEXT(ALICES_SECRET)), MOTTE_VAULT_OK);
    CHECK_EQUAL(motte_vault_enrol(BOB, TEXT(BOBS_SECRET)), MOTTE_VAULT_OK);
    CHECK_EQUAL(motte_vault_provision(BOB, KEYS - 1, MOTTE_VAULT_VERIFY, TEXT(KEY)),
                MOTTE_VAULT_OK);

    CHECK_EQUAL(motte_vault_enrol(BOB, TEXT("another")), MOTTE_VAULT_IN_USE);
    CHECK_EQUAL(motte_vault_enrol(NOT_ENROLLED, TEXT("")), MOTTE_VAULT_BAD_ARGUMENT);
    CHECK_EQUAL(motte_vault_enrol(4, TEXT("x")), MOTTE_VAULT_BAD_ARGUMENT);
    CHECK_EQUAL(motte_vault_provision(BOB, KEYS - 1, BOTH_USES, TEXT("x")), MOTTE_VAULT_IN_USE);
    CHECK_EQUAL(motte_vault_provision(BOB, KEYS, BOTH_USES, TEXT("x")), MOTTE_VAULT_BAD_ARGUMENT);
    CHECK_EQUAL(motte_vault_provision(NOT_ENROLLED, 0, BOTH_USES, TEXT("x")), MOTTE_VAULT_DENIED);
}

ENTRY uint32_t unlock(uint32_t client)
{
    return motte_vault_unlock(client);
}

/* It calls nothing, so that it spoils little of what the vault left on this stack. */
ENTRY uint32_t traces_of(uint32_t byte)
{
    uint32_t traces = 0, run = 0;

    for (const volatile uint8_t *at = (const uint8_t *)MOTTE_SECURE_RAM_BASE;
         at != motte_libc_heap_start; at++) {
        run = *at == byte || *at == (byte ^ 0x36) || *at == (byte ^ 0x5C) ? run + 1 : 0;
        traces += run == 8;
    }
    return traces;
}
