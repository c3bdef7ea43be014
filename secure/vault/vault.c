/*
 * The key vault. <motte/vault.h> has the model.
 *
 * A caller can be preempted, re-entered or deleted at any point, so a call holds nothing between
 * its steps. It copies what it needs from the caller, makes its one change to the vault under the
 * lock, and does the hashing outside it, on its own stack. The caller's memory is never touched
 * under the lock, because that may fault.
 *
 * There is no source of randomness to rely on, so a session's token is derived from the client's
 * secret. Guessing a token is then guessing the secret, and counts against the same limit.
 */
#include "motte/vault.h"

#include <string.h>

#include "motte/crypto.h"
#include "secure/runtime.h"

#ifndef MOTTE_VAULT_CLIENTS
#define MOTTE_VAULT_CLIENTS 4
#endif
#ifndef MOTTE_VAULT_KEYS /* for each client, so that none can use up another's */
#define MOTTE_VAULT_KEYS 4
#endif
#ifndef MOTTE_VAULT_ATTEMPTS
#define MOTTE_VAULT_ATTEMPTS 5
#endif

_Static_assert(MOTTE_VAULT_CLIENTS > 0 && MOTTE_VAULT_KEYS > 0 && MOTTE_VAULT_ATTEMPTS > 0,
               "MOTTE_VAULT_CLIENTS, MOTTE_VAULT_KEYS and MOTTE_VAULT_ATTEMPTS must be at least 1");

#define ALL_USES ((uint32_t)(MOTTE_VAULT_COMPUTE | MOTTE_VAULT_VERIFY))

/* HMAC pads a key with zeroes, so its length need not be kept. */
struct key {
    uint32_t uses; /* 0 if there is no key */
    uint8_t material[MOTTE_VAULT_LONGEST_KEY];
};

/* Guarded by the lock. */
static struct client {
    bool enrolled, logged_in;
    uint32_t wrong_guesses;
    uint32_t serials;                  /* how many have been drawn */
    uint8_t secret[MOTTE_SHA256_SIZE]; /* hashed, so that comparing cannot show its length */
    struct motte_vault_session session;
    struct key keys[MOTTE_VAULT_KEYS];
} clients[MOTTE_VAULT_CLIENTS];

/* A call's secrets, in one place to be wiped. */
struct scratch {
    struct motte_vault_session session;
    struct key key;
    uint8_t digest[MOTTE_SHA256_SIZE], tag[MOTTE_SHA256_SIZE];
};

static struct client *find_client(uint32_t number)
{
    return number < MOTTE_VAULT_CLIENTS && clients[number].enrolled ? &clients[number] : NULL;
}

static bool is_good_key(uint32_t number, uint32_t uses, size_t size)
{
    return number < MOTTE_VAULT_KEYS && uses != 0 && (uses & ~ALL_USES) == 0 && size > 0 &&
           size <= MOTTE_VAULT_LONGEST_KEY;
}

static enum motte_vault_result store_locked(struct key *place, const struct key *key)
{
    if (place->uses != 0)
        return MOTTE_VAULT_IN_USE;
    *place = *key;
    return MOTTE_VAULT_OK;
}

/* Comparing and counting are one step, so neither parallel nor abandoned calls get a free guess. */
static enum motte_vault_result guess_locked(struct client *client, const void *guess,
                                            const void *truth, size_t size)
{
    if (client->wrong_guesses >= MOTTE_VAULT_ATTEMPTS)
        return MOTTE_VAULT_LOCKED;
    if (motte_secrets_equal(guess, truth, size))
        return MOTTE_VAULT_OK;
    client->wrong_guesses++;
    return MOTTE_VAULT_DENIED;
}

/* ---- For secure code ---- */

enum motte_vault_result motte_vault_enrol(uint32_t client, const void *secret, size_t size)
{
    uint8_t digest[MOTTE_SHA256_SIZE];

    if (client >= MOTTE_VAULT_CLIENTS || size == 0)
        return MOTTE_VAULT_BAD_ARGUMENT;
    motte_sha256(&(struct motte_bytes){secret, size}, 1, digest);

    motte_key_t lock = arch_lock();
    bool taken = clients[client].enrolled;

    if (!taken)
        memcpy(clients[client].secret, digest, sizeof digest);
    clients[client].enrolled = true;
    arch_unlock(lock);

    motte_wipe(digest, sizeof digest);
    return taken ? MOTTE_VAULT_IN_USE : MOTTE_VAULT_OK;
}

enum motte_vault_result motte_vault_provision(uint32_t client, uint32_t key, uint32_t uses,
                                              const void *material, size_t size)
{
    struct client *owner = find_client(client);
    struct key copy = {.uses = uses};

    if (owner == NULL)
        return MOTTE_VAULT_DENIED;
    if (!is_good_key(key, uses, size))
        return MOTTE_VAULT_BAD_ARGUMENT;
    memcpy(copy.material, material, size);

    motte_key_t lock = arch_lock();
    enum motte_vault_result result = store_locked(&owner->keys[key], &copy);

    arch_unlock(lock);
    motte_wipe(&copy, sizeof copy);
    return result;
}

enum motte_vault_result motte_vault_unlock(uint32_t client)
{
    struct client *locked = find_client(client);

    if (locked == NULL)
        return MOTTE_VAULT_DENIED;
    __atomic_store_n(&locked->wrong_guesses, 0, __ATOMIC_SEQ_CST);
    return MOTTE_VAULT_OK;
}

/* ---- For the non-secure world ---- */

