/* The address space as rows, each a range with one attribution and one set of rights. */
#ifndef MOTTE_TOOL_MAP_H
#define MOTTE_TOOL_MAP_H

#include "partition/access.h"

struct map_row {
    struct range range;
    struct place place;
    const struct region *region; /* may be NULL */
    const char *what;            /* "" where the chip's description has nothing */
    struct attribution attribution;
    const char *rule; /* a level's name, or NULL without a gate */
    bool usable;      /* the attribution and the bus rule let some code through */
    /* For each actor, as in "rw-". An 'e' for 'x' means only at an entry function's veneer. */
    char (*rights)[OPERATION_COUNT + 1];
};

struct map {
    const struct partition *partition;
    const struct actor *actors;
    struct map_row *rows;
    size_t actor_count, row_count;
};

struct map_row map_row(const struct partition *partition, struct range range);

/* Covers all 4 GiB. With `grouped`, neighbouring peripherals that are alike share a row. */
struct map map_build(const struct partition *partition, bool grouped);

/* Rows that hold nothing and are not non-secure would only be noise in a table. */
static inline bool map_row_is_dull(const struct map_row *row)
{
    return !row->what[0] && row->attribution.result >= WORLD_SECURE;
}

/* The world whose code can use the row, "blocked" if neither can, or "" if nothing is there. */
const char *map_result(const struct map_row *row);

/* Writes the row's fields into the JSON object that is open. */
void map_row_to_json(const struct map_row *row, struct json *json);

void map_print_html(const struct partition *partition, const struct report *problems,
                    struct text *out);

#endif
