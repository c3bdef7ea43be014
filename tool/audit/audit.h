/* Checks on linked images. Every build runs them, so only what is certain is an error. */
#ifndef MOTTE_TOOL_AUDIT_H
#define MOTTE_TOOL_AUDIT_H

#include "audit/image.h"
#include "partition/partition.h"

/* `nonsecure` may be NULL. */
void audit_images(const struct partition *partition, const struct image *secure,
                  const struct image *nonsecure, struct report *report);

/* The part that reads the entry functions' types from the debug information. */
void audit_signatures(const struct image *secure, struct report *report);

#endif
