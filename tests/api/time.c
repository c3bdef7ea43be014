/* Delays, timeouts and the tick count. */
#include "fixture.h"

API_CASE(delays_end_on_their_tick_in_order)
{
    start(delay, HIGH, 'a', 7);
    start(delay, HIGH, 'b', 2);
    start(delay, HIGH, 'c', 7);
    start(delay, TOP, 'd', 7);
    start(delay, TOP, 'e', 1);
    vTaskDelay(6);
    CHECK_LOG("eb");
    CHECK_EQUAL(the.logged_at, 2);
    vTaskDelay(1);
    CHECK_LOG("dac");
    CHECK_EQUAL(elapsed(), 7);
#if TEST_WRAP
    CHECK_EQUAL(xTaskGetTickCount(), 5);
#endif
}

API_CASE(delay_until_advances_one_period_even_when_late)
{
    TickType_t wake = FIRST_TICK;

    spin_until(1);
    CHECK(xTaskDelayUntil(&wake, 4));
    CHECK_EQUAL(elapsed(), 4);
    spin_until(12);
    start(nothing, MID, 'a', 0);
    CHECK(!xTaskDelayUntil(&wake, 4));
    CHECK_LOG("a");
    CHECK_EQUAL(wake, FIRST_TICK + 8);
    CHECK(!xTaskDelayUntil(&wake, 4));
    vTaskDelayUntil(&wake, 4);
    CHECK_EQUAL(elapsed(), 16);
}

API_CASE(check_for_timeout_rewrites_both_arguments)
{
    TimeOut_t timeout;
    TickType_t left = 10, forever = FOREVER;

    vTaskSetTimeOutState(&timeout);
    vTaskDelay(4);
    CHECK(!xTaskCheckForTimeOut(&timeout, &left));
    CHECK_EQUAL(left, 6);
    vTaskDelay(5);
    CHECK(!xTaskCheckForTimeOut(&timeout, &left));
    CHECK_EQUAL(left, 1);
    vTaskDelay(1);
    CHECK(!xTaskCheckForTimeOut(&timeout, &forever));
    CHECK_EQUAL(forever, FOREVER);
    CHECK(xTaskCheckForTimeOut(&timeout, &left));
    CHECK_EQUAL(left, 0);
}

static bool wait_in_a_loop(TickType_t ticks)
{
    TimeOut_t timeout;

    vTaskSetTimeOutState(&timeout);
    while (!xTaskCheckForTimeOut(&timeout, &ticks))
        ulTaskNotifyTake(pdTRUE, ticks);
    return xTaskCheckForTimeOut(&timeout, &ticks);
}

static bool wait_for_a_bit(TickType_t ticks)
{
    return xEventGroupWaitBits(the.events, 1, pdFALSE, pdFALSE, ticks);
}

static bool read_stream(TickType_t ticks)
{
    return xStreamBufferReceive(the.stream, &ticks, sizeof ticks, ticks);
}

API_CASE(abort_delay_ends_every_kind_of_wait)
{
    job_t *const waits[] = {delay,          take_binary, receive_item,      borrow_mutex,
                            wait_for_a_bit, read_stream, take_notification, wait_in_a_loop};

    xSemaphoreTake(the.mutex[0], 0);
    for (size_t i = 0; i < sizeof waits / sizeof *waits; i++) {
        CHECK(xTaskAbortDelay(start(waits[i], TOP, (char)('a' + i), i % 2 ? FOREVER : 100)));
        taskYIELD(); /* the mutex's waiter has raised this task to its own priority */
    }
    CHECK_LOG("aBCDEFGH");
    CHECK(!xTaskAbortDelay(the.other));
    CHECK(!xTaskAbortDelay(the.body));
    CHECK_EQUAL(uxTaskPriorityGet(NULL), MID);
}

PRIVILEGED_CASE(catching_up_wakes_those_who_were_due)
{
    start(delay, HIGH, 'a', 30);
    start(delay, HIGH, 'b', 20);
    start(delay, HIGH, 'c', 31);

    /* A secure kernel's own task has a long period, which may end in one of these. */
    BaseType_t switches = xTaskCatchUpTicks(9) + xTaskCatchUpTicks(10);

    CHECK(switches <= MOTTE_LAYOUT_SECURE_KERNEL);
    CHECK_LOG("");
    CHECK(xTaskCatchUpTicks(11));
    CHECK_LOG("ba");
    CHECK_EQUAL(elapsed(), 30);
}

CASE(times_convert_without_overflow)
{
    CHECK_EQUAL(pdMS_TO_TICKS(4000000000u), 4000000000u);
    CHECK_EQUAL(pdTICKS_TO_MS(4000000000u), 4000000000u);
    CHECK_EQUAL(portTICK_PERIOD_MS, 1);
}

#if configUSE_TICKLESS_IDLE == 2
PRIVILEGED_CASE(delays_span_the_whole_range)
{
    hooks.fast_forward = true;
    start(delay, HIGH, 'a', FOREVER);
    start(take_binary, HIGH, 'b', FOREVER - 1);
    start(delay, HIGH, 'c', 0x80000001u);
    start(take_binary, HIGH, 'x', FOREVER);
    CHECK(xTimerChangePeriod(the.once, 0xF0000000u, 0));

    vTaskDelay(0x80000000u);
    CHECK_LOG("");
    vTaskDelay(0x70000000u);
    CHECK_LOG("co");
    CHECK_EQUAL(the.logged_at, 0xF0000000u);
    vTaskDelay(0x0FFFFFFEu);
    CHECK_LOG("B");
    vTaskDelay(1);
    CHECK_LOG("a");

    CHECK(xTimerChangePeriod(the.once, FOREVER, 0));
    vTaskDelay(FOREVER - 1);
    CHECK_LOG("");
    vTaskDelay(1);
    CHECK_LOG("o");
}

static void check_sleep_modes(void *unused)
{
    (void)unused;
    vTaskSuspend(xTaskGetIdleTaskHandle());
    CHECK_EQUAL(eTaskConfirmSleepModeStatus(), eNoTasksWaitingTimeout);
    start(delay, HIGH, 'a', 5);
    CHECK_EQUAL(eTaskConfirmSleepModeStatus(), eStandardSleep);

    vTaskSuspendAll();
    vTaskStepTick(5);
    CHECK_EQUAL(eTaskConfirmSleepModeStatus(), eAbortSleep);
    xTaskResumeAll();
    CHECK_LOG("a");

    vTaskSuspendAll();
    start(nothing, LOW, 'b', 0);
    CHECK_EQUAL(eTaskConfirmSleepModeStatus(), eAbortSleep);
    test_pass();
}

/* A task stands in for the idle task, to ask at moments of its choosing. */
PRIVILEGED_CASE(sleep_mode_follows_what_is_waiting)
{
    spawn(check_sleep_modes, NULL, tskIDLE_PRIORITY);
    vTaskSuspend(NULL);
}
#endif
