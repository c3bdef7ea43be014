/*
 * motte trace: turns a dump of the trace buffer into Chrome's trace event JSON, which Perfetto
 * opens. Each task and interrupt has a track, and each event ends one slice and begins the next.
 */
#include <string.h>

#include "base/output.h"
#include "commands/command.h"
#include "kernel/trace_format.h"
#include "read/source.h"

enum { FLAG_OUTPUT };
enum group { GROUP_TASKS = 1, GROUP_INTERRUPTS };

#define DUMP_LIMIT  ((size_t)16 * 1024 * 1024)
#define TRACK_LIMIT 4096

struct track {
    enum group group;
    uint32_t subject;
    const char *name;
    const char *doing; /* NULL between slices */
    uint64_t since;
};

struct timeline {
    struct motte_trace_header header;
    struct track tracks[TRACK_LIMIT];
    size_t track_count;
    struct track *running;
    uint32_t last_tick;
    uint64_t ticks, now; /* since the first event's tick; `now` is in SysTick's counts */
    struct json json;
};

static void add_time(struct timeline *timeline, const char *key, double microseconds)
{
    text_printf(&timeline->json.text, ", \"%s\": %.3f", key, microseconds);
}

/* Rounded to what is printed, so that a slice ends exactly where the next begins. */
static double microseconds(const struct timeline *timeline, uint64_t counts)
{
    double hz = (double)timeline->header.tick_hz * timeline->header.counts_per_tick;
    double nanoseconds = (double)counts * 1e9 / hz;
    return (nanoseconds < 1e18 ? (double)(uint64_t)nanoseconds : nanoseconds) / 1e3;
}

static void open_entry(struct timeline *timeline, const struct track *track, const char *phase,
                       const char *name)
{
    json_open(&timeline->json, NULL, '{');
    json_string(&timeline->json, "ph", phase);
    json_string(&timeline->json, "name", name);
    json_number(&timeline->json, "pid", track->group);
    json_number(&timeline->json, "tid",
                (uint64_t)(track - timeline->tracks) + GROUP_INTERRUPTS + 1);
}

static void add_name(struct timeline *timeline, const struct track *track, const char *what,
                     const char *name)
{
    open_entry(timeline, track, "M", what);
    json_open(&timeline->json, "args", '{');
    json_string(&timeline->json, "name", name);
    json_close(&timeline->json, '}');
    json_close(&timeline->json, '}');
}

static void change(struct timeline *timeline, struct track *track, const char *doing)
{
    if (track->doing) {
        double start = microseconds(timeline, track->since);
        open_entry(timeline, track, "X", track->doing);
        add_time(timeline, "ts", start);
        add_time(timeline, "dur", microseconds(timeline, timeline->now) - start);
        json_close(&timeline->json, '}');
    }
    track->doing = doing;
    track->since = timeline->now;
    if (timeline->running == track)
        timeline->running = NULL;
}

/* A task of another name at the same address is a new one. Returns NULL if there are too many. */
static struct track *find_track(struct timeline *timeline, enum group group, uint32_t subject,
                                const char *name)
{
    for (size_t i = timeline->track_count; i-- > 0;) {
        struct track *track = &timeline->tracks[i];
        if (track->group != group || track->subject != subject)
            continue;
        if (!track->name)
            track->name = name;
        if (!name || strcmp(name, track->name) == 0)
            return track;
        change(timeline, track, NULL);
        break;
    }
    if (timeline->track_count == TRACK_LIMIT)
        return NULL;
    timeline->tracks[timeline->track_count] = (struct track){group, subject, name, NULL, 0};
    return &timeline->tracks[timeline->track_count++];
}

/* An event can fall between SysTick going round and the kernel counting that tick. */
static void advance(struct timeline *timeline, const struct motte_trace_event *event)
{
    uint32_t period = timeline->header.counts_per_tick, step = event->tick - timeline->last_tick;
    if (step <= INT32_MAX) {
        timeline->ticks += step;
        timeline->last_tick = event->tick;
    }

    uint64_t time = timeline->ticks * period + (event->kind_and_counts & 0xFFFFFFu);
    if (time < timeline->now)
        time += period;
    if (time > timeline->now)
        timeline->now = time;
}

