/* The kernel's settings and hooks, from FreeRTOS's switches. This is the only place that
 * maps them. */
#ifndef MOTTE_FREERTOS_KERNEL_CONFIG_H
#define MOTTE_FREERTOS_KERNEL_CONFIG_H

#include "FreeRTOS.h"
#include "task.h" /* the application's trace macros may call it */

/* This image holds a kernel that serves both worlds. */
#define MOTTE_TWO_WORLDS MOTTE_KERNEL_IS_SECURE

/* This image holds a kernel with untrusted callers. */
#define MOTTE_CHECKED                                                                              \
    (MOTTE_TWO_WORLDS || (configENABLE_MPU && !MOTTE_LAYOUT_SECURE_KERNEL && !MOTTE_SECURE_IMAGE))

/* Checked calls run on stacks of a fixed size, and unoptimised they need twice the usual
 * 512 bytes. */
#if MOTTE_CHECKED && defined(__arm__) && !defined(__OPTIMIZE__) && !defined(__clang__)
#pragma GCC optimize("O1")
#endif

/* This image's tasks borrow stacks from a secure image. */
#define MOTTE_SECURE_STACKS (MOTTE_LAYOUT_NONSECURE_KERNEL && !MOTTE_SECURE_IMAGE)

/* This image's "secure" sources share it with the kernel. */
#define MOTTE_SECURE_WAITS_LOCALLY (MOTTE_TWO_WORLDS || (MOTTE_OWN_STARTUP && !MOTTE_TWO_IMAGES))

#define MOTTE_COMMON_PRIORITIES ((int32_t)(configMAX_PRIORITIES))
#define MOTTE_PRIORITIES                                                                           \
    (MOTTE_COMMON_PRIORITIES + (MOTTE_TWO_WORLDS ? MOTTE_PROTECTED_PRIORITIES : 0))
#define MOTTE_PREEMPTIVE       (configUSE_PREEMPTION != 0)
#define MOTTE_TIME_SLICING     (configUSE_PREEMPTION && configUSE_TIME_SLICING)
#define MOTTE_CAN_WAIT_FOREVER (INCLUDE_vTaskSuspend || MOTTE_TWO_WORLDS)
#define MOTTE_FIRST_TICK       ((motte_tick_t)(configINITIAL_TICK_COUNT))
#define MOTTE_SLOTS_LOG2       MOTTE_TIMEOUT_SLOTS_LOG2

/* Motte's C library locks are mutexes, so they exist even if the application has none. */
#define MOTTE_MUTEXES        1
#define MOTTE_TRANSITIVE     (MOTTE_TRANSITIVE_INHERITANCE != 0)
#define MOTTE_SETS           (configUSE_QUEUE_SETS != 0)
#define MOTTE_TIMERS         (configUSE_TIMERS != 0)
#define MOTTE_LABELS         configQUEUE_REGISTRY_SIZE
#define MOTTE_MESSAGE_HEADER sizeof(configMESSAGE_BUFFER_LENGTH_TYPE)
#define MOTTE_HEAP_GUARD     (configENABLE_HEAP_PROTECTOR != 0)

#define MOTTE_NAME_SIZE    configMAX_TASK_NAME_LEN
#define MOTTE_NOTIFY_SLOTS configTASK_NOTIFICATION_ARRAY_ENTRIES
#define MOTTE_TASK_LOCALS  configNUM_THREAD_LOCAL_STORAGE_POINTERS
#define MOTTE_TASK_TAGS    (configUSE_APPLICATION_TASK_TAG != 0)
#define MOTTE_NUMBERED     (configUSE_TRACE_FACILITY != 0)
#define MOTTE_RUN_TIME     (configGENERATE_RUN_TIME_STATS != 0)

#define MOTTE_MPU              (configENABLE_MPU != 0)
#define MOTTE_TASK_REGIONS     (MOTTE_MPU ? portNUM_CONFIGURABLE_REGIONS : 0)
#define MOTTE_CALL_STACK_WORDS configSYSTEM_CALL_STACK_SIZE
#define MOTTE_ACCESS_LISTS     (MOTTE_MPU && configENABLE_ACCESS_CONTROL_LIST)
#define MOTTE_OBJECT_POOL                                                                          \
    (configPROTECTED_KERNEL_OBJECT_POOL_SIZE + 4 /* Motte's own */ +                               \
     (MOTTE_TWO_WORLDS ? MOTTE_PUBLISHED_OBJECTS : 0))
#define MOTTE_GRANT_WORDS (MOTTE_ACCESS_LISTS ? (MOTTE_OBJECT_POOL + 31) / 32 : 0)

#define MOTTE_OWN_STACKS       secureconfigMAX_SECURE_CONTEXTS
#define MOTTE_OWN_STACK_BYTES  secureconfigTOTAL_HEAP_SIZE
#define MOTTE_ENTRY_STACK_SIZE configMINIMAL_SECURE_STACK_SIZE

#define MOTTE_TICK_HZ       configTICK_RATE_HZ
#define MOTTE_CHECK_VECTORS (configCHECK_HANDLER_INSTALLATION != 0)
#define MOTTE_CHECK_ISR()   portASSERT_IF_INTERRUPT_PRIORITY_INVALID()

#ifndef MOTTE_TRACE_EVENTS
#define MOTTE_TRACE_EVENTS 0
#endif
#define MOTTE_TRACE_BUFFER (MOTTE_TRACE_EVENTS > 0 && !MOTTE_KERNEL_IS_REMOTE)

/* Whether the context switch is to call motte_switch_hook. */
#define MOTTE_SWITCH_HOOK                                                                          \
    (!MOTTE_SECURE_IMAGE &&                                                                        \
     (MOTTE_SWITCH_IS_TRACED || MOTTE_TASK_LIBRARY || configUSE_POSIX_ERRNO ||                     \
      configGENERATE_RUN_TIME_STATS || MOTTE_TRACE_BUFFER))

#endif
