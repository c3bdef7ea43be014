/*
 * The kernel's calls: all that the API layer needs of it. Not for applications.
 *
 * MOTTE_CALL(name) is the kernel's function where the caller is trusted, and otherwise a stub that
 * leads to the checks in syscall/. So a call has at most four word-sized arguments, and returns a
 * second result in a motte_pair_t rather than through a pointer that would need checking.
 *
 * A call refuses bad arguments by returning 0. `ticks` is how long it may wait. A null task is the
 * caller. The init calls take zeroed memory. An _isr call never waits and returns motte_status
 * bits.
 */
#ifndef MOTTE_INTERNAL_CALLS_H
#define MOTTE_INTERNAL_CALLS_H

#include "motte/internal/compiler.h"
#include "motte/internal/error.h"

MOTTE_BEGIN_C

typedef uint32_t motte_tick_t;
#define MOTTE_FOREVER 0xFFFFFFFFu

typedef uint64_t motte_pair_t;
#define MOTTE_PAIR(status, value) ((motte_pair_t)(uint32_t)(value) << 32 | (uint32_t)(status))
#define MOTTE_PAIR_STATUS(pair)   ((uint32_t)(pair))
#define MOTTE_PAIR_VALUE(pair)    ((uint32_t)((pair) >> 32))

enum motte_status {
    MOTTE_DONE = 1,
    MOTTE_WOKE = 2,     /* readied a task that outranks the interrupted one */
    MOTTE_COMPLETED = 4 /* a stream's completion callback is due */
};

/* The exceptions that a secure kernel is to raise in the non-secure world, for its hooks. */
enum motte_signal { MOTTE_SIGNAL_TICK = 1, MOTTE_SIGNAL_SWITCH = 2 };

enum motte_scheduler_state { MOTTE_HELD, MOTTE_NOT_STARTED, MOTTE_STARTED };
enum motte_place { MOTTE_TO_BACK, MOTTE_TO_FRONT, MOTTE_OVERWRITE };
enum motte_event_option { MOTTE_EVENT_CLEAR = 1, MOTTE_EVENT_ALL = 2 };

enum motte_task_state {
    MOTTE_TASK_NONE,
    MOTTE_TASK_RUNNING,
    MOTTE_TASK_READY,
    MOTTE_TASK_BLOCKED,
    MOTTE_TASK_SUSPENDED,
    MOTTE_TASK_DEAD
};

enum motte_notify_action {
    MOTTE_NOTIFY_TOUCH,
    MOTTE_NOTIFY_OR,
    MOTTE_NOTIFY_INCREMENT,
    MOTTE_NOTIFY_REPLACE,
    MOTTE_NOTIFY_REPLACE_IF_READ
};

enum motte_task_field {
    MOTTE_TASK_STATE,
    MOTTE_TASK_PRIORITY,
    MOTTE_TASK_BASE_PRIORITY,
    MOTTE_TASK_STACK_BASE,
    MOTTE_TASK_STACK_END,
    MOTTE_TASK_STACK_POINTER,
    MOTTE_TASK_STACK_UNUSED,
    MOTTE_TASK_SERIAL,
    MOTTE_TASK_TAG,
    MOTTE_TASK_TRUSTED_TAG /* the tag, unless an unprivileged caller set it */
};

enum motte_queue_field {
    MOTTE_QUEUE_COUNT,
    MOTTE_QUEUE_SPACE,
    MOTTE_QUEUE_LENGTH,
    MOTTE_QUEUE_ITEM_SIZE
};

enum motte_stream_field {
    MOTTE_STREAM_AVAILABLE,
    MOTTE_STREAM_SPACE,
    MOTTE_STREAM_IS_FULL,
    MOTTE_STREAM_NEXT_LENGTH,
    MOTTE_STREAM_TRIGGER, /* this and the next can be set */
    MOTTE_STREAM_NOTIFY_INDEX,
    MOTTE_STREAM_ON_SENT,
    MOTTE_STREAM_ON_RECEIVED
};

enum motte_timer_field {
    MOTTE_TIMER_ID, /* this and the next can be set */
    MOTTE_TIMER_REPEATS,
    MOTTE_TIMER_NAME,
    MOTTE_TIMER_PERIOD,
    MOTTE_TIMER_EXPIRY,
    MOTTE_TIMER_IS_ACTIVE
};

/* Numbered as the trace macros report them. */
enum motte_timer_command {
    MOTTE_TIMER_START = 1,
    MOTTE_TIMER_RESET,
    MOTTE_TIMER_STOP,
    MOTTE_TIMER_SET_PERIOD,
    MOTTE_TIMER_DELETE
};

struct motte_fault;
struct motte_region;
struct motte_task_spec;
struct motte_stream_spec;
struct motte_timer_spec;
struct motte_timer_job;

#if MOTTE_CALLS_TRAP
#define MOTTE_CALL(name) motte_trap_##name
#else
#define MOTTE_CALL(name) motte_##name
#endif

#define MOTTE_DECLARE(type, name, parameters)                                                      \
    type motte_##name parameters, motte_trap_##name parameters
