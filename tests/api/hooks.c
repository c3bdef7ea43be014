/* The application's hooks, and that each is called. */
#include "fixture.h"

struct hooks hooks;

#if !TEST_LEAN
static bool clock_started;

void test_start_clock(void)
{
    clock_started = true;
}

/* A hundred counts to a tick, so that a case knows each task's time exactly. */
uint32_t test_read_clock(void)
{
    return clock_started ? 100 * (xTaskGetTickCountFromISR() - configINITIAL_TICK_COUNT) : 0;
}

void vApplicationIdleHook(void)
{
    hooks.idles++;
}

void vApplicationTickHook(void)
{
    CHECK(xPortIsInsideInterrupt());
    hooks.ticks++;
}

void vApplicationMallocFailedHook(void)
{
    hooks.failed_allocations++;
}

void vApplicationDaemonTaskStartupHook(void)
{
    hooks.started_daemon = xTaskGetCurrentTaskHandle();
}

void vApplicationStackOverflowHook(TaskHandle_t task, char *name)
{
    CHECK(task == xTaskGetCurrentTaskHandle());
    test_print("the hook saw ");
    test_print(name);
    test_print("\n");
    test_pass();
}

void vApplicationGetIdleTaskMemory(StaticTask_t **task, StackType_t **stack, uint32_t *depth)
{
    static StackType_t words[configMINIMAL_STACK_SIZE];

    *task = test_is("start_returns_without_memory_for_the_idle_task") ? NULL : &hooks.idle_task;
    *stack = words;
    *depth = *task != NULL ? configMINIMAL_STACK_SIZE : 0;
}

void vApplicationGetTimerTaskMemory(StaticTask_t **task, StackType_t **stack, uint32_t *depth)
{
    static StackType_t words[configTIMER_TASK_STACK_DEPTH];

    *task = &hooks.timer_task;
    *stack = words;
    *depth = test_is("start_returns_without_memory_for_the_timer_task")
                 ? 0
                 : configTIMER_TASK_STACK_DEPTH;
}

CASE_IN_MAIN(start_returns_without_memory_for_the_idle_task)
{
    vTaskStartScheduler();
    CHECK_EQUAL(xTaskGetSchedulerState(), taskSCHEDULER_NOT_STARTED);
}

CASE_IN_MAIN(start_returns_without_memory_for_the_timer_task)
{
    vTaskStartScheduler();
    CHECK_EQUAL(xTaskGetSchedulerState(), taskSCHEDULER_NOT_STARTED);
}

FIXTURE_CASE(idle_tick_and_daemon_hooks_run, true)
{
    uint32_t idles = hooks.idles, ticks = hooks.ticks;

    spin_until(3);
    CHECK_EQUAL(hooks.idles, idles);
    vTaskDelay(2);
    CHECK(hooks.idles > idles);
    CHECK_EQUAL(hooks.ticks - ticks, 5);

    CHECK(xTaskGetIdleTaskHandle() == (TaskHandle_t)&hooks.idle_task);
    CHECK(xTimerGetTimerDaemonTaskHandle() == (TaskHandle_t)&hooks.timer_task);
    CHECK(hooks.started_daemon == xTimerGetTimerDaemonTaskHandle());
}

static bool keep_errno(TickType_t number)
{
    bool fresh = FreeRTOS_errno == 0;

    FreeRTOS_errno = (int)number;
    vTaskDelay(1);
    return fresh && FreeRTOS_errno == (int)number;
}

PRIVILEGED_CASE(posix_errno_is_per_task)
{
    FreeRTOS_errno = pdFREERTOS_ERRNO_EIO;
    start(keep_errno, HIGH, 'a', pdFREERTOS_ERRNO_EBUSY);
    start(keep_errno, LOW, 'b', pdFREERTOS_ERRNO_ENOMEM);
    vTaskDelay(3);
    CHECK_LOG("ab");
    CHECK_EQUAL(FreeRTOS_errno, pdFREERTOS_ERRNO_EIO);
}
#endif

#if configUSE_TICKLESS_IDLE == 2
void test_sleep(uint32_t ticks)
{
    taskENTER_CRITICAL();
    if (hooks.fast_forward && eTaskConfirmSleepModeStatus() == eStandardSleep)
        vTaskStepTick(ticks - 1);
    taskEXIT_CRITICAL();
}
#endif
