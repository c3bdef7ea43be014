/* Building and searching the tree. Its depth is bounded here, so its users may recurse. */
#include "read/node.h"

#include <ctype.h>

#include "base/words.h"

const struct node *node_first(const struct node *node)
{
    return node ? node->first : NULL;
}

const struct node *node_find(const struct node *map, const char *key)
{
    const struct node *child = node_first(map);
    while (child && !same_name(child->key, key))
        child = child->next;
    return child;
}

size_t node_count(const struct node *node)
{
    size_t count = 0;
    for (const struct node *child = node_first(node); child; child = child->next)
        count++;
    return count;
}

static struct node *new_node(enum node_kind kind, const char *key, unsigned line)
{
    struct node *node = NEW(struct node, 1);
    *node = (struct node){.kind = kind, .line = line, .key = key, .text = ""};
    return node;
}

struct node *tree_start(struct tree *tree, enum node_kind kind, struct report *report)
{
    *tree = (struct tree){.open = new_node(kind, "", 1), .report = report};
    return tree->open;
}

struct node *tree_add(struct tree *tree, enum node_kind kind, const char *key, unsigned line)
{
    const char *excess = NULL;
    if (++tree->count > NODE_COUNT_LIMIT)
        excess = format("the file has more than the limit of %d items", NODE_COUNT_LIMIT);
    else if (kind != NODE_SCALAR && tree->depth == NODE_DEPTH_LIMIT)
        excess = format("nesting is deeper than the limit of %d levels", NODE_DEPTH_LIMIT);
    if (excess) {
        report_error(tree->report, line, "limit", excess, "check that this is the file you meant");
        return NULL;
    }

    struct node *node = new_node(kind, key, line), *parent = tree->open;
    node->parent = parent;
    if (parent->last)
        parent->last->next = node;
    else
        parent->first = node;
    parent->last = node;

    if (kind != NODE_SCALAR) {
        tree->open = node;
        tree->depth++;
    }
    return node;
}

void tree_close(struct tree *tree)
{
    tree->open = tree->open->parent;
    tree->depth--;
}

const char *node_trim(const char *text, size_t length)
{
    for (; length > 0 && isspace((unsigned char)text[0]); length--)
        text++;
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    return arena_copy(text, length);
}
