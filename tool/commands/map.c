/* motte map: the whole address space, and who can reach what. */
#include <string.h>

#include "base/output.h"
#include "commands/command.h"
#include "map/map.h"

enum { FLAG_HTML, FLAG_JSON };

#define WHAT_WIDTH 36

/* The last column. A long list of peripherals wraps below its own start. */
static void print_what(const char *what, int indent)
{
    for (const char *cut; strlen(what) > WHAT_WIDTH && (cut = strchr(what, ','));) {
        for (const char *comma = cut; comma && comma < what + WHAT_WIDTH;
             comma = strchr(comma + 1, ','))
            cut = comma;
        printf("%.*s\n%*s", (int)(cut - what) + 1, what, indent, "");
        what = cut + 2;
    }
    puts(what[0] ? what : "-");
}

static void print_attribution(const struct map *map)
{
    static const char columns[] = "%-21s  %-9s %-9s %-9s  %-14s  %-9s  ";
    printf("Attribution on %s%s\n\n", map->partition->chip->name,
           map->partition->options[OPTION_CHECKING].value ? "" : " (bus checking is off)");
    printf(columns, "Addresses", "SAU", "IDAU", "SAU+IDAU", "Bus rule", "Result");
    puts("What");

    for (const struct map_row *row = map->rows; row < map->rows + map->row_count; row++) {
        if (map_row_is_dull(row))
            continue;
        const char *rule = row->rule ? row->rule : "-", *result = map_result(row);
        int indent =
            printf(columns, format_range(row->range), world_names[row->attribution.sau],
                   world_names[row->attribution.idau], world_names[row->attribution.result],
                   format("%.14s", rule), result[0] ? result : "-");
        print_what(row->what, indent);
    }
    puts("All other addresses are secure, apart from the processor's own registers.");
}

static void print_access(const struct map *map)
{
    static const char *const states[] = {"NS-user", "NS-priv", "S-user", "S-priv"};
    int *widths = NEW(int, map->actor_count);

    printf("\nAccess by master (r read, w write, x execute, e enter at a veneer)\n\n%-21s  ",
           "Addresses");
    for (size_t i = 0; i < map->actor_count; i++) {
        const struct actor *actor = &map->actors[i];
        widths[i] = printf("%-3s ", actor->master ? actor->name : states[actor->level]);
    }
    puts(" What");

    for (const struct map_row *row = map->rows; row < map->rows + map->row_count; row++) {
        if (!row->what[0])
            continue;
        int indent = printf("%s  ", format_range(row->range));
        for (size_t i = 0; i < map->actor_count; i++)
            indent += printf("%-*s", widths[i], row->rights[i]);
        indent += printf(" ");
        print_what(row->what, indent);
    }
}

static void print_json(const struct partition *partition, const struct report *report)
{
    struct map map = map_build(partition, false);
    struct json json;
    json_begin(&json);
    json_string(&json, "chip", partition->chip->name);
    json_open(&json, "ranges", '[');
    for (const struct map_row *row = map.rows; row < map.rows + map.row_count; row++) {
        json_open(&json, NULL, '{');
        map_row_to_json(row, &json);
        json_open(&json, "access", '{');
        for (size_t i = 0; i < map.actor_count; i++)
            json_string(&json, map.actors[i].name, row->rights[i]);
        json_close(&json, '}');
        json_close(&json, '}');
    }
    json_close(&json, ']');
    report_to_json(report, &json);
    json_print(&json);
}

static bool write_page(struct invocation *call, const struct partition *partition)
{
    struct report *problems = NEW(struct report, 1);
    struct output page = {.path = call->flags[FLAG_HTML]};
    problems->file = call->operands[0];
    partition_check(partition, problems);
    map_print_html(partition, problems, &page.content);
    return output_write(&page, 1, call->operands[0], &call->report);
}

static enum status run(struct invocation *call)
{
    bool json = call->flags[FLAG_JSON];
    const struct partition *partition = command_view_partition(call, call->operands[0]);
    if (!partition)
        return command_finish(call, json, STATUS_INPUT);
    if (call->flags[FLAG_HTML] && !write_page(call, partition))
        return command_finish(call, json, STATUS_OUTPUT);

    if (json) {
        print_json(partition, &call->report);
        return command_status(call);
    }
    if (!call->flags[FLAG_HTML]) {
        struct map map = map_build(partition, true);
        print_attribution(&map);
        print_access(&map);
    }
    return command_finish(call, false, command_status(call));
}

const struct command map_command = {
    .name = "map",
    .usage = "FILE [--html OUT] [--json]",
    .summary = "show the attribution of every address, and who can reach it",
    .details = "The result is the world whose code can use the addresses, or `blocked` where the\n"
               "attribution and the bus rule leave them to neither, as in an unused alias.",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {{"html", 0, "OUT", false, "write a self-contained page with a drawn map instead"},
              JSON_FLAG},
    .run = run,
};
