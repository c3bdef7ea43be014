/*
 * FreeRTOS's configuration switches: their defaults, and the ones that Motte cannot honour.
 * Unknown switches are ignored, as FreeRTOS ignores them. Values that may be casts or variables
 * (configTICK_RATE_HZ, configCPU_CLOCK_HZ, configMAX_PRIORITIES) never appear in an #if.
 */
#ifndef MOTTE_INTERNAL_CONFIG_H
#define MOTTE_INTERNAL_CONFIG_H

#define TICK_TYPE_WIDTH_16_BITS 0
#define TICK_TYPE_WIDTH_32_BITS 1
#define TICK_TYPE_WIDTH_64_BITS 2

#include "FreeRTOSConfig.h"

#include "motte/internal/image.h"

/* ---- Required ---- */

/* A secure image with no kernel uses none of them, and a project's file for it may have none. */
#if MOTTE_SECURE_IMAGE && !MOTTE_KERNEL_IS_SECURE
#ifndef configMAX_PRIORITIES
#define configMAX_PRIORITIES 1
#endif
#ifndef configMINIMAL_STACK_SIZE
#define configMINIMAL_STACK_SIZE 128
#endif
#ifndef configUSE_PREEMPTION
#define configUSE_PREEMPTION 1
#endif
#ifndef configTICK_RATE_HZ
#define configTICK_RATE_HZ 1000
#endif
#ifndef configMAX_SYSCALL_INTERRUPT_PRIORITY
#define configMAX_SYSCALL_INTERRUPT_PRIORITY MOTTE_CEILING
#endif
#endif

#if !defined(configMAX_PRIORITIES) || !defined(configMINIMAL_STACK_SIZE) ||                        \
    !defined(configUSE_PREEMPTION) || !defined(configTICK_RATE_HZ)
#error                                                                                             \
    "Define configMAX_PRIORITIES, configMINIMAL_STACK_SIZE, configUSE_PREEMPTION and configTICK_RATE_HZ in FreeRTOSConfig.h"
#endif
#if !defined(configMAX_SYSCALL_INTERRUPT_PRIORITY) && defined(configMAX_API_CALL_INTERRUPT_PRIORITY)
#define configMAX_SYSCALL_INTERRUPT_PRIORITY configMAX_API_CALL_INTERRUPT_PRIORITY
#endif
#ifndef configMAX_SYSCALL_INTERRUPT_PRIORITY
#error                                                                                             \
    "Define configMAX_SYSCALL_INTERRUPT_PRIORITY, the most urgent priority that may call the kernel. 0x40 suits most parts"
#endif

/* ---- Defaults ---- */

