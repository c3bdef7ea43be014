/*
 * Parsing and judging an image that an attacker may have written.
 *
 * The slot is consumed from the front, and `take` is the only way to get at its bytes, so no sum of
 * the image's own sizes is ever trusted. Each field is copied before it is checked. However many
 * records there are, at most one signature is verified.
 */
#include "secure/verify/verify.h"

#include <string.h>

/* What is left of the slot, or of an area. */
struct span {
    const uint8_t *start;
    uint32_t size;
};

/* What the unprotected area claims. A span starts at null until its record is found. */
struct claims {
    struct span digest, signature;
};

static bool take(struct span *from, uint32_t size, struct span *part)
{
    if (size > from->size)
        return false;
    *part = (struct span){from->start, size};
    *from = (struct span){from->start + size, from->size - size};
    return true;
}

/* The fence keeps the compiler from going back to the original. */
static void copy(void *to, struct span from)
{
    memcpy(to, from.start, from.size);
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
}

static bool take_programmed(const struct motte_slot *slot, struct span *from, uint32_t size,
                            struct span *part)
{
    return take(from, size, part) && (size == 0 || slot->is_programmed(part->start, size));
}

/* An area that is not where the header says is what an interrupted download leaves. */
static bool take_area(const struct motte_slot *slot, struct span *from, enum image_type type,
                      struct span *records)
{
    struct image_tag tag;

    if (!take_programmed(slot, from, sizeof tag, records))
        return false;
    copy(&tag, *records);
    return tag.type == type && tag.size >= sizeof tag &&
           take_programmed(slot, from, tag.size - (uint32_t)sizeof tag, records);
}

static bool take_record(struct span *records, struct image_tag *tag, struct span *value)
{
    if (!take(records, sizeof *tag, value))
        return false;
    copy(tag, *value);
    return take(records, tag->size, value);
}

/* The signer vouches for these, so one that means nothing to Motte is passed over. A dependency is
 * a condition for running, and there is no other image to hold it against. */
static enum motte_verdict read_protected(struct span records, uint32_t *counter)
{
    for (bool counted = false; records.size > 0;) {
        struct image_tag tag;
        struct span value;

        if (!take_record(&records, &tag, &value))
            return MOTTE_IMAGE_MALFORMED;
        if (tag.type == RECORD_DEPENDENCY)
            return MOTTE_IMAGE_UNSUPPORTED;
        if (tag.type == RECORD_COUNTER) {
            if (counted || value.size != sizeof *counter)
                return MOTTE_IMAGE_MALFORMED;
            copy(counter, value);
            counted = true;
        }
    }
    return MOTTE_IMAGE_GOOD;
}

static bool is_hash_of(struct span bytes, const uint8_t expected[MOTTE_SHA256_SIZE],
                       uint8_t hash[MOTTE_SHA256_SIZE])
{
    motte_sha256(&(struct motte_bytes){bytes.start, bytes.size}, 1, hash);
    return motte_secrets_equal(hash, expected, MOTTE_SHA256_SIZE);
}

/* A signature belongs to the key before it. Those of other keys are passed over. */
static enum motte_verdict read_unprotected(struct span records, const uint8_t key[MOTTE_P256_SIZE],
                                           struct claims *claims)
{
    uint8_t our_hash[MOTTE_SHA256_SIZE], hash[MOTTE_SHA256_SIZE];

    motte_key_hash(key, our_hash);
    for (bool ours = false; records.size > 0;) {
        struct image_tag tag;
        struct span value;

        if (!take_record(&records, &tag, &value))
            return MOTTE_IMAGE_MALFORMED;

        if (tag.type == RECORD_SHA256) {
            if (claims->digest.start != NULL || value.size != MOTTE_SHA256_SIZE)
                return MOTTE_IMAGE_MALFORMED;
            claims->digest = value;
        } else if (tag.type == RECORD_KEY_HASH) {
            if (value.size != MOTTE_SHA256_SIZE)
                return MOTTE_IMAGE_MALFORMED;
            ours = motte_secrets_equal(value.start, our_hash, MOTTE_SHA256_SIZE);
        } else if (tag.type == RECORD_KEY) {
            ours = is_hash_of(value, our_hash, hash);
        } else if (tag.type == RECORD_ECDSA) {
            if (ours && claims->signature.start == NULL)
                claims->signature = value;
        } else if (tag.type != RECORD_RSA2048 && tag.type != RECORD_RSA3072 &&
                   tag.type != RECORD_ED25519) {
            return MOTTE_IMAGE_UNSUPPORTED;
        }
    }
    return claims->digest.start != NULL ? MOTTE_IMAGE_GOOD : MOTTE_IMAGE_MALFORMED;
}

