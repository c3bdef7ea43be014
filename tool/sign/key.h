/* P-256 keys and their files. This is the only part of the tool that uses OpenSSL. */
#ifndef MOTTE_TOOL_KEY_H
#define MOTTE_TOOL_KEY_H

#include "base/report.h"
#include "motte/crypto.h"

/* These return false after reporting why. */

/* Neither file may exist. `public_path` may be NULL. Makes both or neither. */
bool key_create(const char *path, const char *public_path, struct report *report);

/* From a public or a private key's file. */
bool key_read_public(const char *path, uint8_t point[MOTTE_P256_SIZE], struct report *report);

/* Gives the signature in DER, and the public key. */
bool key_sign(const char *path, const uint8_t digest[MOTTE_SHA256_SIZE], struct text *signature,
              uint8_t point[MOTTE_P256_SIZE], struct report *report);

#endif
