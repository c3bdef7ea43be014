/* From the settings of NXP's TEE tool to a partition that writes the same register values. */
#ifndef MOTTE_TOOL_IMPORT_H
#define MOTTE_TOOL_IMPORT_H

#include "import/tee.h"
#include "partition/partition.h"

/* Returns NULL after reporting why. Lines in the result are those of NXP's file. */
struct partition *import_partition(const char *text, struct report *report);

/* Closes the holes that partition_find_holes() knows. */
void import_harden(struct partition *partition);

/* The rest is for the importer's own files. */
extern const char *const tee_level_names[];

void import_memory_rules(struct partition *partition, const struct node *ahb,
                         struct report *report);
/* States the blocks' levels as rules, one for each run. */
void import_rules_from_blocks(struct partition *partition);
void import_sau(struct partition *partition, const struct node *settings, struct report *report);
void import_mpus(struct partition *partition, const struct node *settings, struct report *report);
void import_regions(struct partition *partition, const struct node *settings,
                    struct report *report);

#endif