/* Returns what is wrong, or NULL. */
static const char *add_event(struct timeline *timeline, const struct motte_trace_event *event)
{
    uint32_t kind = event->kind_and_counts >> 24;
    if (kind < MOTTE_EVENT_RUN || kind > MOTTE_EVENT_LEAVE)
        return "the dump has a damaged event";
    advance(timeline, event);

    bool interrupt = kind >= MOTTE_EVENT_ENTER;
    const char *name = interrupt ? format("IRQ %u", event->subject)
                       : kind == MOTTE_EVENT_WAIT
                           ? NULL
                           : arena_copy(event->name, strnlen(event->name, sizeof event->name));
    struct track *track =
        find_track(timeline, interrupt ? GROUP_INTERRUPTS : GROUP_TASKS, event->subject, name);
    if (!track)
        return format("the dump names more than %d tasks and interrupts", TRACK_LIMIT);

    if (kind == MOTTE_EVENT_RUN && track != timeline->running) {
        if (timeline->running)
            change(timeline, timeline->running, NULL);
        change(timeline, track, "running");
        timeline->running = track;
    } else if (kind == MOTTE_EVENT_READY && track != timeline->running) {
        change(timeline, track, "ready");
    } else if (kind == MOTTE_EVENT_WAIT) {
        change(timeline, track,
               event->queue ? format("waiting on 0x%08x", event->queue) : "waiting");
    } else if (interrupt) {
        change(timeline, track, kind == MOTTE_EVENT_ENTER ? name : NULL);
    }
    return NULL;
}

static const char *read_header(struct motte_trace_header *header, const struct text *dump)
{
    if (dump->length >= sizeof *header)
        memcpy(header, dump->bytes, sizeof *header);
    if (header->magic != MOTTE_TRACE_MAGIC)
        return "this is no trace buffer, or nothing was recorded in it yet";
    if (header->version != MOTTE_TRACE_VERSION)
        return format("the dump is of version %u, and this tool reads version %u", header->version,
                      MOTTE_TRACE_VERSION);
    if (header->capacity > (dump->length - sizeof *header) / sizeof(struct motte_trace_event))
        return "the dump is cut short";
    if (header->used > header->capacity || header->next >= header->capacity || !header->tick_hz ||
        !header->counts_per_tick)
        return "the dump has a damaged header";
    return NULL;
}

static const char *convert(struct timeline *timeline, const struct text *dump)
{
    const struct motte_trace_header *header = &timeline->header;
    const char *complaint = read_header(&timeline->header, dump);

    json_begin(&timeline->json);
    json_open(&timeline->json, "traceEvents", '[');
    for (uint32_t i = 0; !complaint && i < header->used; i++) {
        struct motte_trace_event event;
        size_t index = (header->next + header->capacity - header->used + i) % header->capacity;
        memcpy(&event, dump->bytes + sizeof *header + index * sizeof event, sizeof event);
        if (i == 0)
            timeline->last_tick = event.tick;
        complaint = add_event(timeline, &event);
    }
    for (size_t i = 0; i < timeline->track_count; i++) {
        struct track *track = &timeline->tracks[i];
        change(timeline, track, NULL);
        add_name(timeline, track, "process_name",
                 track->group == GROUP_TASKS ? "Tasks" : "Interrupts");
        add_name(timeline, track, "thread_name",
                 track->name ? track->name : format("0x%08x", track->subject));
    }
    json_close(&timeline->json, ']');
    json_close(&timeline->json, '}');
    text_add(&timeline->json.text, "\n");
    return complaint;
}

static enum status trace(struct invocation *call)
{
    struct timeline *timeline = NEW(struct timeline, 1);
    struct text dump;
    if (!source_read(call->operands[0], DUMP_LIMIT, &dump, &call->report))
        return STATUS_INPUT;

    const char *complaint = convert(timeline, &dump);
    if (complaint) {
        report_error(&call->report, 0, "trace", complaint,
                     "dump all of the variable motte_trace, as `motte dump-trace` does in GDB");
        return STATUS_INPUT;
    }
    struct output output = {call->flags[FLAG_OUTPUT], timeline->json.text};
    return output_write(&output, 1, call->operands[0], &call->report) ? STATUS_OK : STATUS_OUTPUT;
}

static enum status run(struct invocation *call)
{
    return command_finish(call, false, trace(call));
}

const struct command trace_command = {
    .name = "trace",
    .usage = "DUMP -o FILE.json",
    .summary = "turn a dump of the trace buffer into a timeline for Perfetto",
    .details = "The firmware records one if FreeRTOSConfig.h defines MOTTE_TRACE_EVENTS.",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {{"output", 'o', "FILE", true, "the timeline to write"}},
    .run = run,
};
