/* What the fuzz targets share: each defines fuzz(), and gets a fresh report and arena per input. */
#ifndef MOTTE_TESTS_FUZZ_H
#define MOTTE_TESTS_FUZZ_H

#include <stdlib.h>

#include "base/report.h"

/* Returns whether the input was accepted. */
static bool fuzz(struct text bytes, struct report *report);

static void require(bool condition, const char *claim, const struct report *report)
{
    if (condition)
        return;
    fprintf(stderr, "not true: %s\n", claim);
    report_print(report, stderr);
    abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct text bytes = {0};
    struct report *report = NEW(struct report, 1);
    report->file = "input";
    text_add_bytes(&bytes, data, size);

    require(fuzz(bytes, report) || report_errors(report), "a refusal has a message", report);

    struct json json = {0};
    report_to_json(report, &json);
    arena_release_all();
    return 0;
}

#endif
