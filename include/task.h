/* FreeRTOS's tasks, scheduler control and notifications. A null task is the calling one. */
#ifndef INC_TASK_H
#define INC_TASK_H

#ifndef INC_FREERTOS_H
#error "Include FreeRTOS.h before task.h"
#endif

#include "list.h"

MOTTE_BEGIN_C

/* The version of FreeRTOS whose API this is. */
#define tskKERNEL_VERSION_NUMBER "V11.3.0"
#define tskKERNEL_VERSION_MAJOR  11
#define tskKERNEL_VERSION_MINOR  3
#define tskKERNEL_VERSION_BUILD  0

#define tskIDLE_PRIORITY ((UBaseType_t)0U)

#define taskSCHEDULER_SUSPENDED   ((BaseType_t)0)
#define taskSCHEDULER_NOT_STARTED ((BaseType_t)1)
#define taskSCHEDULER_RUNNING     ((BaseType_t)2)

#define tskMPU_REGION_READ_ONLY       (1U << 0U)
#define tskMPU_REGION_READ_WRITE      (1U << 1U)
#define tskMPU_REGION_EXECUTE_NEVER   (1U << 2U)
#define tskMPU_REGION_NORMAL_MEMORY   (1U << 3U)
#define tskMPU_REGION_DEVICE_MEMORY   (1U << 4U)
#define tskMPU_REGION_NON_SHAREABLE   (1U << 6U)
#define tskMPU_REGION_OUTER_SHAREABLE (1U << 7U)
#define tskMPU_REGION_INNER_SHAREABLE (1U << 8U)
#define tskMPU_READ_PERMISSION        (1U << 0U)
#define tskMPU_WRITE_PERMISSION       (1U << 1U)

/* The tags of the handle types are API too: code declares them to avoid an include. */
typedef struct tskTaskControlBlock *TaskHandle_t;
typedef const struct tskTaskControlBlock *ConstTaskHandle_t;
typedef BaseType_t (*TaskHookFunction_t)(void *argument);

typedef enum { eRunning = 0, eReady, eBlocked, eSuspended, eDeleted, eInvalid } eTaskState;
typedef enum { eAbortSleep = 0, eStandardSleep, eNoTasksWaitingTimeout } eSleepModeStatus;

typedef struct xTIME_OUT {
    BaseType_t xOverflowCount;
    TickType_t xTimeOnEntering;
} TimeOut_t;

typedef struct xMEMORY_REGION {
    void *pvBaseAddress;
    uint32_t ulLengthInBytes;
    uint32_t ulParameters;
} MemoryRegion_t;

typedef struct xTASK_PARAMETERS {
    TaskFunction_t pvTaskCode;
    const char *pcName;
    configSTACK_DEPTH_TYPE usStackDepth;
    void *pvParameters;
    UBaseType_t uxPriority;
    StackType_t *puxStackBuffer;
    MemoryRegion_t xRegions[portNUM_CONFIGURABLE_REGIONS];
#if configENABLE_MPU && configSUPPORT_STATIC_ALLOCATION
    StaticTask_t *const pxTaskBuffer;
#endif
} TaskParameters_t;

typedef struct xTASK_STATUS {
    TaskHandle_t xHandle;
    const char *pcTaskName;
    UBaseType_t xTaskNumber;
    eTaskState eCurrentState;
    UBaseType_t uxCurrentPriority;
    UBaseType_t uxBasePriority;
    configRUN_TIME_COUNTER_TYPE ulRunTimeCounter;
    StackType_t *pxStackBase;
#if configRECORD_STACK_HIGH_ADDRESS
    StackType_t *pxTopOfStack;
    StackType_t *pxEndOfStack;
#endif
    configSTACK_DEPTH_TYPE usStackHighWaterMark;
} TaskStatus_t;

typedef void (*TaskStatusCallbackFunction_t)(TaskHandle_t task, eTaskState state, void *context);

/* ---- Creating and deleting ---- */

BaseType_t xTaskCreate(TaskFunction_t code, const char *name, configSTACK_DEPTH_TYPE depth,
                       void *parameters, UBaseType_t priority, TaskHandle_t *created);
TaskHandle_t xTaskCreateStatic(TaskFunction_t code, const char *name, configSTACK_DEPTH_TYPE depth,
                               void *parameters, UBaseType_t priority, StackType_t *stack,
                               StaticTask_t *buffer);
BaseType_t xTaskCreateRestricted(const TaskParameters_t *definition, TaskHandle_t *created);
BaseType_t xTaskCreateRestrictedStatic(const TaskParameters_t *definition, TaskHandle_t *created);
BaseType_t xTaskGetStaticBuffers(TaskHandle_t task, StackType_t **stack, StaticTask_t **buffer);
void vTaskAllocateMPURegions(TaskHandle_t task, const MemoryRegion_t *regions);
void vTaskDelete(TaskHandle_t task);

