/*
 * ECDSA verification on P-256 (FIPS 186-5), written to be small and easy to check.
 *
 * One Montgomery multiplication serves both moduli. Points are projective, and are added by the
 * complete formula of Renes, Costello and Batina, which also holds for doubling, for opposite
 * points and for the point at infinity. That is slower than the usual formulas, but it leaves no
 * rare case for a crafted signature to reach.
 *
 * Nothing here is secret, and nothing takes constant time. Do not build signing on it.
 */
#include "motte/crypto.h"

#define LIMBS       8
#define BITS        256
#define NUMBER_SIZE 32

#define OUT_OF_LINE __attribute__((noinline)) /* each has dozens of callers */

/* Least significant limb first. Every function lets its result be one of its operands. */
struct number {
    uint32_t limb[LIMBS];
};

struct modulus {
    struct number value;
    uint32_t factor; /* -1 / value, modulo 2^32 */
};

/* (x/z, y/z), in Montgomery form. Infinity is (0, anything else, 0). */
struct point {
    struct number x, y, z;
};

/* The curve is y^2 = x^3 - 3x + b modulo `prime`, and has `order` points. */
static const struct modulus prime = {{{0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF, 0x00000000, 0x00000000,
                                       0x00000000, 0x00000001, 0xFFFFFFFF}},
                                     0x00000001};
static const struct modulus order = {{{0xFC632551, 0xF3B9CAC2, 0xA7179E84, 0xBCE6FAAD, 0xFFFFFFFF,
                                       0xFFFFFFFF, 0x00000000, 0xFFFFFFFF}},
                                     0xEE00BC4F};
static const struct number one = {{1}};

/* These three are in Montgomery form: times 2^256, modulo the prime. */
static const struct number curve_b = {{0x29C4BDDF, 0xD89CDF62, 0x78843090, 0xACF005CD, 0xF7212ED6,
                                       0xE5A220AB, 0x04874834, 0xDC30061D}};
static const struct number base_x = {{0x18A9143C, 0x79E730D4, 0x5FEDB601, 0x75BA95FC, 0x77622510,
                                      0x79FB732B, 0xA53755C6, 0x18905F76}};
static const struct number base_y = {{0xCE95560A, 0xDDF25357, 0xBA19E45C, 0x8B4AB8E4, 0xDD21F325,
                                      0xD2E88688, 0x25885D85, 0x8571FF18}};

/* ---- Numbers ---- */

static void load(struct number *out, const uint8_t bytes[NUMBER_SIZE])
{
    *out = (struct number){0};
    for (size_t i = 0; i < NUMBER_SIZE; i++)
        out->limb[LIMBS - 1 - i / 4] = out->limb[LIMBS - 1 - i / 4] << 8 | bytes[i];
}

static uint32_t bit_of(const struct number *a, size_t bit)
{
    return a->limb[bit / 32] >> bit % 32 & 1;
}

OUT_OF_LINE static bool is_below(const struct number *a, const struct number *b)
{
    size_t i = LIMBS - 1;

    while (i > 0 && a->limb[i] == b->limb[i])
        i--;
    return a->limb[i] < b->limb[i];
}

static bool is_zero(const struct number *a)
{
    return is_below(a, &one);
}

/* These two work modulo 2^256, and return the carry or the borrow. */
OUT_OF_LINE static bool add_plain(struct number *out, const struct number *a,
                                  const struct number *b)
{
    uint64_t sum = 0;

    for (size_t i = 0; i < LIMBS; i++) {
        sum = (sum >> 32) + a->limb[i] + b->limb[i];
        out->limb[i] = (uint32_t)sum;
    }
    return sum >> 32 != 0;
}

OUT_OF_LINE static bool subtract_plain(struct number *out, const struct number *a,
                                       const struct number *b)
{
    uint64_t difference = 0;

    for (size_t i = 0; i < LIMBS; i++) {
        difference = (uint64_t)a->limb[i] - b->limb[i] - (difference >> 63);
        out->limb[i] = (uint32_t)difference;
    }
    return difference >> 63 != 0;
}

