/*
 * SHA-256 (FIPS 180-4), written for size. Each byte of the message is read once, and no branch or
 * address depends on its value. The block is also the message schedule, of which a round needs only
 * the last sixteen words.
 */
#include "motte/crypto.h"

#define BLOCK_SIZE  64u
#define LENGTH_SIZE 8u

/* Everything that is derived from the message, in one place to be wiped. */
struct hash {
    uint32_t state[8];
    uint32_t block[16];
    uint32_t filled; /* bytes of the block */
};

/* The fractions of the square roots of the first 8 primes, and of the cube roots of the
 * first 64. */
static const uint32_t initial_state[8] = {0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A,
                                          0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19};
static const uint32_t round_constants[64] = {
    0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5,
    0xD807AA98, 0x12835B01, 0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174,
    0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC, 0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA,
    0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147, 0x06CA6351, 0x14292967,
    0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
    0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070,
    0x19A4C116, 0x1E376C08, 0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3,
    0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208, 0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2};

static inline uint32_t rotate(uint32_t word, unsigned bits)
{
    return word >> bits | word << (32 - bits);
}

static void compress(struct hash *hash)
{
    uint32_t *state = hash->state, *w = hash->block;
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    uint32_t e = state[4], f = state[5], g = state[6], h = state[7];

    for (uint32_t i = 0; i < 64; i++) {
        if (i >= 16) {
            uint32_t early = w[(i - 15) % 16], late = w[(i - 2) % 16];

            w[i % 16] += (rotate(early, 7) ^ rotate(early, 18) ^ early >> 3) + w[(i - 7) % 16] +
                         (rotate(late, 17) ^ rotate(late, 19) ^ late >> 10);
        }
        uint32_t first = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) +
                         round_constants[i] + w[i % 16];
        uint32_t second =
            (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));

        h = g, g = f, f = e, e = d + first;
        d = c, c = b, b = a, a = first + second;
    }
    state[0] += a, state[1] += b, state[2] += c, state[3] += d;
    state[4] += e, state[5] += f, state[6] += g, state[7] += h;
}

/* Four bytes shift a word's old contents out, and leave it big-endian. */
static void absorb(struct hash *hash, uint8_t byte)
{
    uint32_t *word = &hash->block[hash->filled / 4];

    *word = *word << 8 | byte;
    if (++hash->filled == BLOCK_SIZE) {
        hash->filled = 0;
        compress(hash);
    }
}

__attribute__((weak)) void motte_sha256(const struct motte_bytes parts[], size_t count,
                                        uint8_t digest[MOTTE_SHA256_SIZE])
{
    struct hash hash = {0};
    uint64_t bits = 0;

    __builtin_memcpy(hash.state, initial_state, sizeof hash.state);
    for (const struct motte_bytes *part = parts; count-- > 0; part++) {
        for (size_t i = 0; i < part->size; i++)
            absorb(&hash, ((const uint8_t *)part->start)[i]);
        bits += (uint64_t)part->size * 8;
    }

    absorb(&hash, 0x80);
    while (hash.filled != BLOCK_SIZE - LENGTH_SIZE)
        absorb(&hash, 0);
    hash.block[14] = (uint32_t)(bits >> 32);
    hash.block[15] = (uint32_t)bits;
    compress(&hash);

    for (size_t i = 0; i < MOTTE_SHA256_SIZE; i++)
        digest[i] = (uint8_t)(hash.state[i / 4] >> (24 - 8 * (i % 4)));
    motte_wipe(&hash, sizeof hash);
}
