#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <motte/board.h>

#define configCPU_CLOCK_HZ SystemCoreClock
#ifdef __OPTIMIZE__
#define configTICK_RATE_HZ 4000
#else
#define configTICK_RATE_HZ 1000
#endif
#define configUSE_PREEMPTION                    1
#define configMAX_PRIORITIES                    6
#define configMAX_SYSCALL_INTERRUPT_PRIORITY    0x40
#define configMINIMAL_STACK_SIZE                256
#define configTOTAL_HEAP_SIZE                   (1024 * 1024)
#define configSUPPORT_STATIC_ALLOCATION         1
#define configKERNEL_PROVIDED_STATIC_MEMORY     1
#define configUSE_MUTEXES                       1
#define configUSE_RECURSIVE_MUTEXES             1
#define configUSE_COUNTING_SEMAPHORES           1
#define configUSE_QUEUE_SETS                    1
#define configUSE_TRACE_FACILITY                1
#define configUSE_TICK_HOOK                     1
#define configUSE_APPLICATION_TASK_TAG          1
#define configQUEUE_REGISTRY_SIZE               4
#define configNUM_THREAD_LOCAL_STORAGE_POINTERS 2
#define configTASK_NOTIFICATION_ARRAY_ENTRIES   2
#define configUSE_TIMERS                        1
#define configTIMER_TASK_PRIORITY               4
#define configTIMER_QUEUE_LENGTH                8
#define configTIMER_TASK_STACK_DEPTH            512
#define INCLUDE_vTaskSuspend                    1
#define INCLUDE_uxTaskGetStackHighWaterMark     1
#define secureconfigTOTAL_HEAP_SIZE             (64 * 1024)
#define MOTTE_NONSECURE_QUOTA                   (256 * 1024)

#define configASSERT(condition)                                                                    \
    if (!(condition)) {                                                                            \
        __builtin_trap();                                                                          \
    }

#endif
