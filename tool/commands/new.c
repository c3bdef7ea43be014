/* motte new: a small project, from the template that is installed beside the tool. */
#include <ctype.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/output.h"
#include "base/words.h"
#include "commands/command.h"
#include "read/source.h"

enum { FLAG_BOARD, FLAG_LAYOUT };

#define TEMPLATE       "templates/application"
#define TEMPLATE_LIMIT ((size_t)64 * 1024)

static const char *const layouts[] = {"nonsecure-kernel", "secure-kernel", "single-image", NULL};
static const char *const files[] = {"CMakeLists.txt", "CMakePresets.json", "FreeRTOSConfig.h",
                                    "counter.c",      "counter.h",         "main.c"};

struct field {
    const char *mark, *value;
};

/* The tool is PREFIX/bin/motte, or build/bin/motte in a checkout. */
static const char *find_root(void)
{
    static const char *const places[] = {"../share/motte", "../.."};
    char folder[PATH_MAX], root[PATH_MAX];
    if (!realpath("/proc/self/exe", folder))
        return NULL;

    *strrchr(folder, '/') = '\0';
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (realpath(format("%s/%s", folder, places[i]), root) &&
            access(format("%s/" TEMPLATE, root), F_OK) == 0)
            return format("%s", root);
    }
    return NULL;
}

static const char *const *list_boards(const char *root)
{
    struct text pattern = {0};
    for (const char *c = root; *c; c++)
        text_printf(&pattern, "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);

    glob_t found = {0};
    (void)glob(format("%s/boards/*/board.cmake", pattern.bytes), 0, NULL, &found);
    const char **boards = NEW(const char *, found.gl_pathc + 1);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *name = found.gl_pathv[i] + strlen(root) + strlen("/boards/");
        boards[i] = arena_copy(name, strcspn(name, "/"));
    }
    globfree(&found);
    return boards;
}

/* Returns NULL after reporting a flag's value that is none of `words`. */
static const char *choose(struct invocation *call, size_t flag, const char *const words[],
                          const char *usual)
{
    const char *word = call->flags[flag] ? call->flags[flag] : usual;
    int index = find_word(words, word);
    if (index >= 0)
        return words[index];

    const char *what = new_command.flags[flag].name;
    call->report.file = format("--%s", what);
    report_error(&call->report, 0, "usage", format("there is no %s %s", what, quoted(word)),
                 suggest_word(words, word));
    return NULL;
}

/* The folder's own name, in the characters that a CMake target may have. */
static const char *project_name(const char *folder)
{
    size_t end = strlen(folder);
    while (end > 0 && folder[end - 1] == '/')
        end--;
    size_t start = end;
    while (start > 0 && folder[start - 1] != '/')
        start--;

    char *name = arena_copy(folder + start, end - start);
    for (char *c = name; *c; c++) {
        if (!isalnum((unsigned char)*c) && (*c != '-' || c == name))
            *c = '_';
    }
    return name[strspn(name, "_")] ? name : "firmware";
}

static const char *inside_json_string(const char *value)
{
    struct json json = {0};
    json_string(&json, NULL, value);
    return arena_copy(json.text.bytes + 1, json.text.length - 2);
}

static struct text fill(const char *template, const struct field *fields)
{
    struct text result = {0};
    while (*template) {
        const struct field *field = fields;
        while (field->mark && strncmp(template, field->mark, strlen(field->mark)) != 0)
            field++;
        text_add(&result, field->mark ? field->value : arena_copy(template, 1));
        template += field->mark ? strlen(field->mark) : 1;
    }
    return result;
}

static enum status create(struct invocation *call)
{
    struct report *report = &call->report;
    const char *folder = call->operands[0], *root = find_root();
    report->file = "motte new";
    if (!folder[0]) {
        report_error(report, 0, "usage", "the folder's name is empty", "name one, such as hello");
        return STATUS_USAGE;
    }
    if (!root) {
        report_error(report, 0, "input", "Motte's sources are not in ../share/motte from the tool",
                     "use the tool where `make install` or `make tool` put it");
        return STATUS_INPUT;
    }

    const char *board = choose(call, FLAG_BOARD, list_boards(root), "mps2-an505");
    const char *layout = choose(call, FLAG_LAYOUT, layouts, layouts[0]);
    if (!board || !layout)
        return STATUS_USAGE;

    const struct field fields[] = {{"@NAME@", project_name(folder)},
                                   {"@ROOT@", inside_json_string(root)},
                                   {"@BOARD@", board},
                                   {"@LAYOUT@", layout},
                                   {NULL, NULL}};
    struct output outputs[COUNT_OF(files)];
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *template =
            source_read_text(format("%s/" TEMPLATE "/%s", root, files[i]), TEMPLATE_LIMIT, report);
        if (!template)
            return STATUS_INPUT;

        struct stat existing;
        outputs[i] = (struct output){format("%s/%s", folder, files[i]), fill(template, fields)};
        if (lstat(outputs[i].path, &existing) == 0) {
            report->file = outputs[i].path;
            report_error(report, 0, "output", "this file exists, so nothing was written",
                         "name another folder");
            return STATUS_OUTPUT;
        }
    }
    if (!output_write(outputs, COUNT_OF(outputs), root, report))
        return STATUS_OUTPUT;

    printf("Wrote %s, for %s in the %s layout. In that folder:\n"
           "  cmake --preset default && cmake --build --preset default --target %s\n",
           printable(folder), board, layout, strncmp(board, "mps", 3) == 0 ? "run" : "flash");
    return STATUS_OK;
}

static enum status run(struct invocation *call)
{
    return command_finish(call, false, create(call));
}

const struct command new_command = {
    .name = "new",
    .usage = "FOLDER [--board BOARD] [--layout LAYOUT]",
    .summary = "write a small project that builds and runs",
    .details = "The project takes the folder's name. No file that exists is replaced.",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {{"board", 0, "BOARD", false, "mps2-an505 unless given"},
              {"layout", 0, "LAYOUT", false,
               "nonsecure-kernel (the default), secure-kernel or single-image"}},
    .run = run,
};