typedef void *motte_handle_t;

/* clang-format off */
MOTTE_DECLARE(void, scheduler_start, (void *idle, uint32_t signals));
MOTTE_DECLARE(uint32_t, scheduler_state, (void));
MOTTE_DECLARE(void, scheduler_hold, (void));
MOTTE_DECLARE(bool, scheduler_release, (void));
MOTTE_DECLARE(bool, scheduler_is_idle, (void));
MOTTE_DECLARE(void, yield, (void));
MOTTE_DECLARE(void, yield_isr, (void));
MOTTE_DECLARE(motte_tick_t, clock_now, (void));
MOTTE_DECLARE(bool, clock_catch_up, (motte_tick_t ticks));

MOTTE_DECLARE(uint32_t, task_init, (void *task, const struct motte_task_spec *spec));
MOTTE_DECLARE(void, task_delete, (void *task));
MOTTE_DECLARE(motte_handle_t, task_reap, (void));
MOTTE_DECLARE(motte_handle_t, task_current, (void));
MOTTE_DECLARE(motte_handle_t, task_older, (void *task));
MOTTE_DECLARE(motte_handle_t, task_idle, (void));
MOTTE_DECLARE(uint32_t, task_count, (void));
MOTTE_DECLARE(void, task_delay, (motte_tick_t ticks));
MOTTE_DECLARE(bool, task_delay_until, (motte_tick_t since, motte_tick_t period));
MOTTE_DECLARE(bool, task_abort_wait, (void *task));
MOTTE_DECLARE(bool, task_was_aborted, (void));
MOTTE_DECLARE(void, task_suspend, (void *task));
MOTTE_DECLARE(void, task_resume, (void *task));
MOTTE_DECLARE(void, task_launch, (void *task));
MOTTE_DECLARE(uint32_t, task_resume_isr, (void *task));
MOTTE_DECLARE(void, task_set_priority, (void *task, uint32_t priority));
MOTTE_DECLARE(uint32_t, task_set_regions, (void *task, const struct motte_region *regions));
MOTTE_DECLARE(uintptr_t, task_get, (void *task, uint32_t field));
MOTTE_DECLARE(void, task_set_tag, (void *task, uintptr_t tag, bool trusted));
MOTTE_DECLARE(uintptr_t, task_local, (void *task, uint32_t index));
MOTTE_DECLARE(void, task_set_local, (void *task, uint32_t index, uintptr_t value));
MOTTE_DECLARE(void, task_charge, (void *task, uint32_t low, uint32_t high));
MOTTE_DECLARE(uint64_t, task_run_time, (void *task));
MOTTE_DECLARE(uint64_t, total_run_time, (void));

MOTTE_DECLARE(motte_pair_t, notify, (void *task, uint32_t index, uint32_t value, uint32_t action));
MOTTE_DECLARE(motte_pair_t, notify_isr, (void *task, uint32_t index, uint32_t value, uint32_t action));
MOTTE_DECLARE(bool, notify_give, (void *task, uint32_t index));
MOTTE_DECLARE(uint32_t, notify_give_isr, (void *task, uint32_t index));
MOTTE_DECLARE(uint32_t, notify_take, (uint32_t index, bool all, motte_tick_t ticks));
MOTTE_DECLARE(motte_pair_t, notify_wait, (uint32_t index, uint32_t clear_before, uint32_t clear_after, motte_tick_t ticks));
MOTTE_DECLARE(bool, notify_dismiss, (void *task, uint32_t index));
MOTTE_DECLARE(uint32_t, notify_clear, (void *task, uint32_t index, uint32_t bits));

MOTTE_DECLARE(bool, object_delete, (void *object));
MOTTE_DECLARE(void, object_set_label, (void *object, const char *label));
MOTTE_DECLARE(uintptr_t, object_label, (void *object));
MOTTE_DECLARE(void, object_grant, (void *task, void *object, bool granted));

MOTTE_DECLARE(uint32_t, semaphore_init, (void *semaphore, uint32_t limit, uint32_t count));
MOTTE_DECLARE(bool, semaphore_give, (void *semaphore));
MOTTE_DECLARE(bool, semaphore_take, (void *semaphore, motte_tick_t ticks));
MOTTE_DECLARE(uint32_t, semaphore_give_isr, (void *semaphore));
MOTTE_DECLARE(uint32_t, semaphore_take_isr, (void *semaphore));

MOTTE_DECLARE(uint32_t, mutex_init, (void *mutex, bool robust));
MOTTE_DECLARE(bool, mutex_take_recursive, (void *mutex, motte_tick_t ticks));
MOTTE_DECLARE(bool, mutex_give_recursive, (void *mutex));
MOTTE_DECLARE(motte_handle_t, mutex_holder, (void *mutex));

