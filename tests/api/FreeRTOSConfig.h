/*
 * One configuration for every build of the suite. variants.txt sets FreeRTOS's and Motte's switches
 * directly, and these:
 *
 *   TEST_LEAN       few priorities, and no assertions, hooks or statistics: the fastest paths
 *   TEST_TRACE      every trace macro, and the TLS and stream completion macros
 *   TEST_STATIC     the fixture's objects are static
 *   TEST_WRAP       each case begins two ticks before the tick count wraps
 *   TEST_OWN_HEAP   heap regions, the protector, and stacks from a separate heap
 *   TEST_LIBC_HEAP  the heap is malloc, so that a sanitizer sees each object
 */
#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <stdint.h>

extern uint32_t SystemCoreClock;

#define configCPU_CLOCK_HZ                   SystemCoreClock
#define configTICK_RATE_HZ                   ((TickType_t)1000)
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configMINIMAL_STACK_SIZE             256
#define configTOTAL_HEAP_SIZE                (64 * 1024)
#ifndef configUSE_PREEMPTION
#define configUSE_PREEMPTION 1
#endif

#define configSUPPORT_STATIC_ALLOCATION         1
#define configUSE_MUTEXES                       1
#define configUSE_RECURSIVE_MUTEXES             1
#define configUSE_COUNTING_SEMAPHORES           1
#define configUSE_QUEUE_SETS                    1
#define configQUEUE_REGISTRY_SIZE               2
#define configTASK_NOTIFICATION_ARRAY_ENTRIES   3
#define configUSE_APPLICATION_TASK_TAG          1
#define configNUM_THREAD_LOCAL_STORAGE_POINTERS 2
#define configUSE_SB_COMPLETED_CALLBACK         1
#define configUSE_TIMERS                        1
#define configTIMER_TASK_PRIORITY               (configMAX_PRIORITIES - 2)
#define configTIMER_QUEUE_LENGTH                4
#define configTIMER_TASK_STACK_DEPTH            256
#define configENABLE_ACCESS_CONTROL_LIST        1
#define configPROTECTED_KERNEL_OBJECT_POOL_SIZE 60
#define configSYSTEM_CALL_STACK_SIZE            192

#define INCLUDE_eTaskGetState            1
#define INCLUDE_uxTaskPriorityGet        1
#define INCLUDE_vTaskDelay               1
#define INCLUDE_vTaskDelete              1
#define INCLUDE_vTaskPrioritySet         1
#define INCLUDE_vTaskSuspend             1
#define INCLUDE_xSemaphoreGetMutexHolder 1
#define INCLUDE_xTaskAbortDelay          1
#define INCLUDE_xTaskDelayUntil          1
#define INCLUDE_xTaskGetHandle           1
#define INCLUDE_xTaskGetIdleTaskHandle   1
#define INCLUDE_xTaskGetSchedulerState   1
#define INCLUDE_xTimerPendFunctionCall   1

/* The ticks that the start and the fixture may take. picolibc clears memory byte by byte. */
#if __has_include(<picolibc.h>)
#define TEST_SET_UP_TICKS 200u
#else
#define TEST_SET_UP_TICKS 20u
#endif
#if TEST_WRAP
#define configINITIAL_TICK_COUNT ((uint32_t)0 - TEST_SET_UP_TICKS - 2u)
#endif

#if TEST_LEAN
#define configMAX_PRIORITIES                8
#define configKERNEL_PROVIDED_STATIC_MEMORY 1
#define configMESSAGE_BUFFER_LENGTH_TYPE    uint8_t
#define MOTTE_TIMEOUT_SLOTS_LOG2            1
#else
#define configMAX_PRIORITIES                      56
#define configUSE_IDLE_HOOK                       1
#define configUSE_TICK_HOOK                       1
#define configUSE_MALLOC_FAILED_HOOK              1
#define configUSE_DAEMON_TASK_STARTUP_HOOK        1
#define configCHECK_FOR_STACK_OVERFLOW            2
#define configUSE_TRACE_FACILITY                  1
#define configUSE_STATS_FORMATTING_FUNCTIONS      1
#define configRECORD_STACK_HIGH_ADDRESS           1
#define configUSE_POSIX_ERRNO                     1
#define configUSE_LIST_DATA_INTEGRITY_CHECK_BYTES 1
#define configGENERATE_RUN_TIME_STATS             1
#define INCLUDE_uxTaskGetStackHighWaterMark       1
#define INCLUDE_uxTaskGetStackHighWaterMark2      1

void test_start_clock(void);
uint32_t test_read_clock(void);
#define portCONFIGURE_TIMER_FOR_RUN_TIME_STATS()  test_start_clock()
#define portGET_RUN_TIME_COUNTER_VALUE()          test_read_clock()

/* A bare `if`, as many projects have it. */
__attribute__((noreturn)) void test_fail(const char *file, int line, const char *what);
#define configASSERT(condition)                                                                    \
    if (!(condition)) {                                                                            \
        test_fail(__FILE__, __LINE__, #condition);                                                 \
    }
#endif

#if TEST_OWN_HEAP
#define configENABLE_HEAP_PROTECTOR               1
#define configHEAP_CLEAR_MEMORY_ON_FREE           1
#define configAPPLICATION_ALLOCATED_HEAP          1
#define configSTACK_ALLOCATION_FROM_SEPARATE_HEAP 1
void test_validate_block(const void *block);
#define configVALIDATE_HEAP_BLOCK_POINTER(block) test_validate_block(block)
#endif

#if configUSE_TICKLESS_IDLE == 2
void test_sleep(uint32_t ticks);
#define portSUPPRESS_TICKS_AND_SLEEP(ticks) test_sleep(ticks)
#elif !defined(configUSE_TICKLESS_IDLE) && configUSE_PREEMPTION
#define MOTTE_IDLE_SLEEPS 1
#endif

#if TEST_TRACE
#include "trace_macros.h"
#endif

#endif
