/*
 * What the hardware does with an access, once a partition is applied. An access by the processor
 * passes the SAU and IDAU, then its world's MPU, then the gate on the bus; one by another master
 * meets only the bus. `explain`, `map`, `check` and `audit` all ask here.
 */
#ifndef MOTTE_TOOL_ACCESS_H
#define MOTTE_TOOL_ACCESS_H

#include "partition/partition.h"

/* In rising order of strictness: the stricter of the SAU's and the IDAU's answers holds. */
enum world { WORLD_NONSECURE, WORLD_CALLABLE, WORLD_SECURE, WORLD_EXEMPT };

enum operation { OPERATION_READ, OPERATION_WRITE, OPERATION_EXECUTE, OPERATION_COUNT };

enum outcome {
    OUTCOME_ALLOWED,
    OUTCOME_GATEWAY, /* only at an SG instruction */
    OUTCOME_SECURE_FAULT,
    OUTCOME_MEMMANAGE,
    OUTCOME_BUS_FAULT,
    OUTCOME_IGNORED, /* reads as zero, and writes are lost */
    OUTCOME_UNABLE,  /* no rule forbids it, but it cannot be done: a write to ROM */
    OUTCOME_UNKNOWN, /* no rule forbids it, and the chip's description has nothing there */
};

struct attribution {
    enum world sau, idau, result;
    const char *why;
    unsigned line;
};

/* The processor in one of its four states, or another bus master. */
struct actor {
    const char *name;
    const struct master *master; /* NULL for the processor */
    enum level level;
};

struct verdict {
    enum outcome outcome;
    const char *rule;
    unsigned line; /* of the partition file; 0 if a default or the hardware decides */
};

extern const char *const world_names[];
extern const char *const operation_names[];
extern const char *const outcome_names[];

struct attribution access_attribution(const struct partition *partition, uint32_t address);

/* The bus rule at an address. Returns false if no gate guards it. */
bool access_rule(const struct partition *partition, uint32_t address, struct choice *rule);

/* The processor's four states come first. */
size_t access_actors(const struct partition *partition, const struct actor **actors);

struct verdict access_judge(const struct partition *partition, const struct actor *actor,
                            enum operation operation, uint32_t address);
/* The same, as if the MPUs were off: each world controls its own, so they keep neither out. */
struct verdict access_judge_security(const struct partition *partition, const struct actor *actor,
                                     enum operation operation, uint32_t address);

/* Cuts the address space into ranges, within each of which every answer above is the same. */
size_t access_segments(const struct partition *partition, const struct range **segments);

#endif
