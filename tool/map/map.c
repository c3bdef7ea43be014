/* Asks the model of the hardware about each segment, and joins those that come out the same. */
#include "map/map.h"

#include <string.h>

static const char *describe(struct place place, const struct region *region, struct range range)
{
    if (place.peripheral)
        return place.peripheral->name;
    if (!place.memory)
        return "";
    if (!region)
        return place.memory->name;
    return format("%s: %s%s", place.memory->name,
                  range_has(region->range, range.first) ? "" : "alias of ", region->name);
}

struct map_row map_row(const struct partition *partition, struct range range)
{
    struct map_row row = {.range = range};
    row.place = chip_place(partition->chip, range.first);
    row.region = partition_region_at(partition, range.first);
    row.what = describe(row.place, row.region, range);
    row.attribution = access_attribution(partition, range.first);

    struct choice rule;
    if (access_rule(partition, range.first, &rule))
        row.rule = level_names[rule.value];

    const struct actor *actors;
    size_t count = access_actors(partition, &actors);
    /* The first actor is privileged secure code, which may use the addresses of both worlds. */
    row.usable = access_judge_security(partition, actors, OPERATION_READ, range.first).outcome ==
                 OUTCOME_ALLOWED;
    row.rights = arena_alloc(count, sizeof *row.rights);
    for (size_t i = 0; i < count; i++) {
        for (enum operation operation = 0; operation < OPERATION_COUNT; operation++) {
            enum outcome outcome =
                access_judge(partition, &actors[i], operation, range.first).outcome;
            const char *letter = outcome == OUTCOME_ALLOWED   ? &"rwx"[operation]
                                 : outcome == OUTCOME_GATEWAY ? "e"
                                                              : "-";
            row.rights[i][operation] = *letter;
        }
    }
    return row;
}

static bool same_attribution(const struct map_row *a, const struct map_row *b)
{
    return a->attribution.sau == b->attribution.sau && a->attribution.idau == b->attribution.idau;
}

static bool alike(const struct map *map, const struct map_row *a, const struct map_row *b)
{
    return same_attribution(a, b) && a->rule == b->rule &&
           memcmp(a->rights, b->rights, map->actor_count * sizeof *a->rights) == 0;
}

/* Joins a peripheral to the one before it, and takes in an empty row between them. */
static bool group(struct map *map, const struct map_row *row)
{
    struct map_row *last = &map->rows[map->row_count - 1];
    if (!last->what[0] && map->row_count > 1 && same_attribution(last, row))
        last--;
    if (!row->place.peripheral || !last->place.peripheral || !alike(map, last, row))
        return false;

    last->range.last = row->range.last;
    last->what = format("%s, %s", last->what, row->what);
    map->row_count = (size_t)(last - map->rows) + 1;
    return true;
}

struct map map_build(const struct partition *partition, bool grouped)
{
    const struct range *segments;
    size_t count = access_segments(partition, &segments);
    struct map map = {.partition = partition, .rows = NEW(struct map_row, count)};
    map.actor_count = access_actors(partition, &map.actors);

    map.rows[map.row_count++] = map_row(partition, segments[0]);
    for (size_t i = 1; i < count; i++) {
        struct map_row row = map_row(partition, segments[i]);
        struct map_row *last = &map.rows[map.row_count - 1];
        bool continues = !row.place.memory || row.place.offset != 0;
        if (continues && strcmp(last->what, row.what) == 0 && alike(&map, last, &row))
            last->range.last = row.range.last;
        else if (!grouped || !group(&map, &row))
            map.rows[map.row_count++] = row;
    }
    return map;
}

const char *map_result(const struct map_row *row)
{
    if (!row->what[0])
        return "";
    return row->usable ? world_names[row->attribution.result] : "blocked";
}

void map_row_to_json(const struct map_row *row, struct json *json)
{
    json_number(json, "first", row->range.first);
    json_number(json, "last", row->range.last);
    json_string(json, "memory", row->place.memory ? row->place.memory->name : NULL);
    json_number(json, "offset", row->place.offset);
    json_string(json, "peripheral", row->place.peripheral ? row->place.peripheral->name : NULL);
    json_string(json, "region", row->region ? row->region->name : NULL);
    json_string(json, "sau", world_names[row->attribution.sau]);
    json_string(json, "idau", world_names[row->attribution.idau]);
    json_string(json, "attribution", world_names[row->attribution.result]);
    json_string(json, "bus_rule", row->rule);
    json_string(json, "result", row->what[0] ? map_result(row) : NULL);
}
