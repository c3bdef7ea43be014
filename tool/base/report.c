/* Problems are kept in line order within a file, and printed one to a line, as compilers do. */
#include "base/report.h"

static const char *const severity_names[] = {"warning", "hole", "error"};

static void add(struct report *report, enum severity severity, unsigned line, const char *code,
                const char *message, const char *fix)
{
    report->count[severity]++;
    if (report->kept == REPORT_LIMIT)
        return;

    struct problem *slot = &report->problems[report->kept++];
    for (; slot > report->problems && slot[-1].file == report->file && slot[-1].line > line; slot--)
        slot[0] = slot[-1];
    *slot = (struct problem){report->file, line, severity, code, message, fix};
}

bool report_error(struct report *report, unsigned line, const char *code, const char *message,
                  const char *fix)
{
    add(report, SEVERITY_ERROR, line, code, message, fix);
    return false;
}

void report_hole(struct report *report, unsigned line, const char *code, const char *message,
                 const char *fix)
{
    add(report, SEVERITY_HOLE, line, code, message, fix);
}

void report_warning(struct report *report, unsigned line, const char *code, const char *message,
                    const char *fix)
{
    add(report, SEVERITY_WARNING, line, code, message, fix);
}

void report_add(struct report *report, const struct problem *problem)
{
    add(report, problem->severity, problem->line, problem->code, problem->message, problem->fix);
}

static size_t left_out(const struct report *report)
{
    size_t total = 0;
    for (size_t i = 0; i < SEVERITY_COUNT; i++)
        total += report->count[i];
    return total - report->kept;
}

void report_print(const struct report *report, FILE *stream)
{
    for (size_t i = 0; i < report->kept; i++) {
        const struct problem *problem = &report->problems[i];
        fprintf(stream, "%s%s: %s: %s. Fix: %s\n", printable(problem->file),
                problem->line ? format(":%u", problem->line) : "",
                severity_names[problem->severity], problem->message, problem->fix);
    }
    if (left_out(report))
        fprintf(stream, "%zu more problems are not shown\n", left_out(report));
}

void report_to_json(const struct report *report, struct json *json)
{
    json_number(json, "errors", report->count[SEVERITY_ERROR]);
    json_number(json, "holes", report->count[SEVERITY_HOLE]);
    json_number(json, "warnings", report->count[SEVERITY_WARNING]);
    json_open(json, "problems", '[');
    for (size_t i = 0; i < report->kept; i++) {
        const struct problem *problem = &report->problems[i];
        json_open(json, NULL, '{');
        json_string(json, "file", problem->file);
        json_number(json, "line", problem->line);
        json_string(json, "severity", severity_names[problem->severity]);
        json_string(json, "code", problem->code);
        json_string(json, "message", problem->message);
        json_string(json, "fix", problem->fix);
        json_close(json, '}');
    }
    json_close(json, ']');
}
