/* Making a signed image, and judging one with the target's own verifier. */
#ifndef MOTTE_TOOL_SIGNED_IMAGE_H
#define MOTTE_TOOL_SIGNED_IMAGE_H

#include "base/report.h"
#include "secure/verify/verify.h"

#define BODY_SIZE_LIMIT         ((size_t)64 * 1024 * 1024)
#define SIGNED_IMAGE_SIZE_LIMIT (2 * BODY_SIZE_LIMIT)

/* It aligns a table of up to 256 vectors. cmake/MotteSigning.cmake links for the same size. */
#define DEFAULT_HEADER_SIZE 1024

struct signing {
    const char *key_path;
    struct image_version version;
    uint32_t counter;
    uint16_t header_size;
};

/* X.Y.Z or X.Y.Z+BUILD, in decimal. */
bool version_parse(const char *text, struct image_version *version);
const char *format_version(struct image_version version);

/* Returns false after reporting what is wrong with the key. */
bool signed_image_make(const struct text *body, const struct signing *signing, struct text *out,
                       struct report *report);

enum motte_verdict signed_image_verify(const struct text *file, const uint8_t key[MOTTE_P256_SIZE],
                                       uint32_t least_counter, struct motte_image *image);

#endif
