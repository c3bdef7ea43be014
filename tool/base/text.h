/* Strings in the arena: a growing buffer, and the tool's ways of spelling things for people. */
#ifndef MOTTE_TOOL_TEXT_H
#define MOTTE_TOOL_TEXT_H

#include <stdint.h>

#include "base/arena.h"
#include "base/range.h"

/* Zero-initialised, it is empty. It may hold NUL bytes, and is always followed by one. */
struct text {
    char *bytes;
    size_t length;
    size_t capacity;
};

void text_add_bytes(struct text *text, const void *bytes, size_t length);
void text_add(struct text *text, const char *string);
void text_printf(struct text *text, const char *pattern, ...) PRINTF_LIKE(2, 3);
/* Adds to a comma-separated list. */
void text_add_item(struct text *text, const char *item);
const char *text_string(const struct text *text);

const char *format(const char *pattern, ...) PRINTF_LIKE(1, 2) __attribute__((returns_nonnull));
/* "64K", "2M" or "96": the shortest exact form, which the partition file reads back. */
const char *format_size(uint64_t size);
const char *format_range(struct range range);
/* Someone else's text with its control characters replaced, so it cannot drive a terminal. */
const char *printable(const char *string);
/* The same, shortened and in quotes, for a message. */
const char *quoted(const char *string);

#endif