/* ---- Modular arithmetic. Results are always below the modulus. ---- */

/* For a number below twice the modulus, whose bit 256 is `carry`. */
OUT_OF_LINE static void reduce(struct number *a, bool carry, const struct modulus *m)
{
    if (carry || !is_below(a, &m->value))
        (void)subtract_plain(a, a, &m->value);
}

/* a * b / 2^256. One of the two must be below the modulus. */
OUT_OF_LINE static void montgomery(struct number *out, const struct number *a,
                                   const struct number *b, const struct modulus *m)
{
    struct number total = {0};
    uint32_t top = 0;

    /* Add a limb's product, and the multiple of the modulus that clears the lowest limb; drop that
     * limb. Neither sum can overflow: (2^32 - 1)^2 + 2 (2^32 - 1) is 2^64 - 1. */
    for (size_t i = 0; i < LIMBS; i++) {
        uint64_t product = (uint64_t)a->limb[i] * b->limb[0] + total.limb[0];
        uint32_t multiple = (uint32_t)product * m->factor;
        uint64_t cleared = (uint64_t)multiple * m->value.limb[0] + (uint32_t)product;

        for (size_t j = 1; j < LIMBS; j++) {
            product = (uint64_t)a->limb[i] * b->limb[j] + total.limb[j] + (product >> 32);
            cleared = (uint64_t)multiple * m->value.limb[j] + (uint32_t)product + (cleared >> 32);
            total.limb[j - 1] = (uint32_t)cleared;
        }
        uint64_t rest = top + (product >> 32) + (cleared >> 32);

        total.limb[LIMBS - 1] = (uint32_t)rest;
        top = (uint32_t)(rest >> 32);
    }
    reduce(&total, top != 0, m);
    *out = total;
}

OUT_OF_LINE static void to_montgomery(struct number *a, const struct modulus *m)
{
    for (size_t i = 0; i < BITS; i++)
        reduce(a, add_plain(a, a, a), m);
}

/* In Montgomery form, as a^(m - 2). Both moduli have their top bit set, and do not end in 0
 * or 1. */
static void invert(struct number *a, const struct modulus *m)
{
    struct number base = *a, exponent = m->value;

    exponent.limb[0] -= 2;
    for (size_t bit = BITS - 1; bit-- > 0;) {
        montgomery(a, a, a, m);
        if (bit_of(&exponent, bit))
            montgomery(a, a, &base, m);
    }
}

/* ---- The field ---- */

OUT_OF_LINE static void add(struct number *out, const struct number *a, const struct number *b)
{
    reduce(out, add_plain(out, a, b), &prime);
}

OUT_OF_LINE static void subtract(struct number *out, const struct number *a, const struct number *b)
{
    if (subtract_plain(out, a, b))
        (void)add_plain(out, out, &prime.value);
}

OUT_OF_LINE static void multiply(struct number *out, const struct number *a, const struct number *b)
{
    montgomery(out, a, b, &prime);
}

OUT_OF_LINE static void triple(struct number *a)
{
    struct number twice;

    add(&twice, a, a);
    add(a, a, &twice);
}

/* a * b + c * d */
OUT_OF_LINE static void add_products(struct number *out, const struct number *a,
                                     const struct number *b, const struct number *c,
                                     const struct number *d)
{
    struct number first;

    multiply(&first, a, b);
    multiply(out, c, d);
    add(out, out, &first);
}

/* ---- The curve ---- */

