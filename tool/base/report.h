/*
 * The problems found in a run, kept as data so that they can be printed for a person or a script.
 * There is no way to add one without saying how to fix it.
 */
#ifndef MOTTE_TOOL_REPORT_H
#define MOTTE_TOOL_REPORT_H

#include <stdio.h>

#include "base/json.h"

#define REPORT_LIMIT 100

enum severity {
    SEVERITY_WARNING, /* works, but is rarely what was meant */
    SEVERITY_HOLE,    /* works, but lets the non-secure world at what is secure */
    SEVERITY_ERROR,   /* cannot work */
    SEVERITY_COUNT,
};

struct problem {
    const char *file;
    unsigned line; /* 0: the file as a whole */
    enum severity severity;
    const char *code; /* a stable name for scripts */
    const char *message;
    const char *fix;
};

struct report {
    const char *file; /* the one that new problems are about */
    unsigned count[SEVERITY_COUNT];
    size_t kept; /* the first REPORT_LIMIT problems; the rest are only counted */
    struct problem problems[REPORT_LIMIT];
};

/* Returns false, so that a reader can give up with `return report_error(...)`. */
bool report_error(struct report *report, unsigned line, const char *code, const char *message,
                  const char *fix);
void report_hole(struct report *report, unsigned line, const char *code, const char *message,
                 const char *fix);
void report_warning(struct report *report, unsigned line, const char *code, const char *message,
                    const char *fix);

/* Takes over a problem from another report, as one about this report's file. */
void report_add(struct report *report, const struct problem *problem);

static inline unsigned report_errors(const struct report *report)
{
    return report->count[SEVERITY_ERROR];
}

void report_print(const struct report *report, FILE *stream);
void report_to_json(const struct report *report, struct json *json);

#endif
