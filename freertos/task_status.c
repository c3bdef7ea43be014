/* Task names, states, lists and run-time statistics. */
#include <stdio.h>

#include "freertos/port.h"

typedef configRUN_TIME_COUNTER_TYPE run_time_t;

char *pcTaskGetName(TaskHandle_t task)
{
    static char none[1];
    struct motte_task *record = task != NULL ? (void *)task : MOTTE_CALL(task_current)();

    return record != NULL ? record->name : none;
}

TaskHandle_t xTaskGetHandle(const char *name)
{
    TaskHandle_t task = NULL;

    vTaskSuspendAll();
    while ((task = MOTTE_CALL(task_older)(task)) != NULL) {
        if (strcmp(pcTaskGetName(task), name) == 0)
            break;
    }
    (void)xTaskResumeAll();
    return task;
}

UBaseType_t uxTaskGetTaskNumber(TaskHandle_t task)
{
    return motte_record_number(task);
}

void vTaskSetTaskNumber(TaskHandle_t task, UBaseType_t number)
{
    motte_record_set_number(task, number);
}

/* An unprivileged task may have no right to the clock, and gets the time of the last switch. */
static run_time_t total_run_time(void)
{
    if (MOTTE_MPU && !motte_cpu_thread_is_privileged())
        return (run_time_t)MOTTE_CALL(total_run_time)();
    return motte_run_time_now();
}

run_time_t ulTaskGetRunTimeCounter(TaskHandle_t task)
{
    return (run_time_t)MOTTE_CALL(task_run_time)(task);
}

static run_time_t percent_of(run_time_t time, run_time_t total)
{
    return total >= 100 ? (run_time_t)(time / (total / 100)) : 0;
}

run_time_t ulTaskGetRunTimePercent(TaskHandle_t task)
{
    return percent_of(ulTaskGetRunTimeCounter(task), total_run_time());
}

run_time_t ulTaskGetIdleRunTimeCounter(void)
{
    return ulTaskGetRunTimeCounter(xTaskGetIdleTaskHandle());
}

run_time_t ulTaskGetIdleRunTimePercent(void)
{
    return ulTaskGetRunTimePercent(xTaskGetIdleTaskHandle());
}

void vTaskGetInfo(TaskHandle_t task, TaskStatus_t *status, BaseType_t measure_stack,
                  eTaskState state)
{
    if (task == NULL)
        task = xTaskGetCurrentTaskHandle();

    *status = (TaskStatus_t)
    {
        .xHandle = task, .pcTaskName = pcTaskGetName(task),
        .xTaskNumber = MOTTE_CALL(task_get)(task, MOTTE_TASK_SERIAL),
        .eCurrentState =
            state == eInvalid || task == xTaskGetCurrentTaskHandle() ? eTaskGetState(task) : state,
        .uxCurrentPriority = uxTaskPriorityGet(task), .uxBasePriority = uxTaskBasePriorityGet(task),
        .ulRunTimeCounter = ulTaskGetRunTimeCounter(task),
        .pxStackBase = (StackType_t *)MOTTE_CALL(task_get)(task, MOTTE_TASK_STACK_BASE),
        .usStackHighWaterMark = measure_stack ? uxTaskGetStackHighWaterMark2(task) : 0,
#if configRECORD_STACK_HIGH_ADDRESS
        .pxTopOfStack = (StackType_t *)MOTTE_CALL(task_get)(task, MOTTE_TASK_STACK_POINTER),
        .pxEndOfStack = (StackType_t *)MOTTE_CALL(task_get)(task, MOTTE_TASK_STACK_END) - 1,
#endif
    };
}

/* Newest first. An unprivileged caller sees the tasks that it has access to. */
UBaseType_t uxTaskCallForEachTask(TaskStatusCallbackFunction_t callback, void *context,
                                  run_time_t *total)
{
    UBaseType_t seen = 0;

    vTaskSuspendAll();
    for (TaskHandle_t task = NULL; (task = MOTTE_CALL(task_older)(task)) != NULL;) {
        eTaskState state = eTaskGetState(task);

        if (state != eInvalid) {
            callback(task, state, context);
            seen++;
        }
    }
    if (total != NULL)
        *total = total_run_time();
    (void)xTaskResumeAll();
    return seen;
}

struct status_array {
    TaskStatus_t *next;
    UBaseType_t room;
};

static void add_status(TaskHandle_t task, eTaskState state, void *context)
{
    struct status_array *array = context;

    if (array->room > 0) {
        array->room--;
        vTaskGetInfo(task, array->next++, pdTRUE, state);
    }
}

/* Returns 0 if there are more tasks than `capacity`. */
UBaseType_t uxTaskGetSystemState(TaskStatus_t *statuses, UBaseType_t capacity, run_time_t *total)
{
    struct status_array array = {statuses, capacity};
    UBaseType_t count = uxTaskCallForEachTask(add_status, &array, total);

    return count <= capacity ? count : 0;
}

/* ---- As text. Lines are written straight to the caller's buffer, so they need no heap. ---- */

struct text {
    char *end;
    size_t room; /* at least 1, for the terminator */
    run_time_t total;
};

static void advance(struct text *text, int written)
{
    size_t length = written > 0 ? (size_t)written : 0;

    length = length < text->room ? length : text->room - 1;
    text->end += length;
    text->room -= length;
}

static void write_task_line(TaskHandle_t task, eTaskState state, void *context)
{
    struct text *text = context;

    advance(text, snprintf(text->end, text->room, "%-*s\t%c\t%u\t%u\t%u\r\n", MOTTE_NAME_SIZE - 1,
                           pcTaskGetName(task), "XRBSD"[state], (unsigned)uxTaskPriorityGet(task),
                           (unsigned)uxTaskGetStackHighWaterMark(task),
                           (unsigned)MOTTE_CALL(task_get)(task, MOTTE_TASK_SERIAL)));
}

static void write_time_line(TaskHandle_t task, eTaskState state, void *context)
{
    struct text *text = context;
    run_time_t time = ulTaskGetRunTimeCounter(task);
    unsigned percent = (unsigned)percent_of(time, text->total);

    (void)state;
    advance(text, snprintf(text->end, text->room, "%-*s\t%lu\t\t%s%u%%\r\n", MOTTE_NAME_SIZE - 1,
                           pcTaskGetName(task), (unsigned long)time, percent == 0 ? "<" : "",
                           percent == 0 ? 1 : percent));
}

static void write_lines(char *buffer, size_t size, TaskStatusCallbackFunction_t write_line)
{
    struct text text = {buffer, size, total_run_time()};

    if (size == 0)
        return;
    buffer[0] = '\0';
    (void)uxTaskCallForEachTask(write_line, &text, NULL);
}

void vTaskListTasks(char *text, size_t size)
{
    write_lines(text, size, write_task_line);
}

void vTaskGetRunTimeStatistics(char *text, size_t size)
{
    write_lines(text, size, write_time_line);
}
