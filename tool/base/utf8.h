/* One step through a NUL-terminated string that ought to be UTF-8. */
#ifndef MOTTE_TOOL_UTF8_H
#define MOTTE_TOOL_UTF8_H

#include <stddef.h>
#include <stdint.h>

#define UTF8_REPLACEMENT 0xFFFDu

/* Returns the bytes used. A byte that starts no valid character is one UTF8_REPLACEMENT. */
static inline size_t utf8_decode(const char *string, uint32_t *character)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)string;

    *character = bytes[0] < 0x80 ? bytes[0] : UTF8_REPLACEMENT;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return 1;

    size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t value = bytes[0] & (0x7Fu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 1;
        value = value << 6 | (bytes[i] & 0x3Fu);
    }
    if (value < least[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
        return 1;

    *character = value;
    return length;
}

#endif
