/* XML to a tree, through expat. Entities need a DOCTYPE, so refusing that refuses them all. */
#include <expat.h>
#include <string.h>

#include "read/node.h"

struct reader {
    XML_Parser parser;
    struct tree tree;
    struct text characters; /* since the last tag */
    bool failed;            /* expat may still deliver events after being stopped */
};

static unsigned current_line(const struct reader *reader)
{
    return (unsigned)XML_GetCurrentLineNumber(reader->parser);
}

static void fail(struct reader *reader)
{
    reader->failed = true;
    XML_StopParser(reader->parser, XML_FALSE);
}

/* NXP's namespace changes with each release, so names go by their local part. */
static struct node *add(struct reader *reader, enum node_kind kind, const char *name)
{
    const char *colon = strchr(name, ':');
    name = colon ? colon + 1 : name;

    struct node *node =
        tree_add(&reader->tree, kind, arena_copy(name, strlen(name)), current_line(reader));
    if (!node)
        fail(reader);
    return node;
}

static void on_start(void *context, const char *name, const char **attributes)
{
    struct reader *reader = context;
    reader->characters.length = 0;
    if (reader->failed || !add(reader, NODE_MAP, name))
        return;

    for (; *attributes; attributes += 2) {
        struct node *attribute = add(reader, NODE_SCALAR, attributes[0]);
        if (!attribute)
            return;
        attribute->text = node_trim(attributes[1], strlen(attributes[1]));
    }
}

static void on_end(void *context, const char *name)
{
    struct reader *reader = context;
    (void)name;
    if (reader->failed)
        return;

    reader->tree.open->text =
        node_trim(text_string(&reader->characters), reader->characters.length);
    reader->characters.length = 0;
    tree_close(&reader->tree);
}

static void on_characters(void *context, const char *characters, int length)
{
    struct reader *reader = context;
    text_add_bytes(&reader->characters, characters, (size_t)length);
}

static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_subset)
{
    struct reader *reader = context;
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    report_error(reader->tree.report, current_line(reader), "syntax",
                 "the file has a DOCTYPE, and XML entities are not expanded",
                 "remove it: NXP's tools write none");
    fail(reader);
}

const struct node *read_xml(const char *text, struct report *report)
{
    /* The text is decoded already, whatever its declaration says. */
    struct reader reader = {.parser = XML_ParserCreate("UTF-8")};
    if (!reader.parser)
        out_of_memory();

    const struct node *root = tree_start(&reader.tree, NODE_MAP, report);
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader.parser, on_characters);
    XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);

    bool ok = XML_Parse(reader.parser, text, (int)strlen(text), XML_TRUE) == XML_STATUS_OK;
    if (!ok && !reader.failed) {
        report_error(report, current_line(&reader), "syntax",
                     format("not valid XML: %s", XML_ErrorString(XML_GetErrorCode(reader.parser))),
                     "the file is damaged or cut short: restore it, or save it again");
    }

    XML_ParserFree(reader.parser);
    return ok ? root : NULL;
}