#ifndef configUSE_TIME_SLICING
#define configUSE_TIME_SLICING 1
#endif
#ifndef configIDLE_SHOULD_YIELD
#define configIDLE_SHOULD_YIELD 1
#endif
#ifndef configMAX_TASK_NAME_LEN
#define configMAX_TASK_NAME_LEN 16
#endif
#ifndef configIDLE_TASK_NAME
#define configIDLE_TASK_NAME "IDLE"
#endif
#ifndef configINITIAL_TICK_COUNT
#define configINITIAL_TICK_COUNT 0
#endif
#ifndef configNUMBER_OF_CORES
#define configNUMBER_OF_CORES 1
#endif
#ifndef configUSE_CO_ROUTINES
#define configUSE_CO_ROUTINES 0
#endif
#ifndef configUSE_PORT_OPTIMISED_TASK_SELECTION
#define configUSE_PORT_OPTIMISED_TASK_SELECTION 1
#endif
#ifndef configUSE_TICKLESS_IDLE
#define configUSE_TICKLESS_IDLE 0
#endif
#ifndef configEXPECTED_IDLE_TIME_BEFORE_SLEEP
#define configEXPECTED_IDLE_TIME_BEFORE_SLEEP 2
#endif
#ifndef configUSE_IDLE_HOOK
#define configUSE_IDLE_HOOK 0
#endif
#ifndef configUSE_TICK_HOOK
#define configUSE_TICK_HOOK 0
#endif
#ifndef configUSE_MALLOC_FAILED_HOOK
#define configUSE_MALLOC_FAILED_HOOK 0
#endif
#ifndef configUSE_DAEMON_TASK_STARTUP_HOOK
#define configUSE_DAEMON_TASK_STARTUP_HOOK 0
#endif
#ifndef configCHECK_FOR_STACK_OVERFLOW
#define configCHECK_FOR_STACK_OVERFLOW 0
#endif
#ifndef configCHECK_HANDLER_INSTALLATION
#define configCHECK_HANDLER_INSTALLATION 1
#endif
#ifndef configUSE_MUTEXES
#define configUSE_MUTEXES 0
#endif
#ifndef configUSE_RECURSIVE_MUTEXES
#define configUSE_RECURSIVE_MUTEXES 0
#endif
#ifndef configUSE_COUNTING_SEMAPHORES
#define configUSE_COUNTING_SEMAPHORES 0
#endif
#ifndef configUSE_QUEUE_SETS
#define configUSE_QUEUE_SETS 0
#endif
#ifndef configQUEUE_REGISTRY_SIZE
#define configQUEUE_REGISTRY_SIZE 0
#endif
#ifndef configUSE_TASK_NOTIFICATIONS
#define configUSE_TASK_NOTIFICATIONS 1
#endif
#ifndef configTASK_NOTIFICATION_ARRAY_ENTRIES
#define configTASK_NOTIFICATION_ARRAY_ENTRIES 1
#endif
#ifndef configUSE_TIMERS
#define configUSE_TIMERS 0
#endif
#ifndef configTIMER_SERVICE_TASK_NAME
#define configTIMER_SERVICE_TASK_NAME "Tmr Svc"
#endif
#ifndef configUSE_EVENT_GROUPS
#define configUSE_EVENT_GROUPS 1
#endif
#ifndef configUSE_STREAM_BUFFERS
#define configUSE_STREAM_BUFFERS 1
#endif
#ifndef configUSE_SB_COMPLETED_CALLBACK
#define configUSE_SB_COMPLETED_CALLBACK 0
#endif
#ifndef configMESSAGE_BUFFER_LENGTH_TYPE
#define configMESSAGE_BUFFER_LENGTH_TYPE size_t
#endif
#ifndef configUSE_APPLICATION_TASK_TAG
#define configUSE_APPLICATION_TASK_TAG 0
#endif
#ifndef configNUM_THREAD_LOCAL_STORAGE_POINTERS
#define configNUM_THREAD_LOCAL_STORAGE_POINTERS 0
#endif
#ifndef configUSE_POSIX_ERRNO
#define configUSE_POSIX_ERRNO 0
#endif
#ifndef configUSE_NEWLIB_REENTRANT
#define configUSE_NEWLIB_REENTRANT 0
#endif
#ifndef configUSE_PICOLIBC_TLS
#define configUSE_PICOLIBC_TLS 0
#endif
#ifndef configUSE_C_RUNTIME_TLS_SUPPORT
#define configUSE_C_RUNTIME_TLS_SUPPORT 0
#endif
#ifndef configSUPPORT_STATIC_ALLOCATION
#define configSUPPORT_STATIC_ALLOCATION 0
#endif
#ifndef configSUPPORT_DYNAMIC_ALLOCATION
#define configSUPPORT_DYNAMIC_ALLOCATION 1
#endif
#ifndef configKERNEL_PROVIDED_STATIC_MEMORY
#define configKERNEL_PROVIDED_STATIC_MEMORY 0
#endif
#ifndef configAPPLICATION_ALLOCATED_HEAP
#define configAPPLICATION_ALLOCATED_HEAP 0
#endif
#ifndef configHEAP_CLEAR_MEMORY_ON_FREE
#define configHEAP_CLEAR_MEMORY_ON_FREE 0
#endif
#ifndef configENABLE_HEAP_PROTECTOR
#define configENABLE_HEAP_PROTECTOR 0
#endif
#ifndef configSTACK_ALLOCATION_FROM_SEPARATE_HEAP
#define configSTACK_ALLOCATION_FROM_SEPARATE_HEAP 0
#endif
#ifndef configRECORD_STACK_HIGH_ADDRESS
#define configRECORD_STACK_HIGH_ADDRESS 0
#endif
#ifndef configUSE_TRACE_FACILITY
#define configUSE_TRACE_FACILITY 0
#endif
#ifndef configGENERATE_RUN_TIME_STATS
#define configGENERATE_RUN_TIME_STATS 0
#endif
#ifndef configRUN_TIME_COUNTER_TYPE
#define configRUN_TIME_COUNTER_TYPE uint32_t
#endif
#ifndef configUSE_STATS_FORMATTING_FUNCTIONS
#define configUSE_STATS_FORMATTING_FUNCTIONS 0
#endif
#ifndef configSTATS_BUFFER_MAX_LENGTH
#define configSTATS_BUFFER_MAX_LENGTH 0xFFFF
#endif
#ifndef configENABLE_BACKWARD_COMPATIBILITY
#define configENABLE_BACKWARD_COMPATIBILITY 1
#endif
#ifndef configUSE_MINI_LIST_ITEM
#define configUSE_MINI_LIST_ITEM 1
#endif
#ifndef configLIST_VOLATILE
#define configLIST_VOLATILE
#endif
#ifndef configUSE_LIST_DATA_INTEGRITY_CHECK_BYTES
#define configUSE_LIST_DATA_INTEGRITY_CHECK_BYTES 0
#endif
#ifndef configENABLE_TRUSTZONE
#define configENABLE_TRUSTZONE MOTTE_TWO_IMAGES
#endif
#ifndef configRUN_FREERTOS_SECURE_ONLY
#define configRUN_FREERTOS_SECURE_ONLY 0
#endif
#ifndef configENABLE_MPU
#define configENABLE_MPU 0
#endif
#ifndef configENABLE_PAC
#define configENABLE_PAC 0
#endif
#ifndef configENABLE_BTI
#define configENABLE_BTI 0
#endif
#ifndef configTOTAL_MPU_REGIONS
#define configTOTAL_MPU_REGIONS 8
#endif
#ifndef configUSE_MPU_WRAPPERS_V1
#define configUSE_MPU_WRAPPERS_V1 0
#endif
#ifndef configENABLE_ACCESS_CONTROL_LIST
#define configENABLE_ACCESS_CONTROL_LIST 0
#endif
#ifndef configPROTECTED_KERNEL_OBJECT_POOL_SIZE
#define configPROTECTED_KERNEL_OBJECT_POOL_SIZE 64
#endif
#ifndef configSYSTEM_CALL_STACK_SIZE
#define configSYSTEM_CALL_STACK_SIZE 128
#endif
#ifndef configMINIMAL_SECURE_STACK_SIZE
#define configMINIMAL_SECURE_STACK_SIZE 1024
#endif
#ifndef secureconfigMAX_SECURE_CONTEXTS
#define secureconfigMAX_SECURE_CONTEXTS 8
#endif
#ifndef secureconfigTOTAL_HEAP_SIZE
#define secureconfigTOTAL_HEAP_SIZE (10 * 1024)
#endif
#ifndef secureconfigUSE_MALLOC_FAILED_HOOK
#define secureconfigUSE_MALLOC_FAILED_HOOK 0
#endif
#ifndef configPRINTF
#define configPRINTF(arguments)
#endif
#ifndef configPRE_SUPPRESS_TICKS_AND_SLEEP_PROCESSING
#define configPRE_SUPPRESS_TICKS_AND_SLEEP_PROCESSING(ticks)
#endif
#ifndef configPRE_SLEEP_PROCESSING
#define configPRE_SLEEP_PROCESSING(ticks)
#endif
#ifndef configPOST_SLEEP_PROCESSING
#define configPOST_SLEEP_PROCESSING(ticks)
#endif
#ifndef portCONFIGURE_TIMER_FOR_RUN_TIME_STATS
#define portCONFIGURE_TIMER_FOR_RUN_TIME_STATS()
#endif

