/* The two pieces of DER in a signed image. Each value has one encoding, and only that is taken. */
#include <string.h>

#include "secure/verify/verify.h"

#define INTEGER  0x02
#define SEQUENCE 0x30
#define NEGATIVE 0x80
#define HALF     (MOTTE_P256_SIZE / 2)

/* A SubjectPublicKeyInfo up to its point: id-ecPublicKey, prime256v1, uncompressed. */
static const uint8_t key_prefix[] = {0x30, 0x59, 0x30, 0x13, 0x06, 0x07, 0x2A, 0x86, 0x48,
                                     0xCE, 0x3D, 0x02, 0x01, 0x06, 0x08, 0x2A, 0x86, 0x48,
                                     0xCE, 0x3D, 0x03, 0x01, 0x07, 0x03, 0x42, 0x00, 0x04};

void motte_key_hash(const uint8_t key[MOTTE_P256_SIZE], uint8_t hash[MOTTE_SHA256_SIZE])
{
    const struct motte_bytes parts[] = {{key_prefix, sizeof key_prefix}, {key, MOTTE_P256_SIZE}};

    motte_sha256(parts, 2, hash);
}

/* Returns the bytes taken, or 0. A length in the long form is over 127, and so too long here. */
static size_t read_integer(const uint8_t *der, size_t size, uint8_t out[HALF])
{
    if (size < 3 || der[0] != INTEGER || der[1] == 0 || der[1] > size - 2 || der[2] >= NEGATIVE)
        return 0;

    size_t length = der[1], zeroes = length > 1 && der[2] == 0 ? 1 : 0, digits = length - zeroes;

    if (digits > HALF || (zeroes != 0 && der[3] < NEGATIVE))
        return 0;
    memcpy(out + HALF - digits, der + 2 + zeroes, digits);
    return 2 + length;
}

size_t motte_signature_from_der(const uint8_t *der, size_t size, uint8_t signature[MOTTE_P256_SIZE])
{
    if (size < 2 || der[0] != SEQUENCE || der[1] > size - 2)
        return 0;

    size_t at = 2, end = at + der[1];

    memset(signature, 0, MOTTE_P256_SIZE);
    for (size_t half = 0; half < 2; half++) {
        size_t taken = read_integer(der + at, end - at, signature + half * HALF);

        if (taken == 0)
            return 0;
        at += taken;
    }
    return at == end ? end : 0;
}
