/* A JSON writer that keeps track of commas. `key` is NULL inside an array and at the top. */
#ifndef MOTTE_TOOL_JSON_H
#define MOTTE_TOOL_JSON_H

#include "base/text.h"

struct json {
    struct text text;
    bool needs_comma;
};

/* Opens the document's object and states the version of its format. */
void json_begin(struct json *json);
/* Closes the document and prints it on standard output. */
void json_print(struct json *json);

void json_open(struct json *json, const char *key, char bracket);
void json_close(struct json *json, char bracket);
/* A NULL value is written as null. */
void json_string(struct json *json, const char *key, const char *value);
void json_number(struct json *json, const char *key, uint64_t value);
void json_bool(struct json *json, const char *key, bool value);

#endif