/* Every function is there whatever these say; the linker drops the unused ones. Applications test
 * the switches, though, so they have FreeRTOS's defaults. */
#if defined(INCLUDE_vTaskDelayUntil) && !defined(INCLUDE_xTaskDelayUntil)
#define INCLUDE_xTaskDelayUntil INCLUDE_vTaskDelayUntil
#endif
#ifndef INCLUDE_eTaskGetState
#define INCLUDE_eTaskGetState 0
#endif
#ifndef INCLUDE_uxTaskGetStackHighWaterMark
#define INCLUDE_uxTaskGetStackHighWaterMark 0
#endif
#ifndef INCLUDE_uxTaskGetStackHighWaterMark2
#define INCLUDE_uxTaskGetStackHighWaterMark2 0
#endif
#ifndef INCLUDE_uxTaskPriorityGet
#define INCLUDE_uxTaskPriorityGet 0
#endif
#ifndef INCLUDE_vTaskDelay
#define INCLUDE_vTaskDelay 0
#endif
#ifndef INCLUDE_vTaskDelete
#define INCLUDE_vTaskDelete 0
#endif
#ifndef INCLUDE_vTaskPrioritySet
#define INCLUDE_vTaskPrioritySet 0
#endif
#ifndef INCLUDE_vTaskSuspend
#define INCLUDE_vTaskSuspend 0
#endif
#ifndef INCLUDE_xQueueGetMutexHolder
#define INCLUDE_xQueueGetMutexHolder 0
#endif
#ifndef INCLUDE_xSemaphoreGetMutexHolder
#define INCLUDE_xSemaphoreGetMutexHolder INCLUDE_xQueueGetMutexHolder
#endif
#ifndef INCLUDE_xTaskAbortDelay
#define INCLUDE_xTaskAbortDelay 0
#endif
#ifndef INCLUDE_xTaskDelayUntil
#define INCLUDE_xTaskDelayUntil 0
#endif
#ifndef INCLUDE_xTaskGetCurrentTaskHandle
#define INCLUDE_xTaskGetCurrentTaskHandle 1
#endif
#ifndef INCLUDE_xTaskGetHandle
#define INCLUDE_xTaskGetHandle 0
#endif
#ifndef INCLUDE_xTaskGetIdleTaskHandle
#define INCLUDE_xTaskGetIdleTaskHandle 0
#endif
#ifndef INCLUDE_xTaskGetSchedulerState
#define INCLUDE_xTaskGetSchedulerState 0
#endif
#ifndef INCLUDE_xTaskResumeFromISR
#define INCLUDE_xTaskResumeFromISR 1
#endif
#ifndef INCLUDE_xTimerPendFunctionCall
#define INCLUDE_xTimerPendFunctionCall 0
#endif