/* imgtool's --pad-sig follows the signature with zeroes. */
static bool read_signature(struct span value, uint8_t signature[MOTTE_P256_SIZE])
{
    uint8_t der[LONGEST_DER_SIGNATURE];

    if (value.size > sizeof der)
        return false;
    copy(der, value);

    size_t end = motte_signature_from_der(der, value.size, signature);

    while (end != 0 && end < value.size && der[end] == 0)
        end++;
    return end != 0 && end == value.size;
}

static enum motte_verdict authenticate(struct span signed_part, const struct claims *claims,
                                       const uint8_t key[MOTTE_P256_SIZE])
{
    uint8_t digest[MOTTE_SHA256_SIZE], signature[MOTTE_P256_SIZE];

    if (!is_hash_of(signed_part, claims->digest.start, digest))
        return MOTTE_IMAGE_CHANGED;
    if (claims->signature.start == NULL)
        return MOTTE_IMAGE_UNKNOWN_KEY;
    if (!read_signature(claims->signature, signature) || !motte_p256_verify(key, digest, signature))
        return MOTTE_IMAGE_BAD_SIGNATURE;
    return MOTTE_IMAGE_GOOD;
}

/* Takes all that is signed, and fills in the header and the counter. */
static enum motte_verdict take_signed_part(const struct motte_slot *slot, struct span *rest,
                                           struct motte_image *image)
{
    struct image_header *header = &image->header;
    struct span part;

    if (!take_programmed(slot, rest, sizeof *header, &part))
        return MOTTE_IMAGE_ABSENT;
    copy(header, part);
    if (header->magic != IMAGE_MAGIC)
        return MOTTE_IMAGE_ABSENT;
    if (header->header_size < sizeof *header)
        return MOTTE_IMAGE_MALFORMED;
    if (header->flags != 0)
        return MOTTE_IMAGE_UNSUPPORTED;
    if (!take_programmed(slot, rest, header->header_size - (uint32_t)sizeof *header, &part) ||
        !take_programmed(slot, rest, header->body_size, &part))
        return MOTTE_IMAGE_TRUNCATED;
    if (header->protected_size == 0)
        return MOTTE_IMAGE_GOOD;

    if (!take_area(slot, rest, AREA_PROTECTED, &part))
        return MOTTE_IMAGE_TRUNCATED;
    if (part.size + sizeof(struct image_tag) != header->protected_size)
        return MOTTE_IMAGE_MALFORMED;
    return read_protected(part, &image->counter);
}

enum motte_verdict motte_image_verify(const struct motte_slot *slot,
                                      const uint8_t key[MOTTE_P256_SIZE], uint32_t least_counter,
                                      struct motte_image *image)
{
    struct span rest = {slot->start, slot->size}, records;
    struct claims claims = {0};

    *image = (struct motte_image){0};

    enum motte_verdict verdict = take_signed_part(slot, &rest, image);
    struct span signed_part = {slot->start, slot->size - rest.size};

    if (verdict != MOTTE_IMAGE_GOOD)
        return verdict;
    if (!take_area(slot, &rest, AREA_UNPROTECTED, &records))
        return MOTTE_IMAGE_TRUNCATED;
    image->size = slot->size - rest.size;

    verdict = read_unprotected(records, key, &claims);
    if (verdict == MOTTE_IMAGE_GOOD)
        verdict = authenticate(signed_part, &claims, key);
    if (verdict == MOTTE_IMAGE_GOOD && image->counter < least_counter)
        verdict = MOTTE_IMAGE_ROLLED_BACK;
    return verdict;
}

const char *motte_verdict_text(enum motte_verdict verdict)
{
    static const char *const texts[] = {
        [MOTTE_IMAGE_GOOD] = "is good",
        [MOTTE_IMAGE_ABSENT] = "is absent, or was never signed",
        [MOTTE_IMAGE_TRUNCATED] = "is truncated, or larger than its slot",
        [MOTTE_IMAGE_MALFORMED] = "has a malformed header or record",
        [MOTTE_IMAGE_UNSUPPORTED] = "has an unsupported flag or record",
        [MOTTE_IMAGE_CHANGED] = "was changed after it was signed",
        [MOTTE_IMAGE_UNKNOWN_KEY] = "is not signed by the trusted key",
        [MOTTE_IMAGE_BAD_SIGNATURE] = "has a wrong signature",
        [MOTTE_IMAGE_ROLLED_BACK] = "is rolled back: its security counter is too low",
        [MOTTE_IMAGE_MISPLACED] = "was linked for another address or header size",
    };

    return texts[verdict];
}
