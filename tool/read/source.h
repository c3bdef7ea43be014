/* The one place where files enter the tool, and where text becomes UTF-8 with LF line ends. */
#ifndef MOTTE_TOOL_SOURCE_H
#define MOTTE_TOOL_SOURCE_H

#include "base/report.h"

/* Reads at most `limit` bytes, and makes `path` the file that `report` is about. */
bool source_read(const char *path, size_t limit, struct text *bytes, struct report *report);

/* Returns NULL if the bytes are not text. */
const char *source_decode(const struct text *bytes, struct report *report);

const char *source_read_text(const char *path, size_t limit, struct report *report);

#endif