MOTTE_DECLARE(uint32_t, queue_init, (void *queue, uint32_t length, size_t item_size, void *storage));
MOTTE_DECLARE(bool, queue_send, (void *queue, const void *item, motte_tick_t ticks));
MOTTE_DECLARE(bool, queue_insert, (void *queue, const void *item, motte_tick_t ticks, uint32_t place));
MOTTE_DECLARE(bool, queue_receive, (void *queue, void *item, motte_tick_t ticks));
MOTTE_DECLARE(bool, queue_peek, (void *queue, void *item, motte_tick_t ticks));
MOTTE_DECLARE(uint32_t, queue_insert_isr, (void *queue, const void *item, uint32_t place));
MOTTE_DECLARE(uint32_t, queue_receive_isr, (void *queue, void *item));
MOTTE_DECLARE(bool, queue_peek_isr, (void *queue, void *item));
MOTTE_DECLARE(bool, queue_reset, (void *queue));
MOTTE_DECLARE(uint32_t, queue_get, (void *queue, uint32_t field));

MOTTE_DECLARE(uint32_t, set_init, (void *set, uint32_t length, void *storage));
MOTTE_DECLARE(bool, set_add, (void *set, void *member));
MOTTE_DECLARE(bool, set_remove, (void *set, void *member));
MOTTE_DECLARE(uintptr_t, set_select, (void *set, motte_tick_t ticks));

MOTTE_DECLARE(uint32_t, events_init, (void *events));
MOTTE_DECLARE(uint32_t, events_wait, (void *events, uint32_t bits, uint32_t options, motte_tick_t ticks));
MOTTE_DECLARE(uint32_t, events_sync, (void *events, uint32_t set, uint32_t bits, motte_tick_t ticks));
MOTTE_DECLARE(uint32_t, events_set, (void *events, uint32_t bits));
MOTTE_DECLARE(uint32_t, events_clear, (void *events, uint32_t bits));
MOTTE_DECLARE(uint32_t, events_get, (void *events));
MOTTE_DECLARE(uintptr_t, events_number, (void *events));
MOTTE_DECLARE(void, events_set_number, (void *events, uintptr_t number));

MOTTE_DECLARE(uint32_t, stream_init, (void *stream, const struct motte_stream_spec *spec));
MOTTE_DECLARE(motte_pair_t, stream_send, (void *stream, const void *data, size_t size, motte_tick_t ticks));
MOTTE_DECLARE(motte_pair_t, stream_receive, (void *stream, void *data, size_t size, motte_tick_t ticks));
MOTTE_DECLARE(motte_pair_t, stream_send_isr, (void *stream, const void *data, size_t size));
MOTTE_DECLARE(motte_pair_t, stream_receive_isr, (void *stream, void *data, size_t size));
MOTTE_DECLARE(uint32_t, stream_wake_isr, (void *stream, bool reader));
MOTTE_DECLARE(bool, stream_reset, (void *stream));
MOTTE_DECLARE(uintptr_t, stream_get, (void *stream, uint32_t field));
MOTTE_DECLARE(bool, stream_set, (void *stream, uint32_t field, size_t value));

MOTTE_DECLARE(uint32_t, timer_service_init, (void *service, uint32_t length, void *storage));
MOTTE_DECLARE(bool, timer_service_next, (void *service, struct motte_timer_job *job));
MOTTE_DECLARE(bool, timer_service_post, (void *service, const struct motte_timer_job *job, motte_tick_t ticks));
MOTTE_DECLARE(uint32_t, timer_service_post_isr, (void *service, const struct motte_timer_job *job));
MOTTE_DECLARE(uintptr_t, timer_service_task, (void *service));
MOTTE_DECLARE(void, timer_service_set_task, (void *service, void *task));
MOTTE_DECLARE(uint32_t, timer_init, (void *timer, void *service, const struct motte_timer_spec *spec));
MOTTE_DECLARE(bool, timer_command, (void *timer, uint32_t command, motte_tick_t period, motte_tick_t ticks));
MOTTE_DECLARE(uint32_t, timer_command_isr, (void *timer, uint32_t command, motte_tick_t period));
MOTTE_DECLARE(uintptr_t, timer_get, (void *timer, uint32_t field));
MOTTE_DECLARE(void, timer_set, (void *timer, uint32_t field, uintptr_t value));

MOTTE_DECLARE(bool, secure_stack_claim, (uint32_t size));
MOTTE_DECLARE(motte_pair_t, doorbell_wait, (uint32_t rings_seen, motte_tick_t ticks));

/* Only a secure kernel has these. */
MOTTE_DECLARE(bool, world_hello, (uint32_t signature));
MOTTE_DECLARE(void, world_failed, (const struct motte_fault *fault));
MOTTE_DECLARE(void, world_heartbeat, (void));
MOTTE_DECLARE(uintptr_t, world_lookup, (const char *name, size_t length));
/* clang-format on */

/* The result of an _isr call, as FreeRTOS returns it: `woken` may be null, and is only ever set. */
MOTTE_INLINE long motte_isr_result(uint32_t status, long *woken)
{
    if ((status & MOTTE_WOKE) != 0 && woken != NULL)
        *woken = 1;
    return (long)(status & MOTTE_DONE);
}

MOTTE_END_C

#endif
