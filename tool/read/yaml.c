/* YAML to a tree, from libyaml's events: its loader would resolve aliases, which we refuse. */
#include <string.h>
#include <yaml.h>

#include "read/node.h"

struct reader {
    struct tree tree;
    unsigned first_line;
    const char *key; /* read, and waiting for its value */
    unsigned key_line;
};

static bool take_value(struct reader *reader, enum node_kind kind, const char *text, unsigned line)
{
    if (reader->tree.open->kind == NODE_MAP && !reader->key) {
        if (kind != NODE_SCALAR) {
            return report_error(reader->tree.report, line, "syntax", "a key must be plain text",
                                "write `key: value`");
        }
        reader->key = text;
        reader->key_line = line;
        return true;
    }

    struct node *node = reader->key ? tree_add(&reader->tree, kind, reader->key, reader->key_line)
                                    : tree_add(&reader->tree, kind, "", line);
    reader->key = NULL;
    if (node)
        node->text = text;
    return node != NULL;
}

static bool take_event(struct reader *reader, const yaml_event_t *event)
{
    unsigned line = reader->first_line + (unsigned)event->start_mark.line;
    switch (event->type) {
    case YAML_ALIAS_EVENT:
        return report_error(reader->tree.report, line, "syntax", "YAML aliases are not expanded",
                            "write the value out in full");
    case YAML_SCALAR_EVENT:
        if (strlen((const char *)event->data.scalar.value) != event->data.scalar.length) {
            return report_error(reader->tree.report, line, "syntax", "a value holds a NUL",
                                "remove the \\0");
        }
        return take_value(
            reader, NODE_SCALAR,
            node_trim((const char *)event->data.scalar.value, event->data.scalar.length), line);
    case YAML_SEQUENCE_START_EVENT:
        return take_value(reader, NODE_LIST, "", line);
    case YAML_MAPPING_START_EVENT:
        return take_value(reader, NODE_MAP, "", line);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        tree_close(&reader->tree);
        return true;
    default:
        return true;
    }
}

static bool line_starts_with_tab(const char *text, size_t line)
{
    for (; line > 0 && *text; text++)
        line -= *text == '\n';
    return text[strspn(text, " ")] == '\t';
}

static bool report_syntax(const struct reader *reader, const yaml_parser_t *parser,
                          const char *text)
{
    const char *context = "";
    if (parser->context) {
        context = format(" %s that starts on line %zu", parser->context,
                         reader->first_line + parser->context_mark.line);
    }
    return report_error(
        reader->tree.report, reader->first_line + (unsigned)parser->problem_mark.line, "syntax",
        format("not valid YAML: %s%s", parser->problem ? parser->problem : "no memory", context),
        line_starts_with_tab(text, parser->problem_mark.line)
            ? "indent with spaces, as YAML does not allow tabs there"
            : "check the indentation, brackets and quotes up to this line");
}

const struct node *read_yaml(const char *text, unsigned first_line, struct report *report)
{
    struct reader reader = {.first_line = first_line};
    const struct node *documents = tree_start(&reader.tree, NODE_LIST, report);

    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        out_of_memory();
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));

    bool ok = true;
    for (bool ended = false; ok && !ended;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            ok = report_syntax(&reader, &parser, text);
            break;
        }
        ok = take_event(&reader, &event);
        ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }

    yaml_parser_delete(&parser);
    return ok ? documents : NULL;
}
