/* Strings in the arena. A buffer doubles, so what it leaves behind never exceeds what it holds. */
#include "base/text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define QUOTE_LIMIT 60

static void reserve(struct text *text, size_t extra)
{
    if (text->length + extra < text->capacity)
        return;

    text->capacity = text->length * 2 + extra + 1;
    char *bytes = NEW(char, text->capacity);
    if (text->bytes)
        memcpy(bytes, text->bytes, text->length);
    text->bytes = bytes;
}

void text_add_bytes(struct text *text, const void *bytes, size_t length)
{
    if (length == 0)
        return;

    reserve(text, length);
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_add(struct text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

PRINTF_LIKE(2, 0) static void add_formatted(struct text *text, const char *pattern, va_list values)
{
    va_list again;
    va_copy(again, values);
    int length = vsnprintf(NULL, 0, pattern, again); // NOLINT(clang-analyzer-valist.Uninitialized)
    va_end(again);
    if (length < 0)
        out_of_memory();

    reserve(text, (size_t)length);
    vsnprintf(text->bytes + text->length, (size_t)length + 1, pattern, values);
    text->length += (size_t)length;
}

void text_printf(struct text *text, const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    add_formatted(text, pattern, values);
    va_end(values);
}

void text_add_item(struct text *text, const char *item)
{
    text_printf(text, "%s%s", text->length ? ", " : "", item);
}

const char *text_string(const struct text *text)
{
    return text->bytes ? text->bytes : "";
}

const char *format(const char *pattern, ...)
{
    struct text text = {0};
    va_list values;
    va_start(values, pattern);
    add_formatted(&text, pattern, values);
    va_end(values);
    return text_string(&text);
}

const char *format_size(uint64_t size)
{
    static const char *const units[] = {"", "K", "M", "G"};
    size_t unit = 0;
    for (; size != 0 && size % 1024 == 0 && unit + 1 < COUNT_OF(units); unit++)
        size /= 1024;
    return format("%" PRIu64 "%s", size, units[unit]);
}

const char *format_range(struct range range)
{
    return format("0x%08X-0x%08X", range.first, range.last);
}

const char *printable(const char *string)
{
    char *copy = arena_copy(string, strlen(string));
    for (unsigned char *c = (unsigned char *)copy; *c; c++) {
        if (*c < ' ' || *c == 0x7F)
            *c = '?';
        else if (c[0] == 0xC2 && c[1] >= 0x80 && c[1] < 0xA0)
            c[0] = c[1] = '?';
    }
    return copy;
}

const char *quoted(const char *string)
{
    size_t length = strnlen(string, QUOTE_LIMIT);
    while (length > 0 && ((unsigned char)string[length] & 0xC0) == 0x80)
        length--; /* not in the middle of a character */
    return format("'%s%s'", printable(arena_copy(string, length)), string[length] ? "..." : "");
}
