/*
 * Every kernel call: who may make it, and what its arguments are. Nothing else lists them. check.c
 * turns each row into its checks, and each transport turns it into a stub.
 *
 * A row's position is its number, which a non-secure image keeps. So add rows only at the end.
 *
 *   CALLn(name, who, result, kinds...)   checked from its row
 *   CUSTOM(name, who)                    checked by hand, in lifecycle.c, special.c or the
 * transport
 *
 * Who:     TASK, TASK_OR_ISR   any task, the latter also a handler
 *          PRIVILEGED, ISR     privileged tasks, the latter also a handler
 *          LIFECYCLE           as PRIVILEGED, and checked even then, as it changes the registry
 *          CREATE              as LIFECYCLE, and a refusal returns an error code instead of 0
 * Result:  NOTHING, WORD, or HANDLE for an object that the caller knows by another name
 * Kinds:   VALUE, WIDE         a 32-bit or pointer-sized number; the kernel takes any
 *          POINTER             an address that the kernel only keeps
 *          TICKS               a timeout; 0 for a handler
 *          SELF, OTHER         a task; SELF may be null for the caller
 *          OBJECT(kinds, use)  a live object of one of these kinds, that the caller may use so
 *          ITEM_IN, ITEM_OUT   a buffer for one item of the queue in the first argument
 *          DATA_IN, DATA_OUT   a buffer whose size is the next argument
 *          TRUST               replaced by whether the caller is privileged
 */
#ifndef MOTTE_SYSCALL_TABLE_H
#define MOTTE_SYSCALL_TABLE_H

/* So many rows at the start take no argument, never wait and are short. An SVC handler serves them
 * itself. */
#define MOTTE_SHORT_CALLS 2