#ifndef configSTACK_DEPTH_TYPE
#define configSTACK_DEPTH_TYPE     uint32_t
#define MOTTE_STACK_DEPTH_IS_32BIT 1
#endif
#ifndef configUSE_16_BIT_TICKS
#define configUSE_16_BIT_TICKS 0
#endif
#ifndef configTICK_TYPE_WIDTH_IN_BITS
#define configTICK_TYPE_WIDTH_IN_BITS TICK_TYPE_WIDTH_32_BITS
#endif

#ifdef configASSERT
#define configASSERT_DEFINED 1
#else
#define configASSERT(condition)
#define configASSERT_DEFINED 0
#endif
#ifdef configPRECONDITION
#define configPRECONDITION_DEFINED 1
#else
#define configPRECONDITION(condition) configASSERT(condition)
#define configPRECONDITION_DEFINED    0
#endif

/* ---- Motte's own switches; docs/configuration.md describes them ---- */

#ifndef MOTTE_TRANSITIVE_INHERITANCE
#define MOTTE_TRANSITIVE_INHERITANCE 0
#endif
#ifndef MOTTE_TIMEOUT_SLOTS_LOG2
#define MOTTE_TIMEOUT_SLOTS_LOG2 5
#endif
#ifndef MOTTE_IDLE_SLEEPS
#define MOTTE_IDLE_SLEEPS 0
#endif
#ifndef MOTTE_SECURE_POOL_STACKS
#define MOTTE_SECURE_POOL_STACKS (MOTTE_OWN_STARTUP ? 8 : 2)
#endif
#ifndef MOTTE_SECURE_POOL_STACK_SIZE
#define MOTTE_SECURE_POOL_STACK_SIZE 2048
#endif
#ifndef MOTTE_PUBLISHED_OBJECTS
#define MOTTE_PUBLISHED_OBJECTS 8
#endif
#ifndef MOTTE_PROTECTED_PRIORITIES
#define MOTTE_PROTECTED_PRIORITIES 8
#endif

