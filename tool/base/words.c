/* Names are compared, and their distances measured, in a folded form. */
#include "base/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

#define FOLDED_LIMIT 48
#define NUMBER_LIMIT (UINT64_C(1) << 33) /* above any address or size, and far from wrapping */

static const char *skip_separators(const char *name)
{
    while (*name == '-' || *name == '_' || *name == ' ')
        name++;
    return name;
}

bool same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a = skip_separators(a);
        b = skip_separators(b);
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
            return false;
        if (*a == '\0')
            return true;
    }
}

int find_word(const char *const words[], const char *name)
{
    for (int i = 0; words[i]; i++) {
        if (same_name(words[i], name))
            return i;
    }
    return -1;
}

static size_t fold(const char *name, char folded[FOLDED_LIMIT])
{
    size_t length = 0;
    for (; *(name = skip_separators(name)) && length < FOLDED_LIMIT; name++)
        folded[length++] = (char)tolower((unsigned char)*name);
    return length;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Edit distance, where swapping two neighbours is one edit. */
static size_t distance(const char *from, const char *to)
{
    char a[FOLDED_LIMIT], b[FOLDED_LIMIT];
    size_t rows = fold(from, a), columns = fold(to, b);
    size_t cost[FOLDED_LIMIT + 1][FOLDED_LIMIT + 1];

    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

const char *suggest_word(const char *const words[], const char *name)
{
    const char *nearest = NULL;
    size_t least = 2 + strnlen(name, FOLDED_LIMIT) / 5;
    for (size_t i = 0; words[i]; i++) {
        size_t edits = distance(name, words[i]);
        if (edits < least) {
            least = edits;
            nearest = words[i];
        }
    }
    if (nearest)
        return format("did you mean '%s'?", nearest);

    struct text list = {0};
    for (size_t i = 0; words[i]; i++)
        text_add_item(&list, words[i]);
    return list.length ? format("use one of %s", list.bytes) : "remove it: this chip has none";
}

/* Returns how many digits there were, or 0 for none or too many. */
static unsigned take_digits(const char **text, unsigned base, uint64_t *value)
{
    for (unsigned count = 0;; ++*text) {
        int c = tolower((unsigned char)**text);
        if (c == '_' && count > 0)
            continue;
        if (!(base == 16 ? isxdigit(c) : isdigit(c)))
            return count;
        *value = *value * base + (unsigned)(isdigit(c) ? c - '0' : c - 'a' + 10);
        if (*value > NUMBER_LIMIT)
            return 0;
        count++;
    }
}

static uint64_t unit_of(const char *text)
{
    static const char *const units[][3] = {
        {"", "B", "bytes"}, {"K", "KB", "KiB"}, {"M", "MB", "MiB"}, {"G", "GB", "GiB"}};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        for (size_t j = 0; j < COUNT_OF(units[i]); j++) {
            if (strcasecmp(text, units[i][j]) == 0)
                return UINT64_C(1) << (10 * i);
        }
    }
    return 0;
}

bool parse_number(const char *text, uint64_t *value)
{
    bool hexadecimal = strncasecmp(text, "0x", 2) == 0;
    if (hexadecimal)
        text += 2;
    else if (text[0] == '0' && (isdigit((unsigned char)text[1]) || text[1] == '_'))
        return false; /* octal to YAML and C, hexadecimal to whoever copied it from a map file */

    uint64_t digits = 0, divisor = 1;
    if (!take_digits(&text, hexadecimal ? 16 : 10, &digits))
        return false;

    if (!hexadecimal && *text == '.') {
        text++;
        unsigned places = take_digits(&text, 10, &digits);
        if (places == 0 || places > 2)
            return false; /* "1.024" may be a thousands separator */
        divisor = places == 1 ? 10 : 100;
    }

    uint64_t unit = unit_of(text + strspn(text, " "));
    if (unit == 0 || digits * unit % divisor != 0)
        return false;

    *value = digits * unit / divisor;
    return true;
}