MOTTE_API void vGrantAccessToKernelObject(TaskHandle_t task, intptr_t object)
{
    if (configENABLE_MPU && MOTTE_CALLS_TRAP)
        MOTTE_CALL(object_grant)(task, (void *)object, true);
}

MOTTE_API void vRevokeAccessToKernelObject(TaskHandle_t task, intptr_t object)
{
    if (configENABLE_MPU && MOTTE_CALLS_TRAP)
        MOTTE_CALL(object_grant)(task, (void *)object, false);
}

/* ---- The scheduler ---- */

#define taskYIELD()                      portYIELD()
#define taskENTER_CRITICAL()             portENTER_CRITICAL()
#define taskEXIT_CRITICAL()              portEXIT_CRITICAL()
#define taskENTER_CRITICAL_FROM_ISR()    portSET_INTERRUPT_MASK_FROM_ISR()
#define taskEXIT_CRITICAL_FROM_ISR(mask) portCLEAR_INTERRUPT_MASK_FROM_ISR(mask)
#define taskDISABLE_INTERRUPTS()         portDISABLE_INTERRUPTS()
#define taskENABLE_INTERRUPTS()          portENABLE_INTERRUPTS()

void vTaskStartScheduler(void);
void vTaskEndScheduler(void);
void vTaskResetState(void);

MOTTE_API void vTaskSuspendAll(void)
{
    MOTTE_CALL(scheduler_hold)();
}

MOTTE_API BaseType_t xTaskResumeAll(void)
{
    return MOTTE_CALL(scheduler_release)();
}

MOTTE_API BaseType_t xTaskGetSchedulerState(void)
{
    return (BaseType_t)MOTTE_CALL(scheduler_state)();
}

/* ---- Time ---- */

void vTaskSetTimeOutState(TimeOut_t *timeout);
BaseType_t xTaskCheckForTimeOut(TimeOut_t *timeout, TickType_t *ticks);
void vTaskStepTick(TickType_t ticks);
eSleepModeStatus eTaskConfirmSleepModeStatus(void);

MOTTE_API TickType_t xTaskGetTickCount(void)
{
    return MOTTE_CALL(clock_now)();
}

MOTTE_API TickType_t xTaskGetTickCountFromISR(void)
{
    return MOTTE_CALL(clock_now)();
}

MOTTE_API BaseType_t xTaskCatchUpTicks(TickType_t ticks)
{
    return MOTTE_CALL(clock_catch_up)(ticks);
}

MOTTE_API void vTaskDelay(TickType_t ticks)
{
    MOTTE_CALL(task_delay)(ticks);
}

MOTTE_API BaseType_t xTaskDelayUntil(TickType_t *previous_wake, TickType_t period)
{
    TickType_t since = *previous_wake;

    *previous_wake = since + period;
    return MOTTE_CALL(task_delay_until)(since, period);
}

#define vTaskDelayUntil(previous_wake, period) ((void)xTaskDelayUntil(previous_wake, period))

MOTTE_API BaseType_t xTaskAbortDelay(TaskHandle_t task)
{
    return MOTTE_CALL(task_abort_wait)(task);
}

/* ---- Control ---- */

MOTTE_API void vTaskSuspend(TaskHandle_t task)
{
    MOTTE_CALL(task_suspend)(task);
}

MOTTE_API void vTaskResume(TaskHandle_t task)
{
    MOTTE_CALL(task_resume)(task);
}

MOTTE_API BaseType_t xTaskResumeFromISR(TaskHandle_t task)
{
    return (MOTTE_CALL(task_resume_isr)(task) & MOTTE_WOKE) != 0;
}

MOTTE_API void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority)
{
    MOTTE_CALL(task_set_priority)(task, (uint32_t)(priority & ~portPRIVILEGE_BIT));
}

/* ---- Queries ---- */

char *pcTaskGetName(TaskHandle_t task);
TaskHandle_t xTaskGetHandle(const char *name);
void vTaskGetInfo(TaskHandle_t task, TaskStatus_t *status, BaseType_t measure_stack,
                  eTaskState state);
UBaseType_t uxTaskGetSystemState(TaskStatus_t *statuses, UBaseType_t capacity,
                                 configRUN_TIME_COUNTER_TYPE *total_run_time);
UBaseType_t uxTaskCallForEachTask(TaskStatusCallbackFunction_t callback, void *context,
                                  configRUN_TIME_COUNTER_TYPE *total_run_time);
UBaseType_t uxTaskGetTaskNumber(TaskHandle_t task);
void vTaskSetTaskNumber(TaskHandle_t task, UBaseType_t number);
void vTaskListTasks(char *text, size_t size);
void vTaskGetRunTimeStatistics(char *text, size_t size);
configRUN_TIME_COUNTER_TYPE ulTaskGetRunTimeCounter(TaskHandle_t task);
configRUN_TIME_COUNTER_TYPE ulTaskGetRunTimePercent(TaskHandle_t task);
configRUN_TIME_COUNTER_TYPE ulTaskGetIdleRunTimeCounter(void);
configRUN_TIME_COUNTER_TYPE ulTaskGetIdleRunTimePercent(void);

