/* The check of a signed image. The secure image and `motte verify` compile the same files. */
#ifndef MOTTE_SECURE_VERIFY_H
#define MOTTE_SECURE_VERIFY_H

#include "motte/crypto.h"
#include "secure/verify/format.h"

enum motte_verdict {
    MOTTE_IMAGE_GOOD,
    MOTTE_IMAGE_ABSENT,
    MOTTE_IMAGE_TRUNCATED,
    MOTTE_IMAGE_MALFORMED,
    MOTTE_IMAGE_UNSUPPORTED,
    MOTTE_IMAGE_CHANGED,
    MOTTE_IMAGE_UNKNOWN_KEY,
    MOTTE_IMAGE_BAD_SIGNATURE,
    MOTTE_IMAGE_ROLLED_BACK,
    MOTTE_IMAGE_MISPLACED /* only the target can tell */
};

struct motte_slot {
    const uint8_t *start;
    uint32_t size;
    /* Asked before any part is read, since reading erased flash may fault. */
    bool (*is_programmed)(const uint8_t *start, uint32_t size);
};

struct motte_image {
    struct image_header header;
    uint32_t counter; /* 0 if it has none */
    uint32_t size;    /* of all its parts */
};

/* `image` is to be believed only if the verdict is GOOD or ROLLED_BACK. */
enum motte_verdict motte_image_verify(const struct motte_slot *slot,
                                      const uint8_t key[MOTTE_P256_SIZE], uint32_t least_counter,
                                      struct motte_image *image);

/* Completes "the image ...". */
const char *motte_verdict_text(enum motte_verdict verdict);

/* How an image names the key that signed it. */
void motte_key_hash(const uint8_t key[MOTTE_P256_SIZE], uint8_t hash[MOTTE_SHA256_SIZE]);

/* Reads a signature in strict DER. Returns how many bytes it took, or 0 if it is none. */
size_t motte_signature_from_der(const uint8_t *der, size_t size,
                                uint8_t signature[MOTTE_P256_SIZE]);

#endif
