/*
 * UTF-16 and UTF-32 are known by their byte-order mark or their zero bytes. A legacy code page
 * cannot be known, and need not be: all that has meaning in these files is ASCII. Bytes that are
 * not UTF-8 become U+FFFD, which is harmless in a comment and an error in a name.
 */
#include "read/source.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "base/utf8.h"

#define END_OF_FILE_MARK 0x1A /* left by DOS tools */

bool source_read(const char *path, size_t limit, struct text *bytes, struct report *report)
{
    report->file = path;
    *bytes = (struct text){0};

    FILE *stream = fopen(path, "rb");
    int error = stream ? 0 : errno;
    if (stream) {
        char chunk[65536];
        size_t length;
        while (bytes->length <= limit && (length = fread(chunk, 1, sizeof chunk, stream)) > 0)
            text_add_bytes(bytes, chunk, length);
        error = ferror(stream) ? errno : 0;
        fclose(stream);
    }

    if (error) {
        return report_error(report, 0, "input", format("cannot read: %s", strerror(error)),
                            "name a file that exists and is readable");
    }
    if (bytes->length > limit) {
        return report_error(report, 0, "limit",
                            format("the file is larger than the limit of %s", format_size(limit)),
                            "check that this is the file you meant");
    }
    return true;
}

static const char *wide_encoding(const struct text *bytes)
{
    const char *start = bytes->bytes;
    if (bytes->length < 4)
        return NULL;
    if (memcmp(start, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (memcmp(start, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (memcmp(start, "\xFF\xFE", 2) == 0 || (start[0] && !start[1]))
        return "UTF-16LE";
    if (memcmp(start, "\xFE\xFF", 2) == 0 || (!start[0] && start[1]))
        return "UTF-16BE";
    return NULL;
}

static bool convert(const char *encoding, struct text *text)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t)-1)
        return false;

    size_t in_left = text->length, out_left = text->length * 2;
    char *in = text->bytes, *result = NEW(char, out_left + 1), *out = result;
    bool converted = iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1;
    iconv_close(converter);

    *text = (struct text){.bytes = result, .length = (size_t)(out - result)};
    return converted;
}

/* YAML takes some of these for line ends, which would turn the rest of a comment into settings. */
static bool is_unprintable(uint32_t c)
{
    return (c < ' ' && c != '\t' && c != '\n') || (c >= 0x7F && c < 0xA0) || c == 0x2028 ||
           c == 0x2029 || (c >= UTF8_REPLACEMENT && c <= 0xFFFF);
}

static const char *normalise(const char *text)
{
    struct text result = {0};
    for (size_t length; *text; text += length) {
        uint32_t c;
        length = utf8_decode(text, &c);
        if (c == 0xFEFF || (c == '\r' && text[1] == '\n') || (c == END_OF_FILE_MARK && !text[1]))
            continue;

        if (c == '\r')
            text_add(&result, "\n");
        else if (c == 0xA0 || c == '\f') /* a no-break space comes with text from a web page */
            text_add(&result, " ");
        else if (is_unprintable(c))
            text_add(&result, "\xEF\xBF\xBD");
        else
            text_add_bytes(&result, text, length);
    }
    return text_string(&result);
}

const char *source_decode(const struct text *bytes, struct report *report)
{
    struct text text = *bytes;
    const char *encoding = wide_encoding(bytes);
    if (encoding && !convert(encoding, &text)) {
        report_error(report, 0, "encoding",
                     format("the file starts as %s text, but is cut short or damaged", encoding),
                     "restore it, or save it again as UTF-8");
        return NULL;
    }
    if (strlen(text_string(&text)) != text.length) {
        report_error(report, 0, "encoding", "this is not a text file: it holds NUL bytes",
                     "check that this is the file you meant");
        return NULL;
    }
    return normalise(text_string(&text));
}

const char *source_read_text(const char *path, size_t limit, struct report *report)
{
    struct text bytes;
    return source_read(path, limit, &bytes, report) ? source_decode(&bytes, report) : NULL;
}
