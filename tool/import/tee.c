/* Finds the TEE tool's settings in a file, and smooths over the forms that they come in. */
#include "import/tee.h"

#include <string.h>
#include <strings.h>

#include "base/words.h"
#include "read/field.h"

#define BLOCK_START "TEXT BELOW IS USED AS SETTING FOR TOOLS"
#define BLOCK_END   "BE CAREFUL MODIFYING THIS COMMENT"
#define BLOCK_LIMIT 16

#define REGENERATE "restore the file, or generate it again with NXP's tool"

static struct node *collection(enum node_kind kind, const struct node *like)
{
    struct node *node = NEW(struct node, 1);
    *node = (struct node){.kind = kind, .line = like->line, .key = like->key, .text = like->text};
    node->parent = like->parent;
    return node;
}

static void append_copy(struct node *parent, const struct node *original)
{
    struct node *copy = NEW(struct node, 1);
    *copy = *original;
    copy->next = NULL;
    if (parent->last)
        parent->last->next = copy;
    else
        parent->first = copy;
    parent->last = copy;
}

const struct node *tee_map(const struct node *section)
{
    if (!section || section->kind != NODE_LIST)
        return section;

    struct node *map = collection(NODE_MAP, section);
    for (const struct node *item = section->first; item; item = item->next) {
        if (item->kind != NODE_MAP)
            append_copy(map, item); /* it has no key, and is reported as an unknown one */
        for (const struct node *child = item->first; item->kind == NODE_MAP && child;
             child = child->next)
            append_copy(map, child);
    }
    return map;
}

const struct node *tee_records(const struct node *section, const char *list_key,
                               const char *item_key)
{
    if (!section)
        return NULL;

    struct node *records = collection(NODE_LIST, section);
    for (const struct node *child = tee_map(section)->first; child; child = child->next) {
        if (same_name(child->key, item_key))
            append_copy(records, tee_map(child));
        if (!same_name(child->key, list_key))
            continue;

        for (const struct node *item = child->first; item; item = item->next) {
            bool wrapped =
                item->first && !item->first->next && same_name(item->first->key, item_key);
            append_copy(records, tee_map(wrapped ? item->first : item));
        }
    }
    return records;
}

static struct assignment **assign(struct assignment **tail, const struct node *id,
                                  const struct node *value)
{
    if (!id || !value)
        return tail;
    *tail = NEW(struct assignment, 1);
    **tail = (struct assignment){id, value, NULL};
    return &(*tail)->next;
}

const struct assignment *tee_assignments(const struct node *section, const char *item_key,
                                         const char *value_key, struct report *report)
{
    struct assignment *first = NULL, **tail = &first;
    for (const struct node *group = node_first(tee_map(section)); group; group = group->next) {
        if (same_name(group->key, item_key)) {
            tail = assign(tail, field_required(report, group, "id"),
                          field_required(report, group, value_key));
            continue;
        }
        if (same_name(group->key, "id") && group->kind == NODE_SCALAR)
            continue; /* the section's own XML attribute */

        struct node *value = collection(NODE_SCALAR, group);
        value->text = group->key;
        const struct node *ids = tee_map(group);
        field_required(report, ids, "id");
        for (const struct node *list = ids->first; list; list = list->next) {
            if (!same_name(list->key, "id")) {
                report_error(report, list->line, "damaged",
                             format("found %s where `id` should be", quoted(list->key)),
                             REGENERATE);
            }
            for (const struct node *id = field_list(report, list); id; id = id->next)
                tail = assign(tail, id, value);
        }
    }
    return first;
}

/* Of several functional groups, the one that is applied at start-up. */
static const struct node *choose_group(const struct node *groups, struct report *report)
{
    if (node_count(groups) == 1)
        return groups->first;

    const struct node *chosen = NULL;
    size_t count = 0;
    for (const struct node *group = groups->first; group; group = group->next) {
        if (field_bool(report, node_find(group, "called_from_default_init"), false)) {
            chosen = group;
            count++;
        }
    }
    if (count == 1)
        return chosen;

    report_error(report, groups->first->line, "groups",
                 format("%zu of the %zu functional groups are called at start-up", count,
                        node_count(groups)),
                 "in NXP's tool, have exactly one called from the default initialisation");
    return NULL;
}

