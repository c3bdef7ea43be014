/* motte explain: who may do what at an address or to a named thing, and which rule decides. */
#include <limits.h>
#include <string.h>

#include "base/words.h"
#include "commands/command.h"
#include "map/map.h"

enum { FLAG_JSON };

/* Both forms are built side by side, and one of them is printed. */
struct explanation {
    const struct partition *partition;
    const char *file;
    const char *query;
    struct text text;
    struct json json;
    size_t answers;
};

static const char *source(const struct explanation *explanation, unsigned line)
{
    return line ? format(" (%s:%u)", printable(explanation->file), line) : "";
}

static void begin_answer(struct explanation *explanation, const char *kind)
{
    explanation->answers++;
    json_open(&explanation->json, NULL, '{');
    json_string(&explanation->json, "query", explanation->query);
    json_string(&explanation->json, "kind", kind);
    if (explanation->text.length)
        text_add(&explanation->text, "\n");
}

static const char *answer_word(enum outcome outcome)
{
    switch (outcome) {
    case OUTCOME_ALLOWED:
        return "allowed";
    case OUTCOME_GATEWAY:
        return "allowed at an SG instruction only";
    case OUTCOME_UNKNOWN:
        return "unknown";
    case OUTCOME_UNABLE:
        return "not possible";
    default:
        return format("denied (%s)", outcome_names[outcome]);
    }
}

/* Returns the text. Operations with the same answer share a line of it. */
static const char *explain_actor(struct explanation *explanation, const struct actor *actor,
                                 uint32_t address)
{
    struct json *json = &explanation->json;
    struct verdict verdicts[OPERATION_COUNT];
    json_open(json, actor->name, '{');
    for (enum operation operation = 0; operation < OPERATION_COUNT; operation++) {
        verdicts[operation] = access_judge(explanation->partition, actor, operation, address);
        json_open(json, operation_names[operation], '{');
        json_string(json, "outcome", outcome_names[verdicts[operation].outcome]);
        json_string(json, "rule", verdicts[operation].rule);
        json_number(json, "line", verdicts[operation].line);
        json_close(json, '}');
    }
    json_close(json, '}');

    size_t count = actor->master && !actor->master->processor ? OPERATION_EXECUTE : OPERATION_COUNT;
    struct text lines = {0}, operations = {0};
    for (size_t i = 0; i < count; i++) {
        const struct verdict *verdict = &verdicts[i];
        text_add_item(&operations, operation_names[i]);
        if (i + 1 < count && verdict[1].outcome == verdict->outcome &&
            strcmp(verdict[1].rule, verdict->rule) == 0)
            continue;

        text_printf(&lines, "    %s %s: %s%s\n", operations.bytes, answer_word(verdict->outcome),
                    verdict->rule, source(explanation, verdict->line));
        operations = (struct text){0};
    }
    return text_string(&lines);
}

/* Actors with the same answers share a heading. */
static void explain_actors(struct explanation *explanation, uint32_t address)
{
    const struct actor *actors;
    size_t count = access_actors(explanation->partition, &actors);
    const char **answers = NEW(const char *, count);
    json_open(&explanation->json, "access", '{');
    for (size_t i = 0; i < count; i++)
        answers[i] = explain_actor(explanation, &actors[i], address);
    json_close(&explanation->json, '}');

    for (size_t i = 0; i < count; i++) {
        const char *answer = answers[i];
        struct text names = {0};
        for (size_t j = i; answer && j < count; j++) {
            if (answers[j] && strcmp(answers[j], answer) == 0) {
                text_add_item(&names, actors[j].name);
                answers[j] = NULL;
            }
        }
        if (answer)
            text_printf(&explanation->text, "  %s\n%s", names.bytes, answer);
    }
}

static void explain_range(struct explanation *explanation, struct range range)
{
    const struct partition *partition = explanation->partition;
    struct map_row row = map_row(partition, range);
    begin_answer(explanation, "address");
    map_row_to_json(&row, &explanation->json);

    text_printf(&explanation->text,
                "%s  %s\n  The address is %s: %s%s. SAU %s, IDAU %s, bus rule %s.\n",
                range.first == range.last ? format("0x%08X", range.first) : format_range(range),
                row.what[0] ? row.what : "no memory or peripheral",
                world_names[row.attribution.result], row.attribution.why,
                source(explanation, row.attribution.line), world_names[row.attribution.sau],
                world_names[row.attribution.idau], row.rule ? row.rule : "none");

    explain_actors(explanation, range.first);
    json_close(&explanation->json, '}');
}

/* Each differing part of a range. */
static void explain_parts(struct explanation *explanation, struct range range)
{
    struct map map = map_build(explanation->partition, false);
    for (size_t i = 0; i < map.row_count; i++) {
        if (range_overlaps(range, map.rows[i].range))
            explain_range(explanation, map.rows[i].range);
    }
}

