/* Scheduling with configUSE_PREEMPTION at 0: a task runs until it blocks or something yields. */
#include "fixture.h"

#if !configUSE_PREEMPTION
FIXTURE_CASE(no_wake_or_tick_takes_the_processor_away, true)
{
    start(take_binary, HIGH, 'b', FOREVER);
    start(delay, TOP, 'a', 2);
    taskYIELD();
    start(nothing, MID, 'd', 0);
    vTaskPrioritySet(start(nothing, LOW, 'c', 0), MID + 1);
    xSemaphoreGive(the.binary);
    vTaskSuspendAll();
    CHECK(!xTaskResumeAll());
    spin_until(4);
    CHECK_LOG("");
    taskYIELD();
    CHECK_LOG("abcd");
}

FIXTURE_CASE(blocking_and_the_idle_task_let_others_run, true)
{
    start(delay, LOW, 'a', 2);
    CHECK(xTimerStart(the.once, 0));
    vTaskDelay(6);
    CHECK_LOG("ao");
    CHECK(the.logged_at == 5 && elapsed() == 6);
}

static void give_binary(BaseType_t *woken)
{
    CHECK(xSemaphoreGiveFromISR(the.binary, the.value ? woken : NULL));
}

FIXTURE_CASE(interrupt_switches_only_if_it_yields, true)
{
    start(take_binary, HIGH, 'a', FOREVER);
    start(take_binary, HIGH, 'b', FOREVER);
    taskYIELD();
    interrupt(give_binary);
    CHECK_LOG("");
    taskYIELD();
    the.value = true;
    CHECK(interrupt(give_binary));
    CHECK_LOG("ab");
}

FIXTURE_CASE(holder_inherits_and_keeps_running_after_the_give, true)
{
    xSemaphoreTake(the.mutex[0], 0);
    start(borrow_mutex, HIGH, 'a', FOREVER);
    taskYIELD();
    CHECK_EQUAL(uxTaskPriorityGet(NULL), HIGH);
    xSemaphoreGive(the.mutex[0]);
    CHECK_EQUAL(uxTaskPriorityGet(NULL), MID);
    CHECK_LOG("");
    taskYIELD();
    CHECK_LOG("a");
}

FIXTURE_CASE(yield_behind_a_critical_section_survives_a_suspension, true)
{
    start(nothing, HIGH, 'a', 0);
    taskENTER_CRITICAL();
    taskYIELD();
    vTaskSuspendAll();
    taskEXIT_CRITICAL();
    CHECK_LOG("");
    CHECK(xTaskResumeAll());
    CHECK_LOG("a");
}
#endif
