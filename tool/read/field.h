/*
 * Typed values out of a tree. Each function reports what is wrong and returns something harmless,
 * so a reader carries on, the user sees every mistake at once, and the caller asks the report at
 * the end. A NULL node is a key left out: it gives the fallback, silently.
 */
#ifndef MOTTE_TOOL_FIELD_H
#define MOTTE_TOOL_FIELD_H

#include "read/node.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Checks that `node` is a map with no key twice, and no key outside `keys` unless that is NULL.
 * Returns it, or NULL if it is no map. A key with nothing after it is an empty map. */
const struct node *field_map(struct report *report, const struct node *node,
                             const char *const keys[]);
/* Returns the first item. A single value stands for a list of one. */
const struct node *field_list(struct report *report, const struct node *node);
const struct node *field_required(struct report *report, const struct node *map, const char *key);

const char *field_text(struct report *report, const struct node *node, const char *fallback);
uint32_t field_number(struct report *report, const struct node *node, uint32_t fallback);
bool field_bool(struct report *report, const struct node *node, bool fallback);
/* The index of the value in `words`. `what` names them in a message. */
int field_word(struct report *report, const struct node *node, const char *what,
               const char *const words[], int fallback);
/* From the map's `start` and `size`. */
struct range field_range(struct report *report, const struct node *map);

#endif
