/*
 * The key vault: HMAC keys that the non-secure world can use and cannot read. See docs/vault.md.
 *
 * Secure code enrols each client with a secret. A client logs in with that secret, and its session
 * reaches its own keys only: each client numbers its keys from 0, and cannot name another's.
 * No call blocks, so tasks, handlers and main() may all make them.
 */
#ifndef MOTTE_VAULT_H
#define MOTTE_VAULT_H

#include "motte/internal/compiler.h"

MOTTE_BEGIN_C

#define MOTTE_VAULT_TAG_SIZE    32
#define MOTTE_VAULT_LONGEST_KEY 64

/* The numbers in this file are an interface between separately built images. They never change. */
enum motte_vault_result {
    MOTTE_VAULT_OK = 0,
    MOTTE_VAULT_BAD_ARGUMENT = 1, /* a number is out of range, or a buffer is not the caller's */
    MOTTE_VAULT_DENIED = 2,       /* no such client, a wrong secret, or no such session */
    MOTTE_VAULT_LOCKED = 3,       /* too many wrong guesses; only secure code can unlock */
    MOTTE_VAULT_NO_KEY = 4,
    MOTTE_VAULT_IN_USE = 5, /* that client or key number is taken */
    MOTTE_VAULT_WRONG_USE = 6,
    MOTTE_VAULT_WRONG_TAG = 7
};

enum motte_vault_use { MOTTE_VAULT_COMPUTE = 1, MOTTE_VAULT_VERIFY = 2 };

/* Whoever has a copy acts as the client. Keep it where other tasks cannot read it. */
struct motte_vault_session {
    uint32_t client, serial;
    uint8_t token[16];
};

/* ---- For secure code ---- */

enum motte_vault_result motte_vault_enrol(uint32_t client, const void *secret, size_t size);

/* Gives a client a key that the non-secure world has never seen. */
enum motte_vault_result motte_vault_provision(uint32_t client, uint32_t key, uint32_t uses,
                                              const void *material, size_t size);

/* Forgets the client's wrong guesses. */
enum motte_vault_result motte_vault_unlock(uint32_t client);

/* ---- The one entry function. Use the calls below it. ---- */

enum motte_vault_operation {
    MOTTE_VAULT_DO_LOGIN = 1,
    MOTTE_VAULT_DO_LOGOUT = 2,
    MOTTE_VAULT_DO_IMPORT = 3,
    MOTTE_VAULT_DO_DESTROY = 4,
    MOTTE_VAULT_DO_COMPUTE = 5,
    MOTTE_VAULT_DO_VERIFY = 6
};

struct motte_vault_request {
    const struct motte_vault_session *session;
    uint32_t number; /* of the key, or for a login of the client */
    uint32_t uses;
    const void *data;
    size_t size;
    const void *tag;
    void *output;
};

uint32_t motte_vault_call(uint32_t operation, const struct motte_vault_request *request);

/* ---- For non-secure code. A call that fails writes nothing. ---- */

/* Ends the client's earlier session, if it has one. */
static inline enum motte_vault_result motte_vault_login(uint32_t client, const void *secret,
                                                        size_t size,
                                                        struct motte_vault_session *session)
{
    const struct motte_vault_request request = {NULL, client, 0, secret, size, NULL, session};

    return (enum motte_vault_result)motte_vault_call(MOTTE_VAULT_DO_LOGIN, &request);
}

/* The client's keys stay. */
static inline enum motte_vault_result motte_vault_logout(const struct motte_vault_session *session)
{
    const struct motte_vault_request request = {session, 0, 0, NULL, 0, NULL, NULL};

    return (enum motte_vault_result)motte_vault_call(MOTTE_VAULT_DO_LOGOUT, &request);
}

/* `uses` is MOTTE_VAULT_COMPUTE, MOTTE_VAULT_VERIFY or both. Wipe your own copy afterwards. */
static inline enum motte_vault_result motte_vault_import(const struct motte_vault_session *session,
                                                         uint32_t key, uint32_t uses,
                                                         const void *material, size_t size)
{
    const struct motte_vault_request request = {session, key, uses, material, size, NULL, NULL};

    return (enum motte_vault_result)motte_vault_call(MOTTE_VAULT_DO_IMPORT, &request);
}

static inline enum motte_vault_result motte_vault_destroy(const struct motte_vault_session *session,
                                                          uint32_t key)
{
    const struct motte_vault_request request = {session, key, 0, NULL, 0, NULL, NULL};

    return (enum motte_vault_result)motte_vault_call(MOTTE_VAULT_DO_DESTROY, &request);
}

/* HMAC-SHA-256. */
static inline enum motte_vault_result motte_vault_compute(const struct motte_vault_session *session,
                                                          uint32_t key, const void *message,
                                                          size_t size,
                                                          uint8_t tag[MOTTE_VAULT_TAG_SIZE])
{
    const struct motte_vault_request request = {session, key, 0, message, size, NULL, tag};

    return (enum motte_vault_result)motte_vault_call(MOTTE_VAULT_DO_COMPUTE, &request);
}

static inline enum motte_vault_result motte_vault_verify(const struct motte_vault_session *session,
                                                         uint32_t key, const void *message,
                                                         size_t size,
                                                         const uint8_t tag[MOTTE_VAULT_TAG_SIZE])
{
    const struct motte_vault_request request = {session, key, 0, message, size, tag, NULL};

    return (enum motte_vault_result)motte_vault_call(MOTTE_VAULT_DO_VERIFY, &request);
}

MOTTE_END_C

#endif
