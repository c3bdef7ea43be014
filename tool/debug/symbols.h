/* What an address is called in a linked image, by its symbols and debug information. */
#ifndef MOTTE_TOOL_SYMBOLS_H
#define MOTTE_TOOL_SYMBOLS_H

#include "audit/image.h"

/* Both return NULL if the image has nothing there. */

/* "name" or "name+8". */
const char *symbols_name(const struct image *image, uint32_t address);

/* "function at file:line", then a line that starts with `indent` for each that it is inlined in. */
const char *symbols_source(const struct image *image, uint32_t address, const char *indent);

#endif
