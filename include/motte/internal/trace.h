/*
 * FreeRTOS's trace macros: empty unless FreeRTOSConfig.h defines them. They receive handles, and
 * nothing else of the kernel is in their scope. The secure image fires none, since they name
 * functions of the non-secure application.
 */
#ifndef MOTTE_INTERNAL_TRACE_H
#define MOTTE_INTERNAL_TRACE_H

/* The macros that fire inside the kernel, rather than in the API layer around it. */
#if defined(traceTASK_PRIORITY_INHERIT) || defined(traceTASK_PRIORITY_DISINHERIT) ||               \
    defined(traceBLOCKING_ON_QUEUE_RECEIVE) || defined(traceBLOCKING_ON_QUEUE_PEEK) ||             \
    defined(traceBLOCKING_ON_QUEUE_SEND) || defined(traceMOVED_TASK_TO_READY_STATE) ||             \
    defined(tracePOST_MOVED_TASK_TO_READY_STATE) || defined(traceMOVED_TASK_TO_DELAYED_LIST) ||    \
    defined(traceMOVED_TASK_TO_OVERFLOW_DELAYED_LIST) || defined(traceGIVE_MUTEX_RECURSIVE) ||     \
    defined(traceGIVE_MUTEX_RECURSIVE_FAILED) || defined(traceTAKE_MUTEX_RECURSIVE) ||             \
    defined(traceTAKE_MUTEX_RECURSIVE_FAILED) || defined(traceQUEUE_SET_SEND) ||                   \
    defined(traceQUEUE_SEND) || defined(traceQUEUE_SEND_FAILED) || defined(traceQUEUE_RECEIVE) ||  \
    defined(traceQUEUE_PEEK) || defined(traceQUEUE_PEEK_FAILED) ||                                 \
    defined(traceQUEUE_PEEK_FROM_ISR) || defined(traceQUEUE_RECEIVE_FAILED) ||                     \
    defined(traceQUEUE_SEND_FROM_ISR) || defined(traceQUEUE_SEND_FROM_ISR_FAILED) ||               \
    defined(traceQUEUE_RECEIVE_FROM_ISR) || defined(traceQUEUE_RECEIVE_FROM_ISR_FAILED) ||         \
    defined(traceQUEUE_PEEK_FROM_ISR_FAILED) || defined(traceTASK_DELAY_UNTIL) ||                  \
    defined(traceTASK_DELAY) || defined(traceTASK_PRIORITY_SET) || defined(traceTASK_SUSPEND) ||   \
    defined(traceTASK_RESUME) || defined(traceTASK_RESUME_FROM_ISR) ||                             \
    defined(traceTASK_INCREMENT_TICK) || defined(traceTIMER_COMMAND_SEND) ||                       \
    defined(traceTIMER_COMMAND_RECEIVED) || defined(traceEVENT_GROUP_SYNC_BLOCK) ||                \
    defined(traceEVENT_GROUP_SYNC_END) || defined(traceEVENT_GROUP_WAIT_BITS_BLOCK) ||             \
    defined(traceEVENT_GROUP_WAIT_BITS_END) || defined(traceEVENT_GROUP_CLEAR_BITS) ||             \
    defined(traceEVENT_GROUP_SET_BITS) || defined(traceQUEUE_REGISTRY_ADD) ||                      \
    defined(traceTASK_NOTIFY_TAKE_BLOCK) || defined(traceTASK_NOTIFY_TAKE) ||                      \
    defined(traceTASK_NOTIFY_WAIT_BLOCK) || defined(traceTASK_NOTIFY_WAIT) ||                      \
    defined(traceTASK_NOTIFY) || defined(traceTASK_NOTIFY_FROM_ISR) ||                             \
    defined(traceTASK_NOTIFY_GIVE_FROM_ISR) || defined(traceBLOCKING_ON_STREAM_BUFFER_SEND) ||     \
    defined(traceSTREAM_BUFFER_SEND) || defined(traceSTREAM_BUFFER_SEND_FAILED) ||                 \
    defined(traceSTREAM_BUFFER_SEND_FROM_ISR) ||                                                   \
    defined(traceBLOCKING_ON_STREAM_BUFFER_RECEIVE) || defined(traceSTREAM_BUFFER_RECEIVE) ||      \
    defined(traceSTREAM_BUFFER_RECEIVE_FAILED) || defined(traceSTREAM_BUFFER_RECEIVE_FROM_ISR)
#define MOTTE_KERNEL_IS_TRACED 1
#else
#define MOTTE_KERNEL_IS_TRACED 0
#endif

