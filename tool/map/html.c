/*
 * The map as one page that needs no script, font or network. Each memory is drawn to its own
 * scale, with a lane for each thing that decides about it, so drift shows as lanes that differ.
 */
#include <string.h>

#include "map/map.h"

#define LANE_LEFT   190.0
#define LANE_WIDTH  760.0
#define LANE_HEIGHT 24
#define LEAST_WIDTH 4.0 /* so that the veneers can be seen beside megabytes */
#define GLYPH_WIDTH 7.2

static const char style[] =
    ":root{color-scheme:light dark;--line:#8885;--secure:#a8c7fa;--nonsecure:#ffd9a0;"
    "--callable:#7fd6a4}"
    "body{font:15px/1.45 system-ui,sans-serif;max-width:76rem;margin:2rem auto;padding:0 1rem}"
    "h2{margin-top:2.2rem}h3{margin:1.2rem 0 .2rem;font-size:1rem}h3 small{font-weight:400}"
    "svg{width:100%;max-width:62rem;display:block}"
    "svg text{font:12px ui-monospace,monospace;fill:currentColor}svg .in{fill:#111}"
    "rect{stroke:#0006;stroke-width:.5}.wide{overflow-x:auto}"
    "table{border-collapse:collapse;font-size:13px}"
    "th,td{border:1px solid var(--line);padding:.2rem .45rem;text-align:left;vertical-align:top}"
    ".code{font-family:ui-monospace,monospace;white-space:nowrap}.none{opacity:.45}"
    ".tag{display:inline-block;margin:2px;padding:1px 8px;border-radius:4px;font-size:13px}"
    ".secure,.secure-user{background:var(--secure);fill:var(--secure);color:#111}"
    ".nonsecure,.nonsecure-privileged{background:var(--nonsecure);fill:var(--nonsecure);color:#111}"
    ".callable{background:var(--callable);fill:var(--callable);color:#111}"
    ".unnamed{fill:#8882}li b{color:#d33}";

static const char *escaped(const char *string)
{
    struct text out = {0};
    for (string = printable(string); *string; string++) {
        if (strchr("&<>\"'", *string))
            text_printf(&out, "&#%d;", *string);
        else
            text_add_bytes(&out, string, 1);
    }
    return text_string(&out);
}

/* A lane is drawn piece by piece; a piece like the one before it only makes that one longer. */
struct piece {
    struct range range;
    const char *kind; /* its CSS class */
    const char *label;
};

struct lane {
    struct piece *pieces;
    size_t count;
};

static void extend(struct lane *lane, struct piece piece)
{
    struct piece *last = lane->count ? &lane->pieces[lane->count - 1] : NULL;
    if (last && strcmp(last->kind, piece.kind) == 0 && strcmp(last->label, piece.label) == 0)
        last->range.last = piece.range.last;
    else
        lane->pieces[lane->count++] = piece;
}

static void draw_lane(const struct lane *lane, struct range view, const char *title, unsigned index,
                      struct text *out)
{
    unsigned top = index * (LANE_HEIGHT + 2);
    double scale = LANE_WIDTH / (double)range_size(view);
    text_printf(out, "<text x=\"0\" y=\"%u\">%s</text>\n", top + 16, title);

    /* Those too thin to see are widened, and drawn last so that they lie on top. */
    for (int thin = 0; thin <= 1; thin++) {
        for (const struct piece *piece = lane->pieces; piece < lane->pieces + lane->count;
             piece++) {
            double x = LANE_LEFT + scale * (piece->range.first - view.first);
            double width = scale * (double)range_size(piece->range);
            if ((width < LEAST_WIDTH) != thin)
                continue;

            text_printf(out,
                        "<rect class=\"%s\" x=\"%.1f\" y=\"%u\" width=\"%.1f\" height=\"%d\">"
                        "<title>%s %s (%s)</title></rect>\n",
                        piece->kind, x, top, thin ? LEAST_WIDTH : width, LANE_HEIGHT,
                        escaped(piece->label), format_range(piece->range),
                        format_size(range_size(piece->range)));
            if (width > GLYPH_WIDTH * (double)strlen(piece->label) + 12) {
                text_printf(out, "<text class=\"in\" x=\"%.1f\" y=\"%u\">%s</text>\n", x + 7,
                            top + 16, escaped(piece->label));
            }
        }
    }
}