static bool find_in_project(const char *text, struct tee *tee, struct report *report)
{
    const struct node *root = read_xml(text, report);
    if (!root)
        return false;

    const struct node *configuration = node_find(root, "configuration");
    const struct node *element = node_find(node_find(configuration, "tools"), "tee");
    if (!element) {
        return report_error(report, 1, "no-tee", "this file has no TEE settings",
                            "name a .mex project in which the TEE tool has been used");
    }
    const struct node *enabled = field_required(report, element, "enabled");
    if (!field_bool(report, enabled, true)) {
        return report_error(report, element->line, "disabled",
                            "the TEE tool is switched off (disabled) in this project, so its "
                            "settings are not in use",
                            "switch it on in NXP's tool and save, or write a partition file");
    }

    tee->processor = node_find(node_find(configuration, "common"), "processor");
    tee->data_version = node_find(node_find(element, "tee_profile"), "processor_version");
    const struct node *groups = tee_records(element, "functional_groups", "functional_group");
    tee->settings = groups->first ? choose_group(groups, report) : element;
    return true;
}

static unsigned count_lines(const char *from, const char *to)
{
    unsigned lines = 0;
    for (; from < to; from++)
        lines += *from == '\n';
    return lines;
}

/* Parses each framed comment, and gathers their documents. */
static const struct node *read_blocks(const char *text, struct report *report)
{
    struct tree tree;
    struct node *documents = tree_start(&tree, NODE_LIST, report);
    unsigned line = 1, blocks = 0;

    for (const char *start; (start = strstr(text, BLOCK_START));) {
        const char *body = start + strcspn(start, "\n");
        const char *end = strstr(body, BLOCK_END), *next = strstr(body, BLOCK_START);
        line += count_lines(text, body);
        if (!end || (next && next < end) || ++blocks > BLOCK_LIMIT) {
            report_error(report, line, "damaged",
                         blocks > BLOCK_LIMIT ? "the file has too many settings comments"
                                              : "this settings comment is damaged: it has no end",
                         REGENERATE);
            return NULL;
        }
        while (*end != '\n')
            end--;

        const struct node *block = read_yaml(arena_copy(body, (size_t)(end - body)), line, report);
        if (!block)
            return NULL;
        for (const struct node *document = block->first; document; document = document->next)
            append_copy(documents, document);
        text = body;
    }
    return documents;
}

static bool find_in_source(const char *text, struct tee *tee, struct report *report)
{
    /* The blocks may also have been taken out of their comments, into a YAML file. */
    const struct node *documents = NULL;
    if (strstr(text, BLOCK_START) || strstr(text, BLOCK_END) || strstr(text, "#include"))
        documents = read_blocks(text, report);
    else
        documents = read_yaml(text, 1, report);
    if (!documents)
        return false;

    const struct node *product = NULL;
    struct node *groups = collection(NODE_LIST, documents);
    for (const struct node *document = documents->first; document; document = document->next) {
        const struct node *named = node_find(document, "product");
        if (named && strncasecmp(named->text, "TEE", 3) == 0) {
            product = named;
            tee->processor = node_find(document, "processor");
            tee->data_version = node_find(document, "processor_version");
        }
        for (const struct node *child = document->first; child; child = child->next) {
            if (same_name(child->key, "tee") || same_name(child->key, "functional_group"))
                append_copy(groups, tee_map(child));
        }
    }

    if (!product && !groups->first) {
        return report_error(report, 1, "no-tee", "this file has no TEE settings",
                            "name a .mex, tzm_config.c or resource_config.c from NXP's TEE tool");
    }
    if (!product || !groups->first) {
        return report_error(report, product ? product->line : groups->first->line, "damaged",
                            product
                                ? "the TEE header is here, but its settings block is missing"
                                : "the TEE settings are here, but their header block is missing",
                            REGENERATE);
    }
    tee->settings = choose_group(groups, report);
    return true;
}

bool tee_find(const char *text, struct tee *tee, struct report *report)
{
    *tee = (struct tee){0};
    bool found = text[strspn(text, " \t\n")] == '<' ? find_in_project(text, tee, report)
                                                    : find_in_source(text, tee, report);
    if (!found || !tee->settings)
        return false;
    if (!tee->processor || !tee->data_version) {
        return report_error(report, 1, "damaged",
                            format("the file does not state its %s",
                                   tee->processor ? "processor_version" : "processor"),
                            REGENERATE);
    }
    return true;
}
