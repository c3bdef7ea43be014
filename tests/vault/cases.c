/* What the vault does for honest clients, and between them. */
#include "vault_test.h"

static struct motte_vault_session bob(void)
{
    struct motte_vault_session session;

    CHECK_EQUAL(motte_vault_login(BOB, TEXT(BOBS_SECRET), &session), MOTTE_VAULT_OK);
    return session;
}

static void guess_wrongly(int times)
{
    struct motte_vault_session session;

    while (times-- > 0)
        CHECK_EQUAL(motte_vault_login(ALICE, TEXT("wrong"), &session), MOTTE_VAULT_DENIED);
}

static void compute_the_known_tag(void)
{
    struct motte_vault_session session = alice_with_key();
    uint8_t tag[MOTTE_VAULT_TAG_SIZE];

    CHECK_EQUAL(motte_vault_compute(&session, 0, TEXT(MESSAGE), tag), MOTTE_VAULT_OK);
    CHECK(memcmp(tag, TAG, sizeof tag) == 0);
    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_OK);
    CHECK_EQUAL(motte_vault_compute(&session, 0, NULL, 0, tag), MOTTE_VAULT_OK);
    CHECK_EQUAL(motte_vault_verify(&session, 0, NULL, 0, tag), MOTTE_VAULT_OK);
}

CASE(a_task_gets_the_known_tag)
{
    compute_the_known_tag();
}

CASE_IN_MAIN(c3_main_gets_the_known_tag)
{
    compute_the_known_tag();
}

CASE(b9_every_bit_of_a_tag_counts)
{
    struct motte_vault_session session = alice_with_key();
    uint8_t tag[MOTTE_VAULT_TAG_SIZE];

    for (unsigned bit = 0; bit < 8 * sizeof tag; bit++) {
        memcpy(tag, TAG, sizeof tag);
        tag[bit / 8] ^= (uint8_t)(1 << bit % 8);
        CHECK_EQUAL(motte_vault_verify(&session, 0, TEXT(MESSAGE), tag), MOTTE_VAULT_WRONG_TAG);
    }
}

CASE(a_key_serves_only_its_uses)
{
    struct motte_vault_session session = bob();
    uint8_t tag[MOTTE_VAULT_TAG_SIZE] = {0};

    CHECK_EQUAL(use_key(&session, KEYS - 1), MOTTE_VAULT_OK);
    CHECK_EQUAL(motte_vault_compute(&session, KEYS - 1, TEXT(MESSAGE), tag), MOTTE_VAULT_WRONG_USE);
    CHECK_EQUAL(tag[0], 0);
    CHECK_EQUAL(motte_vault_import(&session, 0, MOTTE_VAULT_COMPUTE, TEXT(KEY)), MOTTE_VAULT_OK);
    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_WRONG_USE);
}

CASE(a_key_outlives_its_session_and_is_not_replaced)
{
    struct motte_vault_session session = alice_with_key();

    CHECK_EQUAL(motte_vault_logout(&session), MOTTE_VAULT_OK);
    session = alice();
    CHECK_EQUAL(motte_vault_import(&session, 0, BOTH_USES, TEXT("other")), MOTTE_VAULT_IN_USE);
    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_OK);
}

CASE(a_destroyed_key_leaves_no_trace)
{
    struct motte_vault_session session = alice();
    uint8_t key[MOTTE_VAULT_LONGEST_KEY], tag[MOTTE_VAULT_TAG_SIZE];

    memset(key, 0xC7, sizeof key);
    CHECK_EQUAL(traces_of(0xC7), 0);
    CHECK_EQUAL(motte_vault_import(&session, 1, BOTH_USES, key, sizeof key), MOTTE_VAULT_OK);
    CHECK_EQUAL(traces_of(0xC7), 1);
    CHECK_EQUAL(motte_vault_compute(&session, 1, TEXT(MESSAGE), tag), MOTTE_VAULT_OK);
    CHECK_EQUAL(traces_of(0xC7), 1);
    CHECK_EQUAL(motte_vault_destroy(&session, 1), MOTTE_VAULT_OK);
    CHECK_EQUAL(traces_of(0xC7), 0);
    CHECK_EQUAL(use_key(&session, 1), MOTTE_VAULT_NO_KEY);
    CHECK_EQUAL(motte_vault_destroy(&session, 1), MOTTE_VAULT_NO_KEY);
}

