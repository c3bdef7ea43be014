/*
 * libFuzzer target for the image parser. The slot is poisoned until the parser has asked whether a
 * part is programmed, so ASan catches a read that would fault on erased flash as well as one out of
 * bounds. The curve is replaced, as a user would replace it, by a check that a fuzzer can pass.
 */
#include <sanitizer/asan_interface.h>
#include <stdlib.h>
#include <string.h>

#include "secure/verify/verify.h"

#define FLOOR 5

static const uint8_t *slot_end;
static unsigned signatures;

static void require(bool condition)
{
    if (!condition)
        abort();
}

bool motte_p256_verify(const uint8_t key[MOTTE_P256_SIZE], const uint8_t digest[MOTTE_SHA256_SIZE],
                       const uint8_t signature[MOTTE_P256_SIZE])
{
    (void)key, (void)digest, (void)signature;
    signatures++;
    return true;
}

/* Reads every byte, and gives a constant, so that changed images still reach the signature. */
void motte_sha256(const struct motte_bytes parts[], size_t count, uint8_t digest[MOTTE_SHA256_SIZE])
{
    for (size_t i = 0; i < count; i++)
        require(__asan_region_is_poisoned((void *)parts[i].start, parts[i].size) == NULL);
    memset(digest, 0, MOTTE_SHA256_SIZE);
}

static bool is_programmed(const uint8_t *start, uint32_t size)
{
    require(size > 0 && size <= slot_end - start);
    ASAN_UNPOISON_MEMORY_REGION(start, size);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint8_t key[MOTTE_P256_SIZE];
    uint8_t *copy = memcpy(malloc(size + 1), data, size);
    struct motte_slot slot = {copy, (uint32_t)size, is_programmed};
    struct motte_image image;

    slot_end = copy + size;
    signatures = 0;
    ASAN_POISON_MEMORY_REGION(copy, size + 1);

    enum motte_verdict verdict = motte_image_verify(&slot, key, FLOOR, &image);

    require(motte_verdict_text(verdict) != NULL && signatures <= 1);
    if (verdict == MOTTE_IMAGE_GOOD) {
        const struct image_header *header = &image.header;

        require(signatures == 1 && image.counter >= FLOOR && image.size <= size);
        require((uint64_t)header->header_size + header->body_size + header->protected_size <
                image.size);
    }
    free(copy);
    return 0;
}
