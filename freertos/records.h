/*
 * The memory behind a handle: the kernel's object, followed by what only this layer needs.
 * Under a secure kernel the object's part is unused but for its header and a task's name, since the
 * kernel works on a twin of its own. The address then serves as a unique name for that twin.
 */
#ifndef MOTTE_FREERTOS_RECORDS_H
#define MOTTE_FREERTOS_RECORDS_H

#include "kernel/events.h"
#include "kernel/mutex.h"
#include "kernel/stream.h"
#include "kernel/timer.h"

/* Bits of motte_object.on_heap. */
enum { RECORD_ON_HEAP = 1, STACK_ON_HEAP = 2 };

struct task_record {
    struct motte_task task;
    void *stack; /* as it was supplied or allocated */
    int error_number[configUSE_POSIX_ERRNO != 0];
    uint8_t library[MOTTE_TASK_LIBRARY_SIZE];
};

struct static_queue {
    union {
        struct motte_queue queue;
        struct motte_mutex mutex;
    };
    uint8_t *storage;
};

struct static_stream {
    struct motte_stream stream;
    uint8_t *storage;
};

_Static_assert(sizeof(struct task_record) <= sizeof(StaticTask_t), "StaticTask_t is too small");
_Static_assert(sizeof(struct static_queue) <= sizeof(StaticQueue_t), "StaticQueue_t is too small");
_Static_assert(sizeof(struct static_stream) <= sizeof(StaticStreamBuffer_t),
               "StaticStreamBuffer_t is too small");
_Static_assert(sizeof(struct motte_events) <= sizeof(StaticEventGroup_t),
               "StaticEventGroup_t is too small");
_Static_assert(sizeof(struct motte_timer) <= sizeof(StaticTimer_t), "StaticTimer_t is too small");

/* A zeroed record on the heap, followed by room for `count` items. Null if that is too large. */
void *motte_record_allocate(size_t size, size_t count, size_t item_size);

/* Zeroes a static record. Passes null through. */
void *motte_record_clear(void *buffer, size_t size);

/* Takes the result of the kernel's init call. Returns the record, or frees it and returns null. */
void *motte_record_finish(void *record, uint32_t error);

void motte_record_delete(void *record);

/* Whether the record is static. If so, and `buffer` is not null, stores its address there. */
BaseType_t motte_record_is_static(void *record, void *buffer);

UBaseType_t motte_record_number(const void *record);
void motte_record_set_number(void *record, UBaseType_t number);

#endif