#if MOTTE_KERNEL_IS_TRACED && MOTTE_KERNEL_IS_REMOTE && !defined(MOTTE_PARTIAL_TRACE)
#error                                                                                             \
    "A secure kernel does not run non-secure trace macros. Define MOTTE_PARTIAL_TRACE to keep only those for switches, creation, deletion and the heap"
#endif

#if defined(traceTASK_SWITCHED_IN) || defined(traceTASK_SWITCHED_OUT)
#define MOTTE_SWITCH_IS_TRACED 1
#else
#define MOTTE_SWITCH_IS_TRACED 0
#endif

#if MOTTE_SECURE_IMAGE
#define MOTTE_TRACE(event, arguments)
#else
#define MOTTE_TRACE(event, arguments) trace##event arguments
#endif

#ifndef traceSTART
#define traceSTART(...)
#endif
#ifndef traceEND
#define traceEND(...)
#endif
#ifndef traceTASK_SWITCHED_IN
#define traceTASK_SWITCHED_IN(...)
#endif
#ifndef traceSTARTING_SCHEDULER
#define traceSTARTING_SCHEDULER(...)
#endif
#ifndef traceINCREASE_TICK_COUNT
#define traceINCREASE_TICK_COUNT(...)
#endif
#ifndef traceLOW_POWER_IDLE_BEGIN
#define traceLOW_POWER_IDLE_BEGIN(...)
#endif
#ifndef traceLOW_POWER_IDLE_END
#define traceLOW_POWER_IDLE_END(...)
#endif
#ifndef traceTASK_SWITCHED_OUT
#define traceTASK_SWITCHED_OUT(...)
#endif
#ifndef traceTASK_PRIORITY_INHERIT
#define traceTASK_PRIORITY_INHERIT(...)
#endif
#ifndef traceTASK_PRIORITY_DISINHERIT
#define traceTASK_PRIORITY_DISINHERIT(...)
#endif
#ifndef traceBLOCKING_ON_QUEUE_RECEIVE
#define traceBLOCKING_ON_QUEUE_RECEIVE(...)
#endif
#ifndef traceBLOCKING_ON_QUEUE_PEEK
#define traceBLOCKING_ON_QUEUE_PEEK(...)
#endif
#ifndef traceBLOCKING_ON_QUEUE_SEND
#define traceBLOCKING_ON_QUEUE_SEND(...)
#endif
#ifndef traceMOVED_TASK_TO_READY_STATE
#define traceMOVED_TASK_TO_READY_STATE(...)
#endif
#ifndef tracePOST_MOVED_TASK_TO_READY_STATE
#define tracePOST_MOVED_TASK_TO_READY_STATE(...)
#endif
#ifndef traceMOVED_TASK_TO_DELAYED_LIST
#define traceMOVED_TASK_TO_DELAYED_LIST(...)
#endif
#ifndef traceMOVED_TASK_TO_OVERFLOW_DELAYED_LIST
#define traceMOVED_TASK_TO_OVERFLOW_DELAYED_LIST(...)
#endif
#ifndef traceQUEUE_CREATE
#define traceQUEUE_CREATE(...)
#endif
#ifndef traceQUEUE_CREATE_FAILED
#define traceQUEUE_CREATE_FAILED(...)
#endif
#ifndef traceCREATE_MUTEX
#define traceCREATE_MUTEX(...)
#endif
#ifndef traceCREATE_MUTEX_FAILED
#define traceCREATE_MUTEX_FAILED(...)
#endif
#ifndef traceGIVE_MUTEX_RECURSIVE
#define traceGIVE_MUTEX_RECURSIVE(...)
#endif
#ifndef traceGIVE_MUTEX_RECURSIVE_FAILED
#define traceGIVE_MUTEX_RECURSIVE_FAILED(...)
#endif
#ifndef traceTAKE_MUTEX_RECURSIVE
#define traceTAKE_MUTEX_RECURSIVE(...)
#endif
#ifndef traceTAKE_MUTEX_RECURSIVE_FAILED
#define traceTAKE_MUTEX_RECURSIVE_FAILED(...)
#endif
#ifndef traceCREATE_COUNTING_SEMAPHORE
#define traceCREATE_COUNTING_SEMAPHORE(...)
#endif
#ifndef traceCREATE_COUNTING_SEMAPHORE_FAILED
#define traceCREATE_COUNTING_SEMAPHORE_FAILED(...)
#endif
#ifndef traceQUEUE_SET_SEND
#define traceQUEUE_SET_SEND(...)
#endif
#ifndef traceQUEUE_SEND
#define traceQUEUE_SEND(...)
#endif
#ifndef traceQUEUE_SEND_FAILED
#define traceQUEUE_SEND_FAILED(...)
#endif
#ifndef traceQUEUE_RECEIVE
#define traceQUEUE_RECEIVE(...)
#endif
#ifndef traceQUEUE_PEEK
#define traceQUEUE_PEEK(...)
#endif
#ifndef traceQUEUE_PEEK_FAILED
#define traceQUEUE_PEEK_FAILED(...)
#endif
#ifndef traceQUEUE_PEEK_FROM_ISR
#define traceQUEUE_PEEK_FROM_ISR(...)
#endif
#ifndef traceQUEUE_RECEIVE_FAILED
#define traceQUEUE_RECEIVE_FAILED(...)
#endif
#ifndef traceQUEUE_SEND_FROM_ISR
#define traceQUEUE_SEND_FROM_ISR(...)
#endif
#ifndef traceQUEUE_SEND_FROM_ISR_FAILED
#define traceQUEUE_SEND_FROM_ISR_FAILED(...)
#endif
#ifndef traceQUEUE_RECEIVE_FROM_ISR
#define traceQUEUE_RECEIVE_FROM_ISR(...)
#endif
#ifndef traceQUEUE_RECEIVE_FROM_ISR_FAILED
#define traceQUEUE_RECEIVE_FROM_ISR_FAILED(...)
#endif
#ifndef traceQUEUE_PEEK_FROM_ISR_FAILED
#define traceQUEUE_PEEK_FROM_ISR_FAILED(...)
#endif
#ifndef traceQUEUE_DELETE
#define traceQUEUE_DELETE(...)
#endif
#ifndef traceTASK_CREATE
#define traceTASK_CREATE(...)
#endif
#ifndef traceTASK_CREATE_FAILED
#define traceTASK_CREATE_FAILED(...)
#endif
#ifndef traceTASK_DELETE
#define traceTASK_DELETE(...)
#endif
#ifndef traceTASK_DELAY_UNTIL
#define traceTASK_DELAY_UNTIL(...)
#endif
#ifndef traceTASK_DELAY
#define traceTASK_DELAY(...)
#endif
#ifndef traceTASK_PRIORITY_SET
#define traceTASK_PRIORITY_SET(...)
#endif
#ifndef traceTASK_SUSPEND
#define traceTASK_SUSPEND(...)
#endif
#ifndef traceTASK_RESUME
#define traceTASK_RESUME(...)
#endif
#ifndef traceTASK_RESUME_FROM_ISR
#define traceTASK_RESUME_FROM_ISR(...)
#endif
#ifndef traceTASK_INCREMENT_TICK
#define traceTASK_INCREMENT_TICK(...)
#endif
#ifndef traceTIMER_CREATE
#define traceTIMER_CREATE(...)
#endif
#ifndef traceTIMER_CREATE_FAILED
#define traceTIMER_CREATE_FAILED(...)
#endif
#ifndef traceTIMER_COMMAND_SEND
#define traceTIMER_COMMAND_SEND(...)
#endif
#ifndef traceTIMER_EXPIRED
#define traceTIMER_EXPIRED(...)
#endif
#ifndef traceTIMER_COMMAND_RECEIVED
#define traceTIMER_COMMAND_RECEIVED(...)
#endif
#ifndef traceMALLOC
#define traceMALLOC(...)
#endif
#ifndef traceFREE
#define traceFREE(...)
#endif
#ifndef traceEVENT_GROUP_CREATE
#define traceEVENT_GROUP_CREATE(...)
#endif
#ifndef traceEVENT_GROUP_CREATE_FAILED
#define traceEVENT_GROUP_CREATE_FAILED(...)
#endif
#ifndef traceEVENT_GROUP_SYNC_BLOCK
#define traceEVENT_GROUP_SYNC_BLOCK(...)
#endif
#ifndef traceEVENT_GROUP_SYNC_END
#define traceEVENT_GROUP_SYNC_END(...)
#endif
#ifndef traceEVENT_GROUP_WAIT_BITS_BLOCK
#define traceEVENT_GROUP_WAIT_BITS_BLOCK(...)
#endif
#ifndef traceEVENT_GROUP_WAIT_BITS_END
#define traceEVENT_GROUP_WAIT_BITS_END(...)
#endif
#ifndef traceEVENT_GROUP_CLEAR_BITS
#define traceEVENT_GROUP_CLEAR_BITS(...)
#endif
#ifndef traceEVENT_GROUP_CLEAR_BITS_FROM_ISR
#define traceEVENT_GROUP_CLEAR_BITS_FROM_ISR(...)
#endif
#ifndef traceEVENT_GROUP_SET_BITS
#define traceEVENT_GROUP_SET_BITS(...)
#endif
#ifndef traceEVENT_GROUP_SET_BITS_FROM_ISR
#define traceEVENT_GROUP_SET_BITS_FROM_ISR(...)
#endif
#ifndef traceEVENT_GROUP_DELETE
#define traceEVENT_GROUP_DELETE(...)
#endif
#ifndef tracePEND_FUNC_CALL
#define tracePEND_FUNC_CALL(...)
#endif
#ifndef tracePEND_FUNC_CALL_FROM_ISR
#define tracePEND_FUNC_CALL_FROM_ISR(...)
#endif
#ifndef traceQUEUE_REGISTRY_ADD
#define traceQUEUE_REGISTRY_ADD(...)
#endif
#ifndef traceTASK_NOTIFY_TAKE_BLOCK
#define traceTASK_NOTIFY_TAKE_BLOCK(...)
#endif
#ifndef traceTASK_NOTIFY_TAKE
#define traceTASK_NOTIFY_TAKE(...)
#endif
#ifndef traceTASK_NOTIFY_WAIT_BLOCK
#define traceTASK_NOTIFY_WAIT_BLOCK(...)
#endif
#ifndef traceTASK_NOTIFY_WAIT
#define traceTASK_NOTIFY_WAIT(...)
#endif
#ifndef traceTASK_NOTIFY
#define traceTASK_NOTIFY(...)
#endif
#ifndef traceTASK_NOTIFY_FROM_ISR
#define traceTASK_NOTIFY_FROM_ISR(...)
#endif
#ifndef traceTASK_NOTIFY_GIVE_FROM_ISR
#define traceTASK_NOTIFY_GIVE_FROM_ISR(...)
#endif
#ifndef traceISR_EXIT_TO_SCHEDULER
#define traceISR_EXIT_TO_SCHEDULER(...)
#endif
#ifndef traceISR_EXIT
#define traceISR_EXIT(...)
#endif
#ifndef traceISR_ENTER
#define traceISR_ENTER(...)
#endif
#ifndef traceSTREAM_BUFFER_CREATE_FAILED
#define traceSTREAM_BUFFER_CREATE_FAILED(...)
#endif
#ifndef traceSTREAM_BUFFER_CREATE_STATIC_FAILED
#define traceSTREAM_BUFFER_CREATE_STATIC_FAILED(...)
#endif
#ifndef traceSTREAM_BUFFER_CREATE
#define traceSTREAM_BUFFER_CREATE(...)
#endif
#ifndef traceSTREAM_BUFFER_DELETE
#define traceSTREAM_BUFFER_DELETE(...)
#endif
#ifndef traceSTREAM_BUFFER_RESET
#define traceSTREAM_BUFFER_RESET(...)
#endif
#ifndef traceSTREAM_BUFFER_RESET_FROM_ISR
#define traceSTREAM_BUFFER_RESET_FROM_ISR(...)
#endif
#ifndef traceBLOCKING_ON_STREAM_BUFFER_SEND
#define traceBLOCKING_ON_STREAM_BUFFER_SEND(...)
#endif
#ifndef traceSTREAM_BUFFER_SEND
#define traceSTREAM_BUFFER_SEND(...)
#endif
#ifndef traceSTREAM_BUFFER_SEND_FAILED
#define traceSTREAM_BUFFER_SEND_FAILED(...)
#endif
#ifndef traceSTREAM_BUFFER_SEND_FROM_ISR
#define traceSTREAM_BUFFER_SEND_FROM_ISR(...)
#endif
#ifndef traceBLOCKING_ON_STREAM_BUFFER_RECEIVE
#define traceBLOCKING_ON_STREAM_BUFFER_RECEIVE(...)
#endif
#ifndef traceSTREAM_BUFFER_RECEIVE
#define traceSTREAM_BUFFER_RECEIVE(...)
#endif
#ifndef traceSTREAM_BUFFER_RECEIVE_FAILED
#define traceSTREAM_BUFFER_RECEIVE_FAILED(...)
#endif
#ifndef traceSTREAM_BUFFER_RECEIVE_FROM_ISR
#define traceSTREAM_BUFFER_RECEIVE_FROM_ISR(...)
#endif

#endif
