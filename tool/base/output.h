/* Writing results so that a failure leaves the old files as they were. */
#ifndef MOTTE_TOOL_OUTPUT_H
#define MOTTE_TOOL_OUTPUT_H

#include "base/report.h"

struct output {
    const char *path;
    struct text content;
};

/* Creates missing folders. Leaves alone a file that is already right, so builds stay incremental,
 * and refuses to replace `input`, the file that the outputs were made from. */
bool output_write(const struct output outputs[], size_t count, const char *input,
                  struct report *report);

#endif
