/* Scheduling: priorities, time slices, yielding and suspension. */
#include "fixture.h"

API_CASE(higher_task_preempts_and_others_wait)
{
    start(nothing, LOW, 'l', 0);
    start(nothing, HIGH, 'h', 0);
    start(nothing, MID, 'm', 0);
    CHECK_LOG("h");
    vTaskDelay(1);
    CHECK_LOG("ml");
}

API_CASE(s5_yield_and_zero_delay_let_equals_run_in_order)
{
    start(nothing, LOW, 'l', 0);
    start(nothing, MID, 'a', 0);
    start(nothing, MID, 'b', 0);
    CHECK_LOG("");
    taskYIELD();
    CHECK_LOG("ab");
    start(nothing, MID, 'c', 0);
    vTaskDelay(0);
    start(nothing, MID, 'd', 0);
    portYIELD();
    start(nothing, MID, 'e', 0);
    portYIELD_WITHIN_API();
    start(nothing, MID, 'f', 0);
    vPortYield();
    CHECK_LOG("cdef");
    CHECK_EQUAL(elapsed(), 0);
}

#if configUSE_TIME_SLICING
static bool log_each_slice(TickType_t letter)
{
    for (TickType_t seen = FOREVER; elapsed() < 6;) {
        if (seen != elapsed()) {
            seen = elapsed();
            note((char)letter);
        }
    }
    return true;
}

API_CASE(ticks_rotate_equals)
{
    start(log_each_slice, LOW, 'x', '1');
    start(log_each_slice, LOW, 'x', '2');
    start(log_each_slice, LOW, 'x', '3');
    vTaskDelay(6);
    CHECK_LOG("123123");
}

static bool run_at_every_tick(TickType_t ticks)
{
    while (elapsed() < ticks)
        vTaskDelay(1);
    return true;
}

API_CASE(higher_task_at_every_tick_starves_no_equal)
{
    start(run_at_every_tick, HIGH, 'h', 20);
    start(spin, LOW, 's', 20);
    start(nothing, LOW, 'a', 0);
    vTaskDelay(4);
    CHECK_LOG("a");
}
#else
API_CASE(o5_without_slicing_an_equal_that_wakes_has_to_wait)
{
    start(delay, MID, 'a', 2);
    start(take_binary, MID, 'b', FOREVER);
    taskYIELD();
    xSemaphoreGive(the.binary);
    start(delay, HIGH, 'h', 3);
    spin_until(5);
    CHECK_LOG("h");
    taskYIELD();
    CHECK_LOG("ba");
}
#endif

API_CASE(states_are_reported)
{
    CHECK_EQUAL(eTaskGetState(the.body), eRunning);
    CHECK_EQUAL(eTaskGetState(start(nothing, LOW, 'a', 0)), eReady);
    CHECK_EQUAL(eTaskGetState(start(nothing, HIGH, 'b', 0)), eSuspended);
    CHECK_EQUAL(eTaskGetState(start(delay, HIGH, 'c', 5)), eBlocked);
    CHECK_EQUAL(eTaskGetState(start(take_binary, HIGH, 'd', FOREVER)), eBlocked);
    CHECK_EQUAL(eTaskGetState(start(take_notification, HIGH, 'e', FOREVER)), eBlocked);
    CHECK_EQUAL(xTaskGetSchedulerState(), taskSCHEDULER_RUNNING);
    CHECK(xTaskGetCurrentTaskHandleForCore(portGET_CORE_ID()) == the.body);
    CHECK(xTaskGetIdleTaskHandle() != NULL);
    CHECK(xTaskGetIdleTaskHandleForCore(0) == xTaskGetIdleTaskHandle());
    CHECK_EQUAL(uxTaskGetNumberOfTasks(), WORKERS + 3);
    CHECK_EQUAL(uxTaskPriorityGet(NULL), MID);
    CHECK_EQUAL(uxTaskBasePriorityGet(the.other), HIGH);
}

API_CASE(suspend_does_not_nest_and_resume_ends_no_wait)
{
    TaskHandle_t task = start(nothing, LOW, 'a', 0);

    vTaskSuspend(task);
    vTaskSuspend(task);
    vTaskDelay(1);
    CHECK_LOG("");
    vTaskResume(task);
    vTaskDelay(1);
    CHECK_LOG("a");

    vTaskResume(start(delay, HIGH, 'b', 3));
    vTaskResume(the.body);
    vTaskResume(NULL);
    CHECK_LOG("");
    vTaskSuspend(the.other);
    vTaskResume(the.other);
    CHECK_LOG("b");
}

API_CASE(semaphore_wait_carries_on_after_suspension)
{
    vTaskSuspend(start(take_binary, HIGH, 'a', 10));
    vTaskDelay(4);
    vTaskResume(the.other);
    CHECK_EQUAL(eTaskGetState(the.other), eBlocked);
    vTaskDelay(8);
    CHECK_LOG("A");
    CHECK_EQUAL(the.logged_at, 10);

    vTaskSuspend(start(take_binary, HIGH, 'b', 2));
    xSemaphoreGive(the.binary);
    vTaskDelay(5);
    CHECK_LOG("");
    vTaskResume(the.other);
    CHECK_LOG("b");

    vTaskSuspend(start(take_binary, HIGH, 'c', 2));
    vTaskDelay(5);
    vTaskResume(the.other);
    CHECK_LOG("C");
}

