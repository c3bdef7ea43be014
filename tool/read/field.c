/* Typed values out of a tree, and the messages for those that are not what they should be. */
#include "read/field.h"

#include "base/words.h"

#define MAP_LIMIT 256 /* finding repeated keys is quadratic */

static bool is_empty(const struct node *node)
{
    return node->kind == NODE_SCALAR && node->text[0] == '\0';
}

static const char *subject(const struct node *node)
{
    if (node->key[0])
        return quoted(node->key);
    return node->parent->key[0] ? format("an item of %s", quoted(node->parent->key)) : "this";
}

static void report_kind(struct report *report, const struct node *node, const char *wanted)
{
    report_error(report, node->line, "type", format("%s is not %s", subject(node), wanted),
                 format("write it as %s, and check its indentation", wanted));
}

const struct node *field_map(struct report *report, const struct node *node,
                             const char *const keys[])
{
    if (!node || is_empty(node))
        return node;
    if (node->kind != NODE_MAP) {
        report_kind(report, node, "a map of `key: value`");
        return NULL;
    }
    if (node_count(node) > MAP_LIMIT) {
        report_error(report, node->line, "limit",
                     format("%s has more than the limit of %d keys", subject(node), MAP_LIMIT),
                     "check that this is the file you meant");
        return NULL;
    }

    for (const struct node *child = node->first; child; child = child->next) {
        const struct node *earliest = node_find(node, child->key);
        if (keys && find_word(keys, child->key) < 0) {
            report_error(report, child->line, "unknown-key",
                         format("unknown key %s", quoted(child->key)),
                         suggest_word(keys, child->key));
        } else if (earliest != child) {
            report_error(report, child->line, "duplicate",
                         format("%s was already given on line %u", subject(child), earliest->line),
                         "keep one, or merge the two");
        }
    }
    return node;
}

const struct node *field_list(struct report *report, const struct node *node)
{
    if (!node || is_empty(node))
        return NULL;
    if (node->kind == NODE_LIST)
        return node->first;
    if (node->kind == NODE_MAP) {
        report_kind(report, node, "a list");
        return NULL;
    }

    struct node *only = NEW(struct node, 1);
    *only = *node;
    only->next = NULL;
    return only;
}

const struct node *field_required(struct report *report, const struct node *map, const char *key)
{
    const struct node *node = node_find(map, key);
    if (map && !node) {
        report_error(report, map->line, "missing",
                     format("'%s' is missing%s", key,
                            map->key[0] ? format(" from %s", quoted(map->key)) : ""),
                     format("add '%s'", key));
    }
    return node;
}

const char *field_text(struct report *report, const struct node *node, const char *fallback)
{
    if (!node)
        return fallback;
    if (node->first || node->kind == NODE_LIST) {
        report_kind(report, node, "a single value");
        return fallback;
    }
    return node->text;
}

static bool read_number(struct report *report, const struct node *node, uint64_t limit,
                        uint64_t *value)
{
    const char *text = field_text(report, node, NULL);
    if (!text)
        return false;
    if (parse_number(text, value) && *value <= limit)
        return true;

    return report_error(
        report, node->line, "number",
        format("%s is %s, which is not a 32-bit number", subject(node), quoted(text)),
        "write it like 65536, 0x10000, 64K or 64 KiB; only 0x may start with a zero");
}

uint32_t field_number(struct report *report, const struct node *node, uint32_t fallback)
{
    uint64_t value;
    return read_number(report, node, UINT32_MAX, &value) ? (uint32_t)value : fallback;
}

bool field_bool(struct report *report, const struct node *node, bool fallback)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", NULL};
    const char *text = field_text(report, node, "");
    if (same_name(text, "0") || same_name(text, "1"))
        return same_name(text, "1");
    return field_word(report, node, "value", words, fallback) % 2 == 1;
}

int field_word(struct report *report, const struct node *node, const char *what,
               const char *const words[], int fallback)
{
    const char *text = field_text(report, node, NULL);
    if (!text)
        return fallback;

    int index = find_word(words, text);
    if (index >= 0)
        return index;

    /* A suggestion is costly, and past the report's limit nobody would see it. */
    report_error(report, node->line, "unknown-name", format("unknown %s %s", what, quoted(text)),
                 report->kept < REPORT_LIMIT ? suggest_word(words, text) : "");
    return fallback;
}

struct range field_range(struct report *report, const struct node *map)
{
    uint32_t start = field_number(report, field_required(report, map, "start"), 0);
    const struct node *size_node = field_required(report, map, "size");
    uint64_t size;
    if (!size_node || !read_number(report, size_node, ADDRESS_SPACE, &size))
        return range_at(start, 1);

    if (size == 0 || start + size > ADDRESS_SPACE) {
        report_error(report, size_node->line, "number",
                     size ? format("0x%08X + %s runs past the end of the address space", start,
                                   format_size(size))
                          : "the size is zero",
                     size ? "make the size smaller" : "give a size, or remove the entry");
        return range_at(start, 1);
    }
    return range_at(start, size);
}
