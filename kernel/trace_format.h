/* The trace buffer as it lies in memory, and so in a dump of it. All words are little-endian. */
#ifndef MOTTE_KERNEL_TRACE_FORMAT_H
#define MOTTE_KERNEL_TRACE_FORMAT_H

#include <stdint.h>

#define MOTTE_TRACE_MAGIC   0x4352544Du /* "MTRC" */
#define MOTTE_TRACE_VERSION 1u

enum motte_trace_kind {
    MOTTE_EVENT_RUN = 1, /* the task gets the processor */
    MOTTE_EVENT_WAIT,    /* it leaves the processor, blocked */
    MOTTE_EVENT_READY,
    MOTTE_EVENT_ENTER, /* an interrupt's handler begins */
    MOTTE_EVENT_LEAVE
};

struct motte_trace_event {
    uint32_t tick;
    uint32_t kind_and_counts; /* the top byte, and SysTick's counts since that tick */
    uint32_t subject;         /* a task's address, or an interrupt's number */
    union {
        char name[16];  /* for RUN and READY; in each event, since the task may not last */
        uint32_t queue; /* for WAIT: an address inside the object, or 0 if there is none */
    };
};

/* The events follow it. */
struct motte_trace_header {
    uint32_t magic, version;
    uint32_t capacity;
    uint32_t used, next; /* once all are used, `next` is also the oldest */
    uint32_t tick_hz, counts_per_tick;
};

#endif