#define vTaskList(text)            vTaskListTasks(text, configSTATS_BUFFER_MAX_LENGTH)
#define vTaskGetRunTimeStats(text) vTaskGetRunTimeStatistics(text, configSTATS_BUFFER_MAX_LENGTH)

MOTTE_API TaskHandle_t xTaskGetCurrentTaskHandle(void)
{
    return (TaskHandle_t)MOTTE_CALL(task_current)();
}

MOTTE_API TaskHandle_t xTaskGetCurrentTaskHandleForCore(BaseType_t core)
{
    return core == 0 ? xTaskGetCurrentTaskHandle() : NULL;
}

MOTTE_API TaskHandle_t xTaskGetIdleTaskHandle(void)
{
    return (TaskHandle_t)MOTTE_CALL(task_idle)();
}

MOTTE_API TaskHandle_t xTaskGetIdleTaskHandleForCore(BaseType_t core)
{
    return core == 0 ? xTaskGetIdleTaskHandle() : NULL;
}

MOTTE_API UBaseType_t uxTaskGetNumberOfTasks(void)
{
    return MOTTE_CALL(task_count)();
}

MOTTE_API eTaskState eTaskGetState(TaskHandle_t task)
{
    uintptr_t state = MOTTE_CALL(task_get)(task, MOTTE_TASK_STATE);

    return state == MOTTE_TASK_NONE ? eInvalid : (eTaskState)(state - MOTTE_TASK_RUNNING);
}

MOTTE_API UBaseType_t uxTaskPriorityGet(TaskHandle_t task)
{
    return MOTTE_CALL(task_get)(task, MOTTE_TASK_PRIORITY);
}

MOTTE_API UBaseType_t uxTaskBasePriorityGet(TaskHandle_t task)
{
    return MOTTE_CALL(task_get)(task, MOTTE_TASK_BASE_PRIORITY);
}

#define uxTaskPriorityGetFromISR     uxTaskPriorityGet
#define uxTaskBasePriorityGetFromISR uxTaskBasePriorityGet

MOTTE_API UBaseType_t uxTaskGetStackHighWaterMark(TaskHandle_t task)
{
    return MOTTE_CALL(task_get)(task, MOTTE_TASK_STACK_UNUSED) / sizeof(StackType_t);
}

MOTTE_API configSTACK_DEPTH_TYPE uxTaskGetStackHighWaterMark2(TaskHandle_t task)
{
    return (configSTACK_DEPTH_TYPE)uxTaskGetStackHighWaterMark(task);
}

/* ---- Tags and thread-local storage ---- */

MOTTE_API void vTaskSetApplicationTaskTag(TaskHandle_t task, TaskHookFunction_t tag)
{
    MOTTE_CALL(task_set_tag)(task, (uintptr_t)tag, true);
}

MOTTE_API TaskHookFunction_t xTaskGetApplicationTaskTag(TaskHandle_t task)
{
    return (TaskHookFunction_t)MOTTE_CALL(task_get)(task, MOTTE_TASK_TAG);
}

#define xTaskGetApplicationTaskTagFromISR xTaskGetApplicationTaskTag

/* Fails rather than run a tag that an unprivileged task has set. */
MOTTE_API BaseType_t xTaskCallApplicationTaskHook(TaskHandle_t task, void *argument)
{
    TaskHookFunction_t hook =
        (TaskHookFunction_t)MOTTE_CALL(task_get)(task, MOTTE_TASK_TRUSTED_TAG);

    return hook != NULL ? hook(argument) : pdFAIL;
}

MOTTE_API void vTaskSetThreadLocalStoragePointer(TaskHandle_t task, BaseType_t index, void *value)
{
    MOTTE_CALL(task_set_local)(task, (uint32_t)index, (uintptr_t)value);
}

MOTTE_API void *pvTaskGetThreadLocalStoragePointer(TaskHandle_t task, BaseType_t index)
{
    return (void *)MOTTE_CALL(task_local)(task, (uint32_t)index);
}

/* ---- Hooks that the application supplies ---- */

#if configCHECK_FOR_STACK_OVERFLOW
void vApplicationStackOverflowHook(TaskHandle_t task, char *name);
#endif
#if configUSE_IDLE_HOOK
void vApplicationIdleHook(void);
#endif
#if configUSE_TICK_HOOK
void vApplicationTickHook(void);
#endif
/* V10 and V11 disagree on the last parameter unless it has 32 bits. Motte takes either. */
#if configSUPPORT_STATIC_ALLOCATION && defined(MOTTE_STACK_DEPTH_IS_32BIT)
void vApplicationGetIdleTaskMemory(StaticTask_t **task, StackType_t **stack, uint32_t *depth);
#endif

MOTTE_END_C

#include "motte/internal/notify.h"

#endif
