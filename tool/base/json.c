/* JSON output. Paths and ELF symbols need not be UTF-8, so every string is checked on the way. */
#include "base/json.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/utf8.h"

#define JSON_FORMAT_VERSION 1

static void begin_value(struct json *json, const char *key)
{
    if (json->needs_comma)
        text_add(&json->text, ", ");
    if (key)
        text_printf(&json->text, "\"%s\": ", key);
    json->needs_comma = true;
}

void json_begin(struct json *json)
{
    *json = (struct json){0};
    json_open(json, NULL, '{');
    json_number(json, "version", JSON_FORMAT_VERSION);
}

void json_print(struct json *json)
{
    json_close(json, '}');
    puts(json->text.bytes);
}

void json_open(struct json *json, const char *key, char bracket)
{
    begin_value(json, key);
    text_add_bytes(&json->text, &bracket, 1);
    json->needs_comma = false;
}

void json_close(struct json *json, char bracket)
{
    text_add_bytes(&json->text, &bracket, 1);
    json->needs_comma = true;
}

void json_string(struct json *json, const char *key, const char *value)
{
    begin_value(json, key);
    if (!value) {
        text_add(&json->text, "null");
        return;
    }

    text_add(&json->text, "\"");
    while (*value) {
        uint32_t c;
        size_t length = utf8_decode(value, &c);
        if (c < ' ' || c == UTF8_REPLACEMENT)
            text_printf(&json->text, "\\u%04x", c);
        else if (c == '"' || c == '\\')
            text_printf(&json->text, "\\%c", *value);
        else
            text_add_bytes(&json->text, value, length);
        value += length;
    }
    text_add(&json->text, "\"");
}

void json_number(struct json *json, const char *key, uint64_t value)
{
    begin_value(json, key);
    text_printf(&json->text, "%" PRIu64, value);
}

void json_bool(struct json *json, const char *key, bool value)
{
    begin_value(json, key);
    text_add(&json->text, value ? "true" : "false");
}
