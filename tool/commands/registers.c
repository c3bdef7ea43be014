/* motte registers: the value that each register ends with. */
#include "commands/command.h"
#include "registers/table.h"

enum { FLAG_JSON };

static void print_json(const struct table *table, const struct report *report)
{
    struct json json;
    json_begin(&json);
    json_open(&json, "registers", '[');
    for (const struct write *write = table->first; write; write = write->next) {
        if (!write_is_final(write))
            continue;
        json_open(&json, NULL, '{');
        json_string(&json, "register", write->name);
        json_number(&json, "address", write->address);
        json_number(&json, "value", write->value);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    report_to_json(report, &json);
    json_print(&json);
}

static enum status run(struct invocation *call)
{
    const struct partition *partition = command_view_partition(call, call->operands[0]);
    if (!partition)
        return command_finish(call, call->flags[FLAG_JSON], STATUS_INPUT);

    struct table table = table_build(partition);
    if (call->flags[FLAG_JSON]) {
        print_json(&table, &call->report);
        return command_status(call);
    }

    puts("register\taddress\tvalue");
    for (const struct write *write = table.first; write; write = write->next) {
        if (write_is_final(write))
            printf("%s\t0x%08X\t0x%08X\n", write->name, write->address, write->value);
    }
    return command_finish(call, false, command_status(call));
}

const struct command registers_command = {
    .name = "registers",
    .usage = "FILE [--json]",
    .summary = "print the final value of each register",
    .details = "Prints tab-separated register, address and value, in the order of each register's\n"
               "last write. A register with no row is not written.",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {JSON_FLAG},
    .run = run,
};
