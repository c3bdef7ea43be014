/* The timer task, creating timers, and pended calls. Each image that has timers has its
 * own task. */
#include "freertos/port.h"
#include "timers.h"

#if configUSE_TIMERS

#if configSUPPORT_STATIC_ALLOCATION && !defined(MOTTE_STACK_DEPTH_IS_32BIT)
void vApplicationGetTimerTaskMemory(StaticTask_t **task, StackType_t **stack, uint32_t *depth);
#endif
#if !configUSE_DAEMON_TASK_STARTUP_HOOK
#define vApplicationDaemonTaskStartupHook() (void)0
#endif

static struct motte_timer_service service;

/* The service is set up by whoever needs it first. That is before the start, or the
 * start itself. */
static void *timer_service(void)
{
    static struct motte_timer_job commands[MOTTE_KERNEL_IS_REMOTE ? 1 : configTIMER_QUEUE_LENGTH];
    static bool ready;

    if (!ready && xTaskGetSchedulerState() == taskSCHEDULER_NOT_STARTED)
        ready = motte_record_finish(&service, MOTTE_CALL(timer_service_init)(
                                                  &service, configTIMER_QUEUE_LENGTH, commands)) !=
                NULL;
    return ready ? &service : NULL;
}

static void timer_task(void *unused)
{
    struct motte_timer_job job;

    (void)unused;
    vApplicationDaemonTaskStartupHook();
    for (;;) {
        if (!MOTTE_CALL(timer_service_next)(&service, &job))
            continue;
        if (job.kind == MOTTE_JOB_EXPIRY) {
            MOTTE_TRACE(TIMER_EXPIRED, ((TimerHandle_t)job.first));
            ((TimerCallbackFunction_t)job.function)(job.first);
        } else if (job.kind == MOTTE_JOB_CALL) {
            ((PendedFunction_t)job.function)(job.first, job.second);
        } else {
            motte_record_delete(job.first);
        }
    }
}

#if configSUPPORT_STATIC_ALLOCATION && configKERNEL_PROVIDED_STATIC_MEMORY
void vApplicationGetTimerTaskMemory(StaticTask_t **task, StackType_t **stack, uint32_t *depth)
{
    static StaticTask_t memory;
    static StackType_t words[configTIMER_TASK_STACK_DEPTH];

    *task = &memory;
    *stack = words;
    *depth = configTIMER_TASK_STACK_DEPTH;
}
#endif

bool motte_start_timer_task(void)
{
    StaticTask_t *buffer = NULL;
    StackType_t *stack = NULL;
    uint32_t depth = configSUPPORT_STATIC_ALLOCATION ? 0 : configTIMER_TASK_STACK_DEPTH;

    if (timer_service() == NULL)
        return false;
#if configSUPPORT_STATIC_ALLOCATION
    vApplicationGetTimerTaskMemory(&buffer, &stack, &depth);
#endif
    TaskHandle_t task = motte_create_system_task(timer_task, configTIMER_SERVICE_TASK_NAME, depth,
                                                 configTIMER_TASK_PRIORITY, stack, buffer);
    if (task != NULL)
        MOTTE_CALL(timer_service_set_task)(&service, task);
    return task != NULL;
}

TaskHandle_t xTimerGetTimerDaemonTaskHandle(void)
{
    return (TaskHandle_t)MOTTE_CALL(timer_service_task)(&service);
}

static TimerHandle_t create(void *record, const char *name, TickType_t period,
                            BaseType_t auto_reload, void *id, TimerCallbackFunction_t callback)
{
    const struct motte_timer_spec spec = {(uintptr_t)name, (uintptr_t)id, (uintptr_t)callback,
                                          period, auto_reload != pdFALSE};
    TimerHandle_t timer = NULL;

    if (record != NULL)
        timer = motte_record_finish(record, timer_service() != NULL
                                                ? MOTTE_CALL(timer_init)(record, &service, &spec)
                                                : MOTTE_ERROR_BAD_ARGUMENT);
    if (timer != NULL) {
        MOTTE_TRACE(TIMER_CREATE, (timer));
    } else {
        MOTTE_TRACE(TIMER_CREATE_FAILED, ());
    }
    return timer;
}

TimerHandle_t xTimerCreate(const char *name, TickType_t period, BaseType_t auto_reload, void *id,
                           TimerCallbackFunction_t callback)
{
    return create(motte_record_allocate(sizeof(struct motte_timer), 0, 0), name, period,
                  auto_reload, id, callback);
}

TimerHandle_t xTimerCreateStatic(const char *name, TickType_t period, BaseType_t auto_reload,
                                 void *id, TimerCallbackFunction_t callback, StaticTimer_t *buffer)
{
    return create(motte_record_clear(buffer, sizeof(struct motte_timer)), name, period, auto_reload,
                  id, callback);
}

BaseType_t xTimerGetStaticBuffer(TimerHandle_t timer, StaticTimer_t **buffer)
{
    return motte_record_is_static(timer, buffer);
}

void vTimerSetTimerNumber(TimerHandle_t timer, UBaseType_t number)
{
    motte_record_set_number(timer, number);
}

UBaseType_t uxTimerGetTimerNumber(TimerHandle_t timer)
{
    return motte_record_number(timer);
}

/* The function would run with the timer task's privilege, so an unprivileged caller is refused. */
BaseType_t xTimerPendFunctionCall(PendedFunction_t function, void *first, uint32_t second,
                                  TickType_t ticks)
{
    const struct motte_timer_job job = {(uintptr_t)function, first, second, MOTTE_JOB_CALL};
    BaseType_t posted = (!MOTTE_MPU || motte_cpu_thread_is_privileged()) &&
                        timer_service() != NULL &&
                        MOTTE_CALL(timer_service_post)(&service, &job, ticks);

    MOTTE_TRACE(PEND_FUNC_CALL, (function, first, second, posted));
    return posted;
}

BaseType_t xTimerPendFunctionCallFromISR(PendedFunction_t function, void *first, uint32_t second,
                                         BaseType_t *woken)
{
    const struct motte_timer_job job = {(uintptr_t)function, first, second, MOTTE_JOB_CALL};
    BaseType_t posted = motte_isr_result(MOTTE_CALL(timer_service_post_isr)(&service, &job), woken);

    MOTTE_TRACE(PEND_FUNC_CALL_FROM_ISR, (function, first, second, posted));
    return posted;
}

#else

bool motte_start_timer_task(void)
{
    return true;
}

#endif
