/*
 * The trace buffer: a ring of events, timed by the tick count and SysTick, which every core has.
 * kernel/trace.h has the hooks, and `motte trace` reads a dump of `motte_trace`.
 */
#include "kernel/trace.h"

#include "arch/armv8m/registers.h"
#include "kernel/scheduler.h"
#include "kernel/trace_format.h"
#include "secure/link.h"

#if MOTTE_RECORDS

#define FIRST_INTERRUPT 16u

#if MOTTE_KERNEL_IS_REMOTE

void motte_record_interrupt(bool entering)
{
    (void)motte_secure_request(MOTTE_REQUEST_TRACE, entering, 0);
}

#else

struct {
    struct motte_trace_header header;
    struct motte_trace_event events[MOTTE_TRACE_EVENTS];
} motte_trace;

static void stamp(struct motte_trace_event *event, enum motte_trace_kind kind)
{
    const struct motte_scheduler *clock = MOTTE_PROTECTED;
    uint32_t reload = ARM_SYST_RVR, left = ARM_SYST_CVR;

    event->tick = clock->now + clock->ticks_owed;

    /* A secure kernel also pends SysTick to switch, so a pending one is a tick only if the counter
     * has just gone round. `motte trace` sees that for itself. */
    if (!MOTTE_TWO_WORLDS && (ARM_ICSR & ICSR_PENDSTSET) != 0) {
        left = ARM_SYST_CVR;
        event->tick++;
    }
    event->kind_and_counts =
        (uint32_t)kind << 24 | (left != 0 && left <= reload ? reload - left : 0);
    motte_trace.header.counts_per_tick = reload + 1;
}

/* PRIMASK, because interrupts above the kernel's lock are recorded too. */
static void record(enum motte_trace_kind kind, struct motte_trace_event event)
{
    struct motte_trace_header *header = &motte_trace.header;
    uint32_t primask = READ_SPECIAL(primask);

    arch_disable_interrupts();
    if (header->used == 0) {
        header->magic = MOTTE_TRACE_MAGIC;
        header->version = MOTTE_TRACE_VERSION;
        header->capacity = MOTTE_TRACE_EVENTS;
        header->tick_hz = MOTTE_TICK_HZ;
    }
    stamp(&event, kind);
    motte_trace.events[header->next] = event;
    header->next = (header->next + 1) % MOTTE_TRACE_EVENTS;
    header->used += header->used < MOTTE_TRACE_EVENTS;
    WRITE_SPECIAL(primask, primask);
}

static void record_task(enum motte_trace_kind kind, const struct motte_task *task)
{
    struct motte_trace_event event = {.subject = (uintptr_t)task};

    __builtin_memcpy(event.name, task->name, configMIN(sizeof event.name, sizeof task->name));
    record(kind, event);
}

__attribute__((used)) void motte_record_switch(const struct motte_task *from,
                                               const struct motte_task *to)
{
    if (from->state == MOTTE_BLOCKED) {
        record(MOTTE_EVENT_WAIT, (struct motte_trace_event){.subject = (uintptr_t)from,
                                                            .queue = (uintptr_t)from->queue});
    }

    /* The protected scheduler's fallback stands for whichever common task it had interrupted. */
    bool falls_back = MOTTE_TWO_WORLDS && to == MOTTE_PROTECTED->ready[MOTTE_RANKS];

    record_task(MOTTE_EVENT_RUN, falls_back ? MOTTE_COMMON->current : to);
}

void motte_record_ready(const struct motte_task *task)
{
    record_task(MOTTE_EVENT_READY, task);
}

void motte_record_interrupt(bool entering)
{
    uint32_t exception = motte_cpu_exception();

    if (exception >= FIRST_INTERRUPT) {
        record(entering ? MOTTE_EVENT_ENTER : MOTTE_EVENT_LEAVE,
               (struct motte_trace_event){.subject = exception - FIRST_INTERRUPT});
    }
}

#endif

#if MOTTE_OWN_STARTUP
extern void (*const motte_interrupt_handlers[])(void);

/* Stands in the vector table for every interrupt. */
void motte_recorded_interrupt(void);
__attribute__((used)) void motte_recorded_interrupt(void)
{
    motte_record_interrupt(true);
    motte_interrupt_handlers[motte_cpu_exception() - FIRST_INTERRUPT]();
    motte_record_interrupt(false);
}
#endif

#endif
