/*
 * MCUboot's image format, as far as Motte writes or reads it. Integers are little-endian.
 *
 *     | header | padding | body | protected area, if any | unprotected area |
 *     |<------------------ hashed and signed ----------->|
 *
 * An area is a tag followed by records, and a record is a tag followed by a value.
 */
#ifndef MOTTE_SECURE_VERIFY_FORMAT_H
#define MOTTE_SECURE_VERIFY_FORMAT_H

#include <stdint.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "these structures are copied as bytes");

#define IMAGE_MAGIC 0x96F3B83Du

struct image_version {
    uint8_t major, minor;
    uint16_t revision;
    uint32_t build;
};

struct image_header {
    uint32_t magic;
    uint32_t load_address;
    uint16_t header_size; /* with the padding */
    uint16_t protected_size;
    uint32_t body_size;
    uint32_t flags;
    struct image_version version;
    uint32_t unused;
};

struct image_tag {
    uint16_t type;
    uint16_t size; /* an area's counts its tag; a record's does not */
};

enum image_type {
    AREA_UNPROTECTED = 0x6907,
    RECORD_KEY_HASH = 0x01,
    RECORD_KEY = 0x02,
    RECORD_SHA256 = 0x10,
    RECORD_RSA2048 = 0x20,
    RECORD_ECDSA = 0x22,
    RECORD_RSA3072 = 0x23,
    RECORD_ED25519 = 0x24,

    AREA_PROTECTED = 0x6908,
    RECORD_DEPENDENCY = 0x40,
    RECORD_COUNTER = 0x50
};

#define LONGEST_DER_SIGNATURE 72u

#endif
