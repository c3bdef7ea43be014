/* HMAC (RFC 2104) on motte_sha256, so a replacement for that serves here too. */
#include "motte/crypto.h"

#define BLOCK_SIZE 64u
#define INNER_PAD  0x36u
#define OUTER_PAD  0x5Cu

static void hash_after_key(uint8_t key[BLOCK_SIZE], uint8_t pad, const void *message, size_t size,
                           uint8_t digest[MOTTE_SHA256_SIZE])
{
    const struct motte_bytes parts[] = {{key, BLOCK_SIZE}, {message, size}};

    for (size_t i = 0; i < BLOCK_SIZE; i++)
        key[i] ^= pad;
    motte_sha256(parts, 2, digest);
}

void motte_hmac_sha256(const void *key, size_t key_size, const void *message, size_t size,
                       uint8_t tag[MOTTE_SHA256_SIZE])
{
    struct {
        uint8_t key[BLOCK_SIZE], inner[MOTTE_SHA256_SIZE];
    } secret = {0};

    if (key_size > BLOCK_SIZE)
        motte_sha256(&(struct motte_bytes){key, key_size}, 1, secret.key);
    else if (key_size > 0)
        __builtin_memcpy(secret.key, key, key_size);

    hash_after_key(secret.key, INNER_PAD, message, size, secret.inner);
    hash_after_key(secret.key, INNER_PAD ^ OUTER_PAD, secret.inner, sizeof secret.inner, tag);
    motte_wipe(&secret, sizeof secret);
}
