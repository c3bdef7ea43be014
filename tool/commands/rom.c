/* motte rom: explains and checks the LPC55S69's boot settings. It writes nothing. */
#include "commands/command.h"
#include "rom/pages.h"

enum { FLAG_JSON };

static void print_json(const struct settings *settings, const struct report *report)
{
    struct json json;
    json_begin(&json);
    json_open(&json, "settings", '{');
    for (size_t i = 0; i < settings->count; i++)
        json_string(&json, settings->list[i].name, settings->list[i].value);
    json_close(&json, '}');
    report_to_json(report, &json);
    json_print(&json);
}

static enum status run(struct invocation *call)
{
    bool json = call->flags[FLAG_JSON];
    const struct page *cmpa = page_read(call->operands[0], &call->report);
    const struct page *cfpa =
        call->operands[1] ? page_read(call->operands[1], &call->report) : NULL;
    if (report_errors(&call->report))
        return command_finish(call, json, STATUS_INPUT);

    struct settings settings = {0};
    pages_explain(cmpa, cfpa, &settings);
    pages_check(cmpa, cfpa, &call->report);
    if (json) {
        print_json(&settings, &call->report);
        return command_status(call);
    }

    for (size_t i = 0; i < settings.count; i++)
        printf("%-28s %s\n", settings.list[i].name, settings.list[i].value);
    return command_finish(call, false, command_status(call));
}

const struct command rom_command = {
    .name = "rom",
    .usage = "CMPA.bin [CFPA.bin] [--json]",
    .summary = "explain an LPC55S69's secure boot and debug settings",
    .details = "Takes the 512-byte pages, as read from a part or made for one. Settings that are\n"
               "known to brick a part are errors; a clean result is no guarantee. It only reads.",
    .least_operands = 1,
    .most_operands = 2,
    .flags = {JSON_FLAG},
    .run = run,
};
