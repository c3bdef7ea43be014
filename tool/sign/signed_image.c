/* The image is laid out as imgtool lays it out. secure/verify/format.h describes it. */
#include "sign/signed_image.h"

#include <ctype.h>
#include <stdlib.h>

#include "sign/key.h"

#define ERASED 0xFF

/* Reads a number that follows `mark`, or comes first if that is 0. */
static bool take_part(const char **text, char mark, uint32_t most, uint32_t *value)
{
    if ((mark && *(*text)++ != mark) || !isdigit((unsigned char)**text))
        return false;

    char *end;
    unsigned long long number = strtoull(*text, &end, 10);
    *text = end;
    *value = (uint32_t)number;
    return number <= most;
}

bool version_parse(const char *text, struct image_version *version)
{
    uint32_t major, minor, revision, build = 0;
    if (!take_part(&text, 0, UINT8_MAX, &major) || !take_part(&text, '.', UINT8_MAX, &minor) ||
        !take_part(&text, '.', UINT16_MAX, &revision) ||
        (*text && !take_part(&text, '+', UINT32_MAX, &build)) || *text)
        return false;

    *version = (struct image_version){(uint8_t)major, (uint8_t)minor, (uint16_t)revision, build};
    return true;
}

const char *format_version(struct image_version version)
{
    return format("%u.%u.%u%s", version.major, version.minor, version.revision,
                  version.build ? format("+%u", version.build) : "");
}

static void add_tag(struct text *out, enum image_type type, size_t size)
{
    struct image_tag tag = {(uint16_t)type, (uint16_t)size};
    text_add_bytes(out, &tag, sizeof tag);
}

static void add_record(struct text *out, enum image_type type, const void *value, size_t size)
{
    add_tag(out, type, size);
    text_add_bytes(out, value, size);
}

static void add_area(struct text *out, enum image_type type, const struct text *records)
{
    add_tag(out, type, sizeof(struct image_tag) + records->length);
    text_add_bytes(out, records->bytes, records->length);
}

bool signed_image_make(const struct text *body, const struct signing *signing, struct text *out,
                       struct report *report)
{
    struct text protected_records = {0}, records = {0}, signature = {0};
    add_record(&protected_records, RECORD_COUNTER, &signing->counter, sizeof signing->counter);

    struct image_header header = {
        .magic = IMAGE_MAGIC,
        .header_size = signing->header_size,
        .protected_size = (uint16_t)(sizeof(struct image_tag) + protected_records.length),
        .body_size = (uint32_t)body->length,
        .version = signing->version,
    };
    text_add_bytes(out, &header, sizeof header);
    while (out->length < header.header_size)
        text_add_bytes(out, &(uint8_t){ERASED}, 1);
    text_add_bytes(out, body->bytes, body->length);
    add_area(out, AREA_PROTECTED, &protected_records);

    uint8_t digest[MOTTE_SHA256_SIZE], key[MOTTE_P256_SIZE], key_hash[MOTTE_SHA256_SIZE];
    motte_sha256(&(struct motte_bytes){out->bytes, out->length}, 1, digest);
    if (!key_sign(signing->key_path, digest, &signature, key, report))
        return false;

    motte_key_hash(key, key_hash);
    add_record(&records, RECORD_SHA256, digest, sizeof digest);
    add_record(&records, RECORD_KEY_HASH, key_hash, sizeof key_hash);
    add_record(&records, RECORD_ECDSA, signature.bytes, signature.length);
    add_area(out, AREA_UNPROTECTED, &records);

    /* A key file holds both halves, and nothing makes them belong together. */
    struct motte_image made;
    return signed_image_verify(out, key, 0, &made) == MOTTE_IMAGE_GOOD ||
           report_error(report, 0, "key", "the key is damaged: its signature does not verify",
                        "restore the file from a backup");
}

static bool always(const uint8_t *start, uint32_t size)
{
    (void)start, (void)size;
    return true;
}

enum motte_verdict signed_image_verify(const struct text *file, const uint8_t key[MOTTE_P256_SIZE],
                                       uint32_t least_counter, struct motte_image *image)
{
    struct motte_slot slot = {(const uint8_t *)text_string(file), (uint32_t)file->length, always};
    return motte_image_verify(&slot, key, least_counter, image);
}
