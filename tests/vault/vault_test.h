#ifndef TESTS_VAULT_TEST_H
#define TESTS_VAULT_TEST_H

#include <string.h>

#include <motte/vault.h>

#include "harness.h"

enum { ALICE, BOB, NOT_ENROLLED };

#define ALICES_SECRET "alice's secret"
#define BOBS_SECRET   "bob's"
#define ATTEMPTS      5
#define KEYS          4
#define BOTH_USES     (MOTTE_VAULT_COMPUTE | MOTTE_VAULT_VERIFY)

/* RFC 4231, test case 2. Secure code provisions this key as Bob's last, for verifying only. */
#define KEY     "Jefe"
#define MESSAGE "what do ya want for nothing?"
#define TAG                                                                                        \
    ((const uint8_t *)"\x5b\xdc\xc1\x46\xbf\x60\x75\x4e\x6a\x04\x24\x26\x08\x95\x75\xc7"           \
                      "\x5a\x00\x3f\x08\x9d\x27\x39\x83\x9d\xec\x58\xb9\x64\xec\x38\x43")

#define TEXT(literal) (literal), sizeof(literal) - 1

/* ---- Entry functions that only a test would have ---- */

uint32_t unlock(uint32_t client);

/* How often 8 bytes of this value lie in a row in secure RAM, as they are or as HMAC pads them. */
uint32_t traces_of(uint32_t byte);

static inline struct motte_vault_session alice(void)
{
    struct motte_vault_session session;

    CHECK_EQUAL(motte_vault_login(ALICE, TEXT(ALICES_SECRET), &session), MOTTE_VAULT_OK);
    return session;
}

/* Her key 0 is KEY. */
static inline struct motte_vault_session alice_with_key(void)
{
    struct motte_vault_session session = alice();

    CHECK_EQUAL(motte_vault_import(&session, 0, BOTH_USES, TEXT(KEY)), MOTTE_VAULT_OK);
    return session;
}

static inline enum motte_vault_result use_key(const struct motte_vault_session *session,
                                              uint32_t key)
{
    return motte_vault_verify(session, key, TEXT(MESSAGE), TAG);
}

#endif