/* The session is made first, from what was offered, and comes into force if that proves right. */
static enum motte_vault_result log_in(const struct motte_vault_request *request,
                                      struct scratch *scratch)
{
    struct motte_vault_session *session = &scratch->session;
    struct client *client = find_client(request->number);

    if (!motte_caller_may_read(request->data, request->size) ||
        !motte_caller_may_write(request->output, sizeof *session))
        return MOTTE_VAULT_BAD_ARGUMENT;
    if (client == NULL)
        return MOTTE_VAULT_DENIED;

    session->client = request->number;
    session->serial = __atomic_add_fetch(&client->serials, 1, __ATOMIC_SEQ_CST);
    motte_sha256(&(struct motte_bytes){request->data, request->size}, 1, scratch->digest);
    motte_hmac_sha256(scratch->digest, sizeof scratch->digest, session,
                      offsetof(struct motte_vault_session, token), scratch->tag);
    memcpy(session->token, scratch->tag, sizeof session->token);

    motte_key_t lock = arch_lock();
    enum motte_vault_result result =
        guess_locked(client, scratch->digest, client->secret, sizeof client->secret);

    if (result == MOTTE_VAULT_OK) {
        client->session = *session;
        client->logged_in = true;
        client->wrong_guesses = 0;
    }
    arch_unlock(lock);

    if (result == MOTTE_VAULT_OK)
        memcpy(request->output, session, sizeof *session);
    return result;
}

/* Checks the arguments of a call that needs a session, and copies in all but the message. */
static bool gather(uint32_t operation, const struct motte_vault_request *request,
                   struct scratch *scratch)
{
    if (request->number >= MOTTE_VAULT_KEYS ||
        !motte_caller_may_read(request->data, request->size) ||
        !motte_copy_from_caller(&scratch->session, request->session, sizeof scratch->session))
        return false;

    switch (operation) {
    case MOTTE_VAULT_DO_LOGOUT:
    case MOTTE_VAULT_DO_DESTROY:
        return true;
    case MOTTE_VAULT_DO_IMPORT:
        scratch->key.uses = request->uses;
        return is_good_key(request->number, request->uses, request->size) &&
               motte_copy_from_caller(scratch->key.material, request->data, request->size);
    case MOTTE_VAULT_DO_COMPUTE:
        return motte_caller_may_write(request->output, sizeof scratch->tag);
    case MOTTE_VAULT_DO_VERIFY:
        return motte_copy_from_caller(scratch->tag, request->tag, sizeof scratch->tag);
    default:
        return false;
    }
}

/* A session that has ended is an honest mistake, and tells nothing, so it is not counted. */
static enum motte_vault_result admit_locked(struct client *client,
                                            const struct motte_vault_session *session)
{
    if (client == NULL || !client->logged_in || session->serial != client->session.serial)
        return MOTTE_VAULT_DENIED;
    return guess_locked(client, session->token, client->session.token, sizeof session->token);
}

static enum motte_vault_result act_locked(uint32_t operation, struct client *client,
                                          struct key *key, struct scratch *scratch)
{
    if (operation == MOTTE_VAULT_DO_LOGOUT) {
        client->logged_in = false;
        motte_wipe(&client->session, sizeof client->session);
        return MOTTE_VAULT_OK;
    }
    if (operation == MOTTE_VAULT_DO_IMPORT)
        return store_locked(key, &scratch->key);
    if (key->uses == 0)
        return MOTTE_VAULT_NO_KEY;
    if (operation == MOTTE_VAULT_DO_DESTROY) {
        motte_wipe(key, sizeof *key);
        return MOTTE_VAULT_OK;
    }

    uint32_t use = operation == MOTTE_VAULT_DO_COMPUTE ? MOTTE_VAULT_COMPUTE : MOTTE_VAULT_VERIFY;

    if ((key->uses & use) == 0)
        return MOTTE_VAULT_WRONG_USE;
    scratch->key = *key;
    return MOTTE_VAULT_OK;
}

static enum motte_vault_result serve(uint32_t operation, const struct motte_vault_request *request,
                                     struct scratch *scratch)
{
    if (!gather(operation, request, scratch))
        return MOTTE_VAULT_BAD_ARGUMENT;

    struct client *client = find_client(scratch->session.client);
    motte_key_t lock = arch_lock();
    enum motte_vault_result result = admit_locked(client, &scratch->session);

    if (result == MOTTE_VAULT_OK)
        result = act_locked(operation, client, &client->keys[request->number], scratch);
    arch_unlock(lock);

    if (result != MOTTE_VAULT_OK ||
        (operation != MOTTE_VAULT_DO_COMPUTE && operation != MOTTE_VAULT_DO_VERIFY))
        return result;

    motte_hmac_sha256(scratch->key.material, sizeof scratch->key.material, request->data,
                      request->size, scratch->digest);
    if (operation == MOTTE_VAULT_DO_COMPUTE)
        memcpy(request->output, scratch->digest, sizeof scratch->digest);
    else if (!motte_secrets_equal(scratch->digest, scratch->tag, sizeof scratch->tag))
        return MOTTE_VAULT_WRONG_TAG;
    return MOTTE_VAULT_OK;
}

SECURE_ENTRY uint32_t motte_vault_call(uint32_t operation,
                                       const struct motte_vault_request *request)
{
    struct motte_vault_request copy;
    struct scratch scratch = {0};

    if (!motte_copy_from_caller(&copy, request, sizeof copy))
        return MOTTE_VAULT_BAD_ARGUMENT;

    enum motte_vault_result result = operation == MOTTE_VAULT_DO_LOGIN
                                         ? log_in(&copy, &scratch)
                                         : serve(operation, &copy, &scratch);

    motte_wipe(&scratch, sizeof scratch);
    return result;
}