/* ---- What cannot be honoured ---- */

#if configUSE_CO_ROUTINES
#error "Motte has no co-routines. Set configUSE_CO_ROUTINES to 0 and turn each one into a task"
#endif
#if configNUMBER_OF_CORES != 1
#error "Motte does not do SMP. Set configNUMBER_OF_CORES to 1"
#endif
#if configUSE_16_BIT_TICKS || configTICK_TYPE_WIDTH_IN_BITS != TICK_TYPE_WIDTH_32_BITS
#error                                                                                             \
    "Motte's ticks have 32 bits. Set configTICK_TYPE_WIDTH_IN_BITS to TICK_TYPE_WIDTH_32_BITS, or configUSE_16_BIT_TICKS to 0"
#endif
#if configENABLE_PAC || configENABLE_BTI
#error                                                                                             \
    "Motte does not switch pointer authentication keys or use branch targets. Set configENABLE_PAC and configENABLE_BTI to 0"
#endif
#if configENABLE_MPU && configUSE_MPU_WRAPPERS_V1
#error                                                                                             \
    "Motte never lends privilege to a task's own code. Set configUSE_MPU_WRAPPERS_V1 to 0 and create objects from privileged code"
#endif
#if defined(configINCLUDE_APPLICATION_DEFINED_PRIVILEGED_FUNCTIONS) && configENABLE_MPU
#if configINCLUDE_APPLICATION_DEFINED_PRIVILEGED_FUNCTIONS
#error                                                                                             \
    "Motte never lends privilege to a task's own code. Set configINCLUDE_APPLICATION_DEFINED_PRIVILEGED_FUNCTIONS to 0 and move those functions into a privileged task"
#endif
#endif
#if configTOTAL_MPU_REGIONS != 8 && configTOTAL_MPU_REGIONS != 16
#error "Set configTOTAL_MPU_REGIONS to 8 or 16"
#endif
#if !configSUPPORT_STATIC_ALLOCATION && !configSUPPORT_DYNAMIC_ALLOCATION
#error "Set configSUPPORT_STATIC_ALLOCATION or configSUPPORT_DYNAMIC_ALLOCATION to 1"
#endif
#if configUSE_TIMERS &&                                                                            \
    !(defined(configTIMER_TASK_PRIORITY) && defined(configTIMER_QUEUE_LENGTH) &&                   \
      defined(configTIMER_TASK_STACK_DEPTH))
#error                                                                                             \
    "configUSE_TIMERS needs configTIMER_TASK_PRIORITY, configTIMER_QUEUE_LENGTH and configTIMER_TASK_STACK_DEPTH"
#endif
#if configGENERATE_RUN_TIME_STATS && !defined(portGET_RUN_TIME_COUNTER_VALUE) &&                   \
    !defined(portALT_GET_RUN_TIME_COUNTER_VALUE)
#error "configGENERATE_RUN_TIME_STATS needs portGET_RUN_TIME_COUNTER_VALUE()"
#endif
#if configUSE_C_RUNTIME_TLS_SUPPORT && !configUSE_NEWLIB_REENTRANT && !configUSE_PICOLIBC_TLS &&   \
    !(defined(configTLS_BLOCK_TYPE) && defined(configINIT_TLS_BLOCK) &&                            \
      defined(configSET_TLS_BLOCK) && defined(configDEINIT_TLS_BLOCK))
#error                                                                                             \
    "configUSE_C_RUNTIME_TLS_SUPPORT needs configTLS_BLOCK_TYPE, configINIT_TLS_BLOCK, configSET_TLS_BLOCK and configDEINIT_TLS_BLOCK"
#endif
#if MOTTE_KERNEL_IS_REMOTE && configUSE_TICKLESS_IDLE
#error                                                                                             \
    "In the secure-kernel layout the tick serves protected tasks and cannot be stopped. Set configUSE_TICKLESS_IDLE to 0; MOTTE_IDLE_SLEEPS sleeps between ticks"
#endif

#endif