/* p += q, for any two points of the curve. q may be p. */
OUT_OF_LINE static void add_point(struct point *p, const struct point *q)
{
    struct number xx, yy, zz, xy, yz, xz, u, v;

    multiply(&xx, &p->x, &q->x);
    multiply(&yy, &p->y, &q->y);
    multiply(&zz, &p->z, &q->z);
    add_products(&xy, &p->x, &q->y, &p->y, &q->x);
    add_products(&yz, &p->y, &q->z, &p->z, &q->y);
    add_products(&xz, &p->x, &q->z, &p->z, &q->x);

    /* u = 3 (xz - b zz) */
    multiply(&u, &curve_b, &zz);
    subtract(&u, &xz, &u);
    triple(&u);

    /* v = 3 (b xz - xx - 3 zz), and w = 3 xx - 3 zz */
    struct number *w = &xx;

    triple(&zz);
    multiply(&v, &curve_b, &xz);
    subtract(&v, &v, &xx);
    subtract(&v, &v, &zz);
    triple(&v);
    triple(w);
    subtract(w, w, &zz);

    struct number *plus = &xz, *minus = &zz;

    add(plus, &yy, &u);
    subtract(minus, &yy, &u);

    /* x = xy plus - yz v, y = plus minus + w v, z = yz minus + xy w */
    multiply(&p->x, &xy, plus);
    multiply(&u, &yz, &v);
    subtract(&p->x, &p->x, &u);
    add_products(&p->y, plus, minus, w, &v);
    add_products(&p->z, &yz, minus, &xy, w);
}

/* Fails for what is not on the curve. Any point that is has the right order. */
static bool load_point(struct point *p, const uint8_t key[MOTTE_P256_SIZE])
{
    load(&p->x, key);
    load(&p->y, key + NUMBER_SIZE);
    if (!is_below(&p->x, &prime.value) || !is_below(&p->y, &prime.value))
        return false;
    p->z = one;
    to_montgomery(&p->x, &prime);
    to_montgomery(&p->y, &prime);
    to_montgomery(&p->z, &prime);

    struct number right, term = p->z;

    triple(&term);
    multiply(&right, &p->x, &p->x);
    subtract(&right, &right, &term);
    multiply(&right, &right, &p->x);
    add(&right, &right, &curve_b);
    multiply(&term, &p->y, &p->y);
    subtract(&right, &right, &term);
    return is_zero(&right);
}

/* Replaces `key`, whose z is 1, by u1 * base + u2 * key. The two products share their doublings. */
static void combine(struct point *key, const struct number *u1, const struct number *u2)
{
    struct point terms[3] = {{base_x, base_y, key->z}, *key, *key};

    add_point(&terms[2], &terms[0]);
    *key = (struct point){.y = one};
    for (size_t bit = BITS; bit-- > 0;) {
        uint32_t which = bit_of(u1, bit) | bit_of(u2, bit) << 1;

        add_point(key, key);
        if (which != 0)
            add_point(key, &terms[which - 1]);
    }
}

static bool load_scalar(struct number *out, const uint8_t bytes[NUMBER_SIZE])
{
    load(out, bytes);
    return !is_zero(out) && is_below(out, &order.value);
}

__attribute__((weak)) bool motte_p256_verify(const uint8_t key[MOTTE_P256_SIZE],
                                             const uint8_t digest[MOTTE_SHA256_SIZE],
                                             const uint8_t signature[MOTTE_P256_SIZE])
{
    struct number r, s, u1, u2;
    struct point point;

    if (!load_scalar(&r, signature) || !load_scalar(&s, signature + NUMBER_SIZE) ||
        !load_point(&point, key))
        return false;

    /* Multiplying a plain number by one in Montgomery form gives a plain number. */
    to_montgomery(&s, &order);
    invert(&s, &order);
    load(&u1, digest);
    montgomery(&u1, &u1, &s, &order);
    montgomery(&u2, &r, &s, &order);

    combine(&point, &u1, &u2);
    if (is_zero(&point.z))
        return false;

    invert(&point.z, &prime);
    multiply(&point.x, &point.x, &point.z);
    multiply(&point.x, &point.x, &one);
    reduce(&point.x, false, &order);
    return !is_below(&point.x, &r) && !is_below(&r, &point.x);
}