enum lane_kind { LANE_REGIONS, LANE_ATTRIBUTION, LANE_RULE };

static struct piece piece_of(const struct map_row *row, enum lane_kind kind)
{
    const char *world = world_names[row->attribution.result];
    if (kind == LANE_ATTRIBUTION)
        return (struct piece){row->range, world, world};
    if (kind == LANE_RULE)
        return (struct piece){row->range, row->rule ? row->rule : "unnamed",
                              row->rule ? row->rule : ""};
    if (!row->region)
        return (struct piece){row->range, "unnamed", ""};
    return (struct piece){row->range,
                          row->region->role == ROLE_VENEERS ? "callable"
                                                            : level_names[row->region->level],
                          row->region->name};
}

static struct lane lane_of(const struct map *map, struct range view, enum lane_kind kind)
{
    struct lane lane = {NEW(struct piece, map->row_count), 0};
    for (size_t i = 0; i < map->row_count; i++) {
        if (range_covers(view, map->rows[i].range))
            extend(&lane, piece_of(&map->rows[i], kind));
    }
    return lane;
}

static void draw_memory(const struct map *map, const struct memory *memory, struct text *out)
{
    struct range views[CHIP_VIEW_LIMIT];
    unsigned count = (unsigned)memory_views(memory, views);
    if (count == 0)
        return;

    text_printf(out,
                "<h3>%s <small>%s</small></h3>\n<svg viewBox=\"0 0 960 %u\" role=\"img\" "
                "aria-label=\"Map of %s\">\n",
                memory->name, format_size(range_size(memory->range)),
                (count + 2) * (LANE_HEIGHT + 2), memory->name);
    struct lane lane = lane_of(map, views[0], LANE_REGIONS);
    draw_lane(&lane, views[0], "regions", 0, out);
    for (unsigned i = 0; i < count; i++) {
        lane = lane_of(map, views[i], LANE_ATTRIBUTION);
        draw_lane(&lane, views[i], format("SAU+IDAU at 0x%08X", views[i].first), i + 1, out);
    }
    lane = lane_of(map, views[0], LANE_RULE);
    draw_lane(&lane, views[0], memory->gate ? "bus rule" : "no bus rule", count + 1, out);
    text_add(out, "</svg>\n");
}

static void print_tags(const char *title, const char *const names[], const struct choice choices[],
                       size_t count, struct text *out)
{
    if (count > 0)
        text_printf(out, "<h3>%s</h3>\n<div>", title);
    for (size_t i = 0; i < count; i++) {
        const char *level = level_names[choices[i].value];
        if (names[i]) {
            text_printf(out, "<span class=\"tag %s\" title=\"%s\">%s</span>\n", level, level,
                        names[i]);
        }
    }
    text_add(out, count > 0 ? "</div>\n" : "");
}

static void print_owners(const struct partition *partition, struct text *out)
{
    const struct chip *chip = partition->chip;
    const char **lines = NEW(const char *, chip->interrupt_count);
    for (size_t i = 0; i < chip->interrupt_count; i++) {
        const char *name = chip->interrupts[i].name;
        if (name || !level_is_secure(partition->interrupts[i].value))
            lines[i] = format("%zu %s", i, name ? name : "");
    }
    print_tags("Peripherals", chip->peripheral_names, partition->peripherals,
               chip->peripheral_count, out);
    print_tags("Interrupts", lines, partition->interrupts, chip->interrupt_count, out);
    print_tags("Bus masters", chip->master_names, partition->masters, chip->master_count, out);
    print_tags("Pins", chip->pin_names, partition->pins, chip->pin_count, out);
}

