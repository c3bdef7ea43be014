/*
 * Runs a batch of cases through the cryptography, on the host or on the target.
 *
 * A case is a word for its kind, then three fields, each a word for its size and then its bytes.
 * Each answer is a line of hexadecimal digits.
 */
#ifndef TESTS_CRYPTO_CASES_H
#define TESTS_CRYPTO_CASES_H

#include <stdint.h>

enum kind {
    END,
    SHA256, /* of the three fields in a row */
    HMAC,   /* key, message */
    ECDSA,  /* key, digest, signature in DER */
    EQUAL   /* two secrets of one size */
};

void run_cases(const uint8_t *batch);

/* Instructions run so far, or 0 where they cannot be counted. */
uint32_t instructions(void);

#endif