/* clang-format off */
#define MOTTE_CALL_TABLE \
    CALL0(yield, TASK_OR_ISR, NOTHING) \
    CALL0(clock_now, TASK_OR_ISR, WORD) \
    \
    CUSTOM(world_hello, PRIVILEGED) \
    CUSTOM(world_failed, ISR) \
    CUSTOM(world_heartbeat, TASK_OR_ISR) \
    CUSTOM(world_lookup, TASK_OR_ISR) \
    \
    CUSTOM(scheduler_start, PRIVILEGED) \
    CUSTOM(scheduler_state, TASK_OR_ISR) \
    CALL0(scheduler_hold, PRIVILEGED, NOTHING) \
    CUSTOM(scheduler_release, PRIVILEGED) \
    CALL0(scheduler_is_idle, PRIVILEGED, WORD) \
    CALL0(yield_isr, ISR, NOTHING) \
    CALL1(clock_catch_up, PRIVILEGED, WORD, VALUE) \
    \
    CUSTOM(task_init, CREATE) \
    CALL1(task_launch, PRIVILEGED, NOTHING, OTHER) \
    CALL1(task_delete, PRIVILEGED, NOTHING, SELF) \
    CUSTOM(task_reap, LIFECYCLE) \
    CALL0(task_current, TASK_OR_ISR, HANDLE) \
    CUSTOM(task_older, TASK) \
    CUSTOM(task_idle, TASK_OR_ISR) \
    CUSTOM(task_count, TASK_OR_ISR) \
    CALL1(task_delay, TASK, NOTHING, VALUE) \
    CALL2(task_delay_until, TASK, WORD, VALUE, VALUE) \
    CALL1(task_abort_wait, TASK_OR_ISR, WORD, OTHER) \
    CALL0(task_was_aborted, TASK, WORD) \
    CALL1(task_suspend, TASK_OR_ISR, NOTHING, SELF) \
    CALL1(task_resume, TASK_OR_ISR, NOTHING, OTHER) \
    CALL1(task_resume_isr, ISR, WORD, OTHER) \
    CALL2(task_set_priority, PRIVILEGED, NOTHING, SELF, VALUE) \
    CUSTOM(task_set_regions, PRIVILEGED) \
    CALL2(task_get, TASK_OR_ISR, WORD, SELF, VALUE) \
    CALL3(task_set_tag, TASK_OR_ISR, NOTHING, SELF, WIDE, TRUST) \
    CALL2(task_local, TASK_OR_ISR, WORD, SELF, VALUE) \
    CALL3(task_set_local, TASK_OR_ISR, NOTHING, SELF, VALUE, WIDE) \
    CALL3(task_charge, ISR, NOTHING, OTHER, VALUE, VALUE) \
    CUSTOM(task_run_time, TASK_OR_ISR) \
    CALL0(total_run_time, TASK_OR_ISR, WORD) \
    \
    CALL4(notify, TASK_OR_ISR, WORD, OTHER, VALUE, VALUE, VALUE) \
    CALL4(notify_isr, ISR, WORD, OTHER, VALUE, VALUE, VALUE) \
    CALL2(notify_give, TASK_OR_ISR, WORD, OTHER, VALUE) \
    CALL2(notify_give_isr, ISR, WORD, OTHER, VALUE) \
    CALL3(notify_take, TASK, WORD, VALUE, VALUE, TICKS) \
    CALL4(notify_wait, TASK, WORD, VALUE, VALUE, VALUE, TICKS) \
    CALL2(notify_dismiss, TASK_OR_ISR, WORD, SELF, VALUE) \
    CALL3(notify_clear, TASK_OR_ISR, WORD, SELF, VALUE, VALUE) \
    \
    CUSTOM(object_delete, LIFECYCLE) \
    CALL2(object_set_label, TASK_OR_ISR, NOTHING, OBJECT(QUEUES | SETS, OWN), POINTER) \
    CALL1(object_label, TASK_OR_ISR, WORD, OBJECT(QUEUES | SETS, OWN)) \
    CUSTOM(object_grant, LIFECYCLE) \
    \
    CUSTOM(semaphore_init, CREATE) \
    CALL1(semaphore_give, TASK, WORD, OBJECT(SEMAPHORES, SEND)) \
    CALL2(semaphore_take, TASK, WORD, OBJECT(SEMAPHORES, RECEIVE), TICKS) \
    CALL1(semaphore_give_isr, ISR, WORD, OBJECT(SEMAPHORES, SEND)) \
    CALL1(semaphore_take_isr, ISR, WORD, OBJECT(SEMAPHORES, RECEIVE)) \
    CUSTOM(mutex_init, CREATE) \
    CALL2(mutex_take_recursive, TASK, WORD, OBJECT(MUTEXES, OWN), TICKS) \
    CALL1(mutex_give_recursive, TASK, WORD, OBJECT(MUTEXES, OWN)) \
    CALL1(mutex_holder, TASK_OR_ISR, HANDLE, OBJECT(MUTEXES, OWN)) \
    \
    CUSTOM(queue_init, CREATE) \
    CALL3(queue_send, TASK, WORD, OBJECT(QUEUES, SEND), ITEM_IN, TICKS) \
    CALL4(queue_insert, TASK, WORD, OBJECT(QUEUES, SEND), ITEM_IN, TICKS, VALUE) \
    CALL3(queue_receive, TASK, WORD, OBJECT(QUEUES | SETS, RECEIVE), ITEM_OUT, TICKS) \
    CALL3(queue_peek, TASK, WORD, OBJECT(QUEUES | SETS, RECEIVE), ITEM_OUT, TICKS) \
    CALL3(queue_insert_isr, ISR, WORD, OBJECT(QUEUES, SEND), ITEM_IN, VALUE) \
    CALL2(queue_receive_isr, ISR, WORD, OBJECT(QUEUES | SETS, RECEIVE), ITEM_OUT) \
    CALL2(queue_peek_isr, ISR, WORD, OBJECT(QUEUES | SETS, RECEIVE), ITEM_OUT) \
    CALL1(queue_reset, TASK_OR_ISR, WORD, OBJECT(QUEUES | SETS, OWN)) \
    CALL2(queue_get, TASK_OR_ISR, WORD, OBJECT(QUEUES | SETS, LOOK), VALUE) \
    CUSTOM(set_init, CREATE) \
    CALL2(set_add, TASK_OR_ISR, WORD, OBJECT(SETS, OWN), OBJECT(QUEUES, OWN)) \
    CALL2(set_remove, TASK_OR_ISR, WORD, OBJECT(SETS, OWN), OBJECT(QUEUES, OWN)) \
    CALL2(set_select, TASK_OR_ISR, WORD, OBJECT(SETS, OWN), TICKS) \
    \
    CUSTOM(events_init, CREATE) \
    CALL4(events_wait, TASK, WORD, OBJECT(EVENTS, RECEIVE), VALUE, VALUE, TICKS) \
    CALL4(events_sync, TASK, WORD, OBJECT(EVENTS, SEND | RECEIVE), VALUE, VALUE, TICKS) \
    CALL2(events_set, TASK, WORD, OBJECT(EVENTS, SEND), VALUE) \
    CALL2(events_clear, TASK_OR_ISR, WORD, OBJECT(EVENTS, RECEIVE), VALUE) \
    CALL1(events_get, TASK_OR_ISR, WORD, OBJECT(EVENTS, RECEIVE)) \
    CALL1(events_number, TASK_OR_ISR, WORD, OBJECT(EVENTS, OWN)) \
    CALL2(events_set_number, TASK_OR_ISR, NOTHING, OBJECT(EVENTS, OWN), WIDE) \
    \
    CUSTOM(stream_init, CREATE) \
    CALL4(stream_send, TASK_OR_ISR, WORD, OBJECT(STREAMS, SEND), DATA_IN, WIDE, TICKS) \
    CALL4(stream_receive, TASK_OR_ISR, WORD, OBJECT(STREAMS, RECEIVE), DATA_OUT, WIDE, TICKS) \
    CALL3(stream_send_isr, ISR, WORD, OBJECT(STREAMS, SEND), DATA_IN, WIDE) \
    CALL3(stream_receive_isr, ISR, WORD, OBJECT(STREAMS, RECEIVE), DATA_OUT, WIDE) \
    CALL2(stream_wake_isr, TASK_OR_ISR, WORD, OBJECT(STREAMS, OWN), VALUE) \
    CALL1(stream_reset, TASK_OR_ISR, WORD, OBJECT(STREAMS, OWN)) \
    CALL2(stream_get, TASK_OR_ISR, WORD, OBJECT(STREAMS, LOOK), VALUE) \
    CALL3(stream_set, TASK_OR_ISR, WORD, OBJECT(STREAMS, OWN), VALUE, WIDE) \
    \
    CUSTOM(timer_service_init, CREATE) \
    CUSTOM(timer_service_next, PRIVILEGED) \
    CUSTOM(timer_service_post, PRIVILEGED) \
    CUSTOM(timer_service_post_isr, ISR) \
    CUSTOM(timer_service_task, TASK_OR_ISR) \
    CALL2(timer_service_set_task, PRIVILEGED, NOTHING, OBJECT(SERVICES, OWN), OTHER) \
    CUSTOM(timer_init, CREATE) \
    CALL4(timer_command, TASK_OR_ISR, WORD, OBJECT(TIMERS, OWN), VALUE, VALUE, TICKS) \
    CALL3(timer_command_isr, ISR, WORD, OBJECT(TIMERS, OWN), VALUE, VALUE) \
    CALL2(timer_get, TASK_OR_ISR, WORD, OBJECT(TIMERS, OWN), VALUE) \
    CALL3(timer_set, TASK_OR_ISR, NOTHING, OBJECT(TIMERS, OWN), VALUE, WIDE) \
    \
    CALL1(secure_stack_claim, TASK, WORD, VALUE) \
    CALL2(doorbell_wait, TASK, WORD, VALUE, TICKS)
/* clang-format on */

/* For the transports, which need only each row's name and who may call it: they define ROW. */
#ifdef ROW
#define CALL0(name, who, ...) ROW(name, who)
#define CALL1(name, who, ...) ROW(name, who)
#define CALL2(name, who, ...) ROW(name, who)
#define CALL3(name, who, ...) ROW(name, who)
#define CALL4(name, who, ...) ROW(name, who)
#define CUSTOM(name, who)     ROW(name, who)
#endif

#endif
