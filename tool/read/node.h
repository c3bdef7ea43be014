/*
 * One tree for YAML and XML. Scalars stay strings and a map may repeat a key, because NXP's files
 * use `no` and `0` as keys and repeat `id`. An XML element is a map of its attributes and children.
 */
#ifndef MOTTE_TOOL_NODE_H
#define MOTTE_TOOL_NODE_H

#include "base/report.h"

#define NODE_DEPTH_LIMIT 64
#define NODE_COUNT_LIMIT 250000

enum node_kind { NODE_SCALAR, NODE_LIST, NODE_MAP };

struct node {
    enum node_kind kind;
    unsigned line;
    const char *key;  /* "" in a list */
    const char *text; /* a scalar's value or an element's text; otherwise "" */
    struct node *first, *last, *next, *parent;
};

/* Both take decoded text, and return NULL after reporting why. */
/* A list of the documents in `text`, which starts at `first_line` of its file. */
const struct node *read_yaml(const char *text, unsigned first_line, struct report *report);
/* A map that holds the root element. */
const struct node *read_xml(const char *text, struct report *report);

/* The first child with that key, or NULL. `map` may be NULL, so that look-ups can be chained. */
const struct node *node_find(const struct node *map, const char *key);
/* The first child; NULL if there is none, or no `node`. */
const struct node *node_first(const struct node *node);
size_t node_count(const struct node *node);

/* For the two readers: grows a tree within the limits. */
struct tree {
    struct node *open; /* the collection that takes new nodes */
    unsigned depth;
    unsigned count;
    struct report *report;
};

struct node *tree_start(struct tree *tree, enum node_kind kind, struct report *report);
/* A list or map stays open until tree_close(). Returns NULL past a limit. */
struct node *tree_add(struct tree *tree, enum node_kind kind, const char *key, unsigned line);
void tree_close(struct tree *tree);
/* A copy without the white space around it. */
const char *node_trim(const char *text, size_t length);

#endif
