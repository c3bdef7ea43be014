/* Names and numbers as people type them. */
#ifndef MOTTE_TOOL_WORDS_H
#define MOTTE_TOOL_WORDS_H

#include <stdbool.h>
#include <stdint.h>

/* Letter case, '-', '_' and spaces make no difference: "Non-Secure" is "nonsecure". */
bool same_name(const char *a, const char *b);

/* Word lists end with NULL. Returns the index of `name`, or -1. */
int find_word(const char *const words[], const char *name);

/* The fix for a name that is not in `words`: "did you mean 'x'?", or else the whole list. */
const char *suggest_word(const char *const words[], const char *name);

/* Decimal or 0x hexadecimal, with an optional binary unit: 65536, 0x10000, 64K, 1.5 MiB. */
bool parse_number(const char *text, uint64_t *value);

#endif