static void explain_owner(struct explanation *explanation, const char *kind, const char *name,
                          struct choice choice, const char *secure_means,
                          const char *nonsecure_means)
{
    begin_answer(explanation, kind);
    json_string(&explanation->json, "name", name);
    json_string(&explanation->json, "world", level_names[choice.value]);
    json_number(&explanation->json, "line", choice.line);
    json_close(&explanation->json, '}');
    text_printf(&explanation->text, "The %s %s is %s%s: %s.\n", kind, name,
                level_names[choice.value],
                choice.line ? source(explanation, choice.line) : ", as the file does not name it",
                level_is_secure(choice.value) ? secure_means : nonsecure_means);
}

/* A name may mean several things: DMA0 is a peripheral, a master and an interrupt. */
static void explain_name(struct explanation *explanation, const char *name)
{
    const struct partition *partition = explanation->partition;
    const struct chip *chip = partition->chip;
    int index;

    for (size_t i = 0; i < partition->region_count; i++) {
        if (same_name(partition->regions[i].name, name))
            explain_parts(explanation, partition->regions[i].range);
    }
    if ((index = find_word(chip->memory_names, name)) >= 0) {
        struct range views[CHIP_VIEW_LIMIT];
        size_t count = memory_views(&chip->memories[index], views);
        for (size_t i = 0; i < count; i++)
            explain_parts(explanation, views[i]);
    }
    if ((index = find_word(chip->peripheral_names, name)) >= 0) {
        explain_parts(explanation, chip->peripherals[index].range);
        explain_parts(explanation, secure_alias(chip->peripherals[index].range));
    }
    if ((index = find_word(chip->master_names, name)) >= 0) {
        explain_owner(explanation, "master", chip->master_names[index], partition->masters[index],
                      "it can reach secure memory", "the bus rules keep it from secure memory");
    }
    if ((index = find_word(chip->pin_names, name)) >= 0) {
        explain_owner(explanation, "pin", chip->pin_names[index], partition->pins[index],
                      "its state is hidden from GPIO", "GPIO can read its state");
    }
    for (size_t i = 0; i < chip->interrupt_count; i++) {
        const char *own = chip->interrupts[i].name, *numbered = format("IRQ%zu", i);
        if (same_name(numbered, name) || (own && same_name(own, name))) {
            explain_owner(
                explanation, "interrupt", numbered, partition->interrupts[i],
                "the secure image handles it, and nonsecure code cannot enable or pend it",
                "the nonsecure image handles it");
        }
    }
}

static const char *suggest_name(const struct partition *partition, const char *name)
{
    const struct chip *chip = partition->chip;
    const char *const *lists[] = {chip->memory_names, chip->peripheral_names, chip->master_names};
    const char **names = NEW(const char *, partition->region_count + chip->memory_count +
                                               chip->peripheral_count + chip->master_count + 1);
    const char **next = names;
    for (size_t i = 0; i < partition->region_count; i++)
        *next++ = partition->regions[i].name;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const char *const *word = lists[i]; *word; word++)
            *next++ = *word;
    }
    return suggest_word(names, name);
}

static enum status run(struct invocation *call)
{
    bool json = call->flags[FLAG_JSON];
    struct explanation explanation = {.file = call->operands[0]};
    explanation.partition = command_view_partition(call, explanation.file);
    if (!explanation.partition)
        return command_finish(call, json, STATUS_INPUT);

    json_begin(&explanation.json);
    json_open(&explanation.json, "answers", '[');
    for (char *const *query = call->operands + 1; *query; query++) {
        size_t answers = explanation.answers;
        uint64_t address;
        explanation.query = *query;
        if (parse_number(*query, &address) && address <= UINT32_MAX)
            explain_range(&explanation, range_at((uint32_t)address, 1));
        else
            explain_name(&explanation, *query);

        if (explanation.answers == answers) {
            report_error(&call->report, 0, "unknown-name",
                         format("%s is neither a name nor a 32-bit address such as 0x20000000",
                                quoted(*query)),
                         suggest_name(explanation.partition, *query));
            return command_finish(call, json, STATUS_USAGE);
        }
    }

    if (!json) {
        fputs(explanation.text.bytes, stdout);
        return command_finish(call, false, command_status(call));
    }
    json_close(&explanation.json, ']');
    report_to_json(&call->report, &explanation.json);
    json_print(&explanation.json);
    return command_status(call);
}

const struct command explain_command = {
    .name = "explain",
    .usage = "FILE ADDRESS|NAME... [--json]",
    .summary = "say who may read, write or execute somewhere, and which rule decides",
    .details =
        "NAME is a region, memory, peripheral, bus master, pin or interrupt (also as IRQ30).",
    .least_operands = 2,
    .most_operands = INT_MAX,
    .flags = {JSON_FLAG},
    .run = run,
};
