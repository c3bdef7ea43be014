#include "cases.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "secure/verify/verify.h"

static uint32_t take_word(const uint8_t **batch)
{
    uint32_t word;

    memcpy(&word, *batch, sizeof word);
    *batch += sizeof word;
    return word;
}

/* In a block of its own, so that a sanitizer sees any read past its end. */
static struct motte_bytes take_field(const uint8_t **batch)
{
    uint32_t size = take_word(batch);
    void *copy = size > 0 ? memcpy(malloc(size), *batch, size) : NULL;

    *batch += size;
    return (struct motte_bytes){copy, size};
}

static size_t answer(uint32_t kind, const struct motte_bytes fields[3], uint8_t *out)
{
    uint8_t signature[MOTTE_P256_SIZE];

    switch (kind) {
    case SHA256:
        motte_sha256(fields, 3, out);
        return MOTTE_SHA256_SIZE;
    case HMAC:
        motte_hmac_sha256(fields[0].start, fields[0].size, fields[1].start, fields[1].size, out);
        return MOTTE_SHA256_SIZE;
    case ECDSA:
        out[0] = fields[2].size > 0 &&
                 motte_signature_from_der(fields[2].start, fields[2].size, signature) ==
                     fields[2].size &&
                 motte_p256_verify(fields[0].start, fields[1].start, signature);
        return 1;
    default:
        out[0] = motte_secrets_equal(fields[0].start, fields[1].start, fields[0].size);
        return 1;
    }
}

void run_cases(const uint8_t *batch)
{
    for (uint32_t kind; (kind = take_word(&batch)) != END;) {
        struct motte_bytes fields[3];
        uint8_t out[MOTTE_SHA256_SIZE];

        for (size_t i = 0; i < 3; i++)
            fields[i] = take_field(&batch);

        uint32_t before = instructions();
        size_t size = answer(kind, fields, out);
        uint32_t cost = instructions() - before;

        for (size_t i = 0; i < size; i++)
            printf("%02x", out[i]);
        printf(" %lu\n", (unsigned long)cost);
        for (size_t i = 0; i < 3; i++)
            free((void *)fields[i].start);
    }
}
