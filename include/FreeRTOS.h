/*
 * FreeRTOS's API on Motte. Include this first, then task.h, queue.h and the rest.
 * docs/migrating.md lists every difference from FreeRTOS.
 */
#ifndef INC_FREERTOS_H
#define INC_FREERTOS_H

#include "motte/internal/compiler.h"

MOTTE_BEGIN_C
#include "motte/internal/config.h"
MOTTE_END_C

#include "motte/internal/trace.h"
#include "motte/internal/calls.h"
#include "motte/internal/task_library.h"

#include "projdefs.h"
#include "portable.h"

MOTTE_BEGIN_C

#define configMIN(a, b) (((a) < (b)) ? (a) : (b))
#define configMAX(a, b) (((a) > (b)) ? (a) : (b))

#ifndef portPOINTER_SIZE_TYPE
#define portPOINTER_SIZE_TYPE uintptr_t
#endif
#ifndef portTASK_USES_FLOATING_POINT
#define portTASK_USES_FLOATING_POINT()
#endif
#ifndef portSOFTWARE_BARRIER
#define portSOFTWARE_BARRIER()
#endif
#ifndef portASSERT_IF_IN_ISR
#define portASSERT_IF_IN_ISR()
#endif
#ifndef mtCOVERAGE_TEST_MARKER
#define mtCOVERAGE_TEST_MARKER()
#endif
#define portGET_CORE_ID() 0

#if configUSE_POSIX_ERRNO
extern int FreeRTOS_errno;
#endif

/* Memory for static objects. The handle of a static object is the address of its buffer.
 * freertos/records.h asserts that each is large enough. */

#define MOTTE_WORDS(bytes) (((bytes) + sizeof(void *) - 1) / sizeof(void *))

#define MOTTE_PAINT_STACKS                                                                         \
    (configUSE_TRACE_FACILITY || INCLUDE_uxTaskGetStackHighWaterMark ||                            \
     INCLUDE_uxTaskGetStackHighWaterMark2)

#define MOTTE_TASK_CHECKED_WORDS                                                                   \
    (44 + 2 * portTOTAL_NUM_REGIONS + MOTTE_WORDS(configPROTECTED_KERNEL_OBJECT_POOL_SIZE / 8 + 1))

#define MOTTE_TASK_WORDS                                                                           \
    (15 + MOTTE_WORDS(1 + configMAX_TASK_NAME_LEN + 5 * configTASK_NOTIFICATION_ARRAY_ENTRIES) +   \
     configNUM_THREAD_LOCAL_STORAGE_POINTERS + 2 * (configUSE_APPLICATION_TASK_TAG != 0) +         \
     2 * (configUSE_TRACE_FACILITY != 0) + 2 * MOTTE_PAINT_STACKS +                                \
     2 * (configGENERATE_RUN_TIME_STATS != 0) + (configUSE_POSIX_ERRNO != 0) +                     \
     MOTTE_WORDS(MOTTE_TASK_LIBRARY_SIZE) + (MOTTE_OWN_STARTUP && !MOTTE_TWO_IMAGES) +             \
     (configENABLE_MPU || MOTTE_KERNEL_IS_SECURE ? MOTTE_TASK_CHECKED_WORDS : 0) +                 \
     (configENABLE_MPU && !MOTTE_LAYOUT_SECURE_KERNEL ? configSYSTEM_CALL_STACK_SIZE + 2 : 0))

typedef struct xSTATIC_TCB {
    void *reserved[MOTTE_TASK_WORDS];
} StaticTask_t;

typedef struct xSTATIC_QUEUE {
    void *reserved[20]; /* NXP's OS abstraction asserts that this is exactly 80 bytes */
} StaticQueue_t;
typedef StaticQueue_t StaticSemaphore_t;

typedef struct xSTATIC_EVENT_GROUP {
    void *reserved[6];
} StaticEventGroup_t;

typedef struct xSTATIC_TIMER {
    void *reserved[12];
} StaticTimer_t;

typedef struct xSTATIC_STREAM_BUFFER {
    void *reserved[15];
} StaticStreamBuffer_t;
typedef StaticStreamBuffer_t StaticMessageBuffer_t;

#define MOTTE_LIST_CHECKS (configUSE_LIST_DATA_INTEGRITY_CHECK_BYTES != 0)

typedef struct xSTATIC_LIST_ITEM {
    void *reserved[5 + 2 * MOTTE_LIST_CHECKS];
} StaticListItem_t;

typedef struct xSTATIC_MINI_LIST_ITEM {
    void *reserved[configUSE_MINI_LIST_ITEM ? 3 + MOTTE_LIST_CHECKS : 5 + 2 * MOTTE_LIST_CHECKS];
} StaticMiniListItem_t;

typedef struct xSTATIC_LIST {
    void *reserved[2 + 2 * MOTTE_LIST_CHECKS];
    StaticMiniListItem_t end;
} StaticList_t;

/* The names from before FreeRTOS V8. */
#if configENABLE_BACKWARD_COMPATIBILITY
#define portTickType               TickType_t
#define portTICK_RATE_MS           portTICK_PERIOD_MS
#define xTaskHandle                TaskHandle_t
#define xQueueHandle               QueueHandle_t
#define xSemaphoreHandle           SemaphoreHandle_t
#define xQueueSetHandle            QueueSetHandle_t
#define xQueueSetMemberHandle      QueueSetMemberHandle_t
#define xTimeOutType               TimeOut_t
#define xMemoryRegion              MemoryRegion_t
#define xTaskParameters            TaskParameters_t
#define xTaskStatusType            TaskStatus_t
#define xTimerHandle               TimerHandle_t
#define xListItem                  ListItem_t
#define xList                      List_t
#define pxContainer                pvContainer
#define pdTASK_HOOK_CODE           TaskHookFunction_t
#define pdTASK_CODE                TaskFunction_t
#define tmrTIMER_CALLBACK          TimerCallbackFunction_t
#define eTaskStateGet              eTaskGetState
#define pcTaskGetTaskName          pcTaskGetName
#define pcTimerGetTimerName        pcTimerGetName
#define pcQueueGetQueueName        pcQueueGetName
#define vTaskGetTaskInfo           vTaskGetInfo
#define xTaskGetIdleRunTimeCounter ulTaskGetIdleRunTimeCounter
#endif

MOTTE_END_C

#endif
