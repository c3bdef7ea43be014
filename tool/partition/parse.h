/* Between the two halves of the partition file's reader. */
#ifndef MOTTE_TOOL_PARSE_H
#define MOTTE_TOOL_PARSE_H

#include "partition/partition.h"
#include "read/node.h"

void read_hardware(struct partition *partition, const struct node *root, struct report *report);

/* Both report a refusal. */
bool within_limit(struct report *report, const struct node *collection, size_t limit);
bool chip_supports(struct report *report, const struct chip *chip, enum needs needs,
                   const char *what, unsigned line);

#endif