static void begin_row(const struct map_row *row, struct text *out)
{
    text_printf(out, "<tr><td class=\"code\">%s</td><td>%s", format_range(row->range),
                escaped(row->what));
    if (row->region && row->region->description[0])
        text_printf(out, "<br><i>%s</i>", escaped(row->region->description));
    text_add(out, "</td>");
}

static void print_attribution(const struct map *map, struct text *out)
{
    text_add(out, "<h2>Attribution</h2>\n<div class=\"wide\"><table id=\"attribution\">\n"
                  "<tr><th>Addresses</th><th>What</th><th>SAU</th><th>IDAU</th><th>SAU+IDAU</th>"
                  "<th>Bus rule</th><th>Result</th></tr>\n");
    for (const struct map_row *row = map->rows; row < map->rows + map->row_count; row++) {
        if (map_row_is_dull(row))
            continue;
        const char *cells[] = {
            world_names[row->attribution.sau], world_names[row->attribution.idau],
            world_names[row->attribution.result], row->rule ? row->rule : "", map_result(row)};
        begin_row(row, out);
        for (size_t i = 0; i < COUNT_OF(cells); i++)
            text_printf(out, "<td class=\"%s\">%s</td>", cells[i], cells[i]);
        text_add(out, "</tr>\n");
    }
    text_add(out,
             "</table></div>\n"
             "<p>All other addresses are secure, apart from the processor's own registers.</p>\n");
}

static void print_access(const struct map *map, struct text *out)
{
    text_add(out, "<h2>Access by master</h2>\n"
                  "<p>r read, w write, x execute, e enter at a veneer.</p>\n"
                  "<div class=\"wide\"><table id=\"access\">\n<tr><th>Addresses</th><th>What</th>");
    for (size_t i = 0; i < map->actor_count; i++) {
        text_printf(out, "<th class=\"%s\">%s</th>", level_names[map->actors[i].level],
                    map->actors[i].name);
    }
    text_add(out, "</tr>\n");

    for (const struct map_row *row = map->rows; row < map->rows + map->row_count; row++) {
        if (!row->what[0])
            continue;
        begin_row(row, out);
        for (size_t i = 0; i < map->actor_count; i++) {
            text_printf(out, "<td class=\"code%s\">%s</td>",
                        strcmp(row->rights[i], "---") == 0 ? " none" : "", row->rights[i]);
        }
        text_add(out, "</tr>\n");
    }
    text_add(out, "</table></div>\n");
}

static void print_problems(const struct report *report, struct text *out)
{
    struct text items = {0};
    for (size_t i = 0; i < report->kept; i++) {
        const struct problem *problem = &report->problems[i];
        if (problem->severity != SEVERITY_WARNING) {
            text_printf(&items, "<li><b>%s</b>, line %u: %s. Fix: %s</li>\n",
                        problem->severity == SEVERITY_HOLE ? "Hole" : "Error", problem->line,
                        escaped(problem->message), escaped(problem->fix));
        }
    }
    if (items.length)
        text_printf(out, "<h2>Problems</h2>\n<ul id=\"problems\">\n%s</ul>\n", items.bytes);
}

void map_print_html(const struct partition *partition, const struct report *problems,
                    struct text *out)
{
    const char *slash = strrchr(problems->file, '/');
    const char *title =
        format("%s on %s", escaped(slash ? slash + 1 : problems->file), partition->chip->name);
    text_printf(out,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta http-equiv=\"Content-Security-Policy\" "
                "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<title>%s</title>\n<style>%s</style>\n</head>\n<body>\n<h1>%s</h1>\n"
                "<p><span class=\"tag secure\">secure</span>"
                "<span class=\"tag callable\">non-secure callable</span>"
                "<span class=\"tag nonsecure\">non-secure</span></p>\n",
                title, style, title);
    print_problems(problems, out);

    struct map map = map_build(partition, true);
    text_add(out, "<h2>Map</h2>\n");
    for (size_t i = 0; i < partition->chip->memory_count; i++)
        draw_memory(&map, &partition->chip->memories[i], out);
    print_owners(partition, out);
    print_attribution(&map, out);
    print_access(&map, out);
    text_add(out, "</body>\n</html>\n");
}
