/*
 * The cryptography behind secure boot and the vault, for secure code. See docs/secure-boot.md.
 *
 * None of it keeps state, so any task or handler may call it. motte_sha256 and motte_p256_verify
 * are weak: define either in a secure source to put a library or a hardware engine in its place.
 */
#ifndef MOTTE_CRYPTO_H
#define MOTTE_CRYPTO_H

#include "motte/internal/compiler.h"

MOTTE_BEGIN_C

#define MOTTE_SHA256_SIZE 32
#define MOTTE_P256_SIZE   64 /* of a key (x, y) and of a signature (r, s), each half big-endian */

struct motte_bytes {
    const void *start;
    size_t size;
};

/* Hashes the parts as one message. They may be empty, unaligned, and in either world's memory. */
void motte_sha256(const struct motte_bytes parts[], size_t count,
                  uint8_t digest[MOTTE_SHA256_SIZE]);

/* ECDSA. Its running time depends on its arguments, which are all public. */
bool motte_p256_verify(const uint8_t key[MOTTE_P256_SIZE], const uint8_t digest[MOTTE_SHA256_SIZE],
                       const uint8_t signature[MOTTE_P256_SIZE]);

void motte_hmac_sha256(const void *key, size_t key_size, const void *message, size_t size,
                       uint8_t tag[MOTTE_SHA256_SIZE]);

/* Takes the same steps wherever the two differ. */
bool motte_secrets_equal(const void *a, const void *b, size_t size);

/* Zeroes memory, even if it is never read again. */
void motte_wipe(void *memory, size_t size);

MOTTE_END_C

#endif