CASE(e6_a_client_cannot_name_anothers_key)
{
    struct motte_vault_session hers = alice_with_key(), his = bob();

    CHECK_EQUAL(use_key(&his, 0), MOTTE_VAULT_NO_KEY);
    CHECK_EQUAL(motte_vault_destroy(&his, 0), MOTTE_VAULT_NO_KEY);
    for (uint32_t key = KEYS; key < 4 * KEYS; key++) {
        CHECK_EQUAL(use_key(&hers, key), MOTTE_VAULT_BAD_ARGUMENT);
        CHECK_EQUAL(use_key(&his, KEYS - 1 - key), MOTTE_VAULT_BAD_ARGUMENT);
    }
    CHECK_EQUAL(his.serial, hers.serial);
    his.client = ALICE;
    CHECK_EQUAL(use_key(&his, 0), MOTTE_VAULT_DENIED);
    CHECK_EQUAL(use_key(&hers, 0), MOTTE_VAULT_OK);
}

CASE(e6_a_client_cannot_use_up_anothers_room)
{
    struct motte_vault_session hers = alice(), his = bob();

    for (uint32_t key = 0; key < KEYS; key++)
        CHECK_EQUAL(motte_vault_import(&hers, key, BOTH_USES, TEXT("hers")), MOTTE_VAULT_OK);
    CHECK_EQUAL(motte_vault_import(&his, 0, BOTH_USES, TEXT(KEY)), MOTTE_VAULT_OK);
    CHECK_EQUAL(use_key(&his, 0), MOTTE_VAULT_OK);
}

CASE(nothing_works_without_a_login)
{
    struct motte_vault_session session = {0};

    CHECK_EQUAL(motte_vault_import(&session, 0, BOTH_USES, TEXT(KEY)), MOTTE_VAULT_DENIED);
    CHECK_EQUAL(motte_vault_login(NOT_ENROLLED, NULL, 0, &session), MOTTE_VAULT_DENIED);
    CHECK_EQUAL(motte_vault_login(UINT32_MAX, TEXT("x"), &session), MOTTE_VAULT_DENIED);
    CHECK_EQUAL(motte_vault_login(ALICE, TEXT(BOBS_SECRET), &session), MOTTE_VAULT_DENIED);
    CHECK_EQUAL(motte_vault_login(ALICE, ALICES_SECRET, 5, &session), MOTTE_VAULT_DENIED);
    CHECK_EQUAL(motte_vault_login(ALICE, NULL, 0, &session), MOTTE_VAULT_DENIED);
    CHECK(memcmp(&session, &(struct motte_vault_session){0}, sizeof session) == 0);
    session.client = UINT32_MAX;
    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_DENIED);
}

CASE(an_ended_session_is_refused_and_not_held_against_the_client)
{
    struct motte_vault_session first = alice_with_key(), second = alice();

    CHECK(memcmp(first.token, second.token, sizeof first.token) != 0);
    for (int i = 0; i < 2 * ATTEMPTS; i++)
        CHECK_EQUAL(use_key(&first, 0), MOTTE_VAULT_DENIED);
    CHECK_EQUAL(motte_vault_logout(&second), MOTTE_VAULT_OK);
    CHECK_EQUAL(use_key(&second, 0), MOTTE_VAULT_DENIED);
    CHECK_EQUAL(use_key(&(struct motte_vault_session){0}, 0), MOTTE_VAULT_DENIED);
    (void)alice();
}

CASE(wrong_secrets_lock_that_client_until_secure_code_unlocks_it)
{
    guess_wrongly(ATTEMPTS - 1);

    struct motte_vault_session session = alice_with_key();

    guess_wrongly(ATTEMPTS);
    CHECK_EQUAL(motte_vault_login(ALICE, TEXT(ALICES_SECRET), &session), MOTTE_VAULT_LOCKED);
    CHECK_EQUAL(motte_vault_login(ALICE, TEXT("wrong"), &session), MOTTE_VAULT_LOCKED);
    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_LOCKED);
    (void)bob();
    CHECK_EQUAL(unlock(ALICE), MOTTE_VAULT_OK);
    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_OK);
}

CASE(wrong_tokens_count_though_the_owner_keeps_working)
{
    struct motte_vault_session session = alice_with_key();

    for (int i = 0; i < ATTEMPTS; i++) {
        struct motte_vault_session forged = session;

        forged.token[i * 15 / (ATTEMPTS - 1)] ^= 1;
        CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_OK);
        CHECK_EQUAL(use_key(&forged, 0), MOTTE_VAULT_DENIED);
    }
    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_LOCKED);
}