static void resume_other(BaseType_t *woken)
{
    CHECK_EQUAL(uxTaskPriorityGetFromISR(the.other), the.value);
    CHECK_EQUAL(uxTaskBasePriorityGetFromISR(the.other), the.value);
    CHECK_EQUAL(xTaskGetTickCountFromISR(), FIRST_TICK);
    CHECK(!xTaskResumeFromISR(NULL));
    *woken = xTaskResumeFromISR(the.other);
}

API_CASE(interrupt_resumes_a_task)
{
    vTaskSuspend(start(delay, HIGH, 'a', 9));
    the.value = HIGH;
    CHECK(interrupt(resume_other));
    CHECK_LOG("a");

    vTaskSuspend(start(nothing, LOW, 'b', 0));
    the.value = LOW;
    CHECK(!interrupt(resume_other));
    CHECK_EQUAL(eTaskGetState(the.other), eReady);
}

PRIVILEGED_CASE(priority_change_takes_effect_at_once)
{
    vTaskPrioritySet(start(nothing, LOW, 'a', 0), HIGH);
    CHECK_LOG("a");
    start(nothing, MID, 'b', 0);
    vTaskPrioritySet(NULL, MID);
    CHECK_LOG("");
    vTaskPrioritySet(NULL, LOW);
    CHECK_LOG("b");
    vTaskPrioritySet(NULL, configMAX_PRIORITIES + 300);
    CHECK_EQUAL(uxTaskPriorityGet(NULL), configMAX_PRIORITIES - 1);
}

static void count_down(void *priority)
{
    CHECK_EQUAL(uxTaskPriorityGet(NULL), priority);
    CHECK_EQUAL(--the.count, priority);
    vTaskDelete(NULL);
}

/* Neighbouring priorities, so that each border between words of the bitmap is crossed. */
CASE(every_priority_is_served_in_order)
{
    for (uintptr_t top = configMAX_PRIORITIES; top > 4; top -= 3) {
        the.count = (uint32_t)top;
        vTaskSuspendAll();
        for (uintptr_t i = 0; i < 4; i++)
            spawn(count_down, (void *)(top - 1 - (i ^ 1)), top - 1 - (i ^ 1));
        xTaskResumeAll();
        vTaskDelay(2);
        CHECK_EQUAL(the.count, top - 4);
    }
}

static void count_turns(void *unused)
{
    (void)unused;
    for (;;) {
        the.count++;
        taskYIELD();
    }
}

CASE(idle_task_yields_to_its_equals)
{
    spawn(count_turns, NULL, tskIDLE_PRIORITY);
    vTaskDelay(3);
    CHECK(the.count > 12);
}

PRIVILEGED_CASE(suspend_all_nests_and_replays_ticks)
{
    start(delay, HIGH, 'a', 2);
    vTaskSuspendAll();
    vTaskSuspendAll();
    CHECK_EQUAL(xTaskGetSchedulerState(), taskSCHEDULER_SUSPENDED);
    start(nothing, TOP, 'b', 0);

    /* Time stands still, so the timer measures it. Its interrupt shows that those stay on. */
    the.handler = resume_other;
    the.value = TOP;
    the.woken = -1;
    platform_raise_after(3 * STEPS_PER_TICK + STEPS_PER_TICK / 4);
    while (the.woken == -1)
        continue;

    CHECK(!xTaskResumeAll());
    CHECK_EQUAL(elapsed(), 0);
    CHECK_LOG("");
    CHECK(xTaskResumeAll());
    CHECK_EQUAL(elapsed(), 3);
    CHECK_LOG("ba");
}

PRIVILEGED_CASE(yield_waits_for_resume_all)
{
    start(nothing, MID, 'a', 0);
    vTaskSuspendAll();
    CHECK(!xTaskResumeAll());
    vTaskSuspendAll();
    taskYIELD();
    CHECK_LOG("");
    CHECK(xTaskResumeAll());
    CHECK_LOG("a");
}

static BaseType_t tag(void *argument)
{
    return argument == &the ? 42 : 0;
}

static void read_tag(BaseType_t *woken)
{
    (void)woken;
    CHECK(xTaskGetApplicationTaskTagFromISR(the.body) == tag);
}

API_CASE(tags_and_thread_local_pointers_are_per_task)
{
    TaskHandle_t other = start(nothing, LOW, 'a', 0);

    vTaskSetApplicationTaskTag(NULL, tag);
    CHECK(xTaskGetApplicationTaskTag(the.body) == tag);
    CHECK(xTaskGetApplicationTaskTag(other) == NULL);
    interrupt(read_tag);
    CHECK_EQUAL(xTaskCallApplicationTaskHook(other, &the), pdFAIL);
    CHECK_EQUAL(xTaskCallApplicationTaskHook(NULL, &the), configENABLE_MPU ? pdFAIL : 42);

    vTaskSetThreadLocalStoragePointer(NULL, 0, &the);
    vTaskSetThreadLocalStoragePointer(other, 1, the.log);
    vTaskSetThreadLocalStoragePointer(NULL, 2, the.log);
    vTaskSetThreadLocalStoragePointer(NULL, -1, the.log);
    CHECK(pvTaskGetThreadLocalStoragePointer(the.body, 0) == &the);
    CHECK(pvTaskGetThreadLocalStoragePointer(NULL, 1) == NULL);
    CHECK(pvTaskGetThreadLocalStoragePointer(other, 1) == the.log);
    CHECK(pvTaskGetThreadLocalStoragePointer(NULL, 2) == NULL);
    CHECK(xTaskGetApplicationTaskTag(NULL) == tag);
}

CASE(tag_of_a_privileged_task_is_called)
{
    vTaskSetApplicationTaskTag(NULL, tag);
    CHECK_EQUAL(xTaskCallApplicationTaskHook(NULL, &the), 42);
}
