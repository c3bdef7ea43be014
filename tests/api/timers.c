/* Software timers and pended calls. */
#include "fixture.h"

API_CASE(timer_reports_how_it_was_made)
{
    CHECK(strcmp(pcTimerGetName(the.once), "once") == 0);
    CHECK(xTimerGetPeriod(the.once) == 5 && !xTimerIsTimerActive(the.once));
    CHECK(!xTimerGetReloadMode(the.once) && uxTimerGetReloadMode(the.repeating) == 1);
    CHECK(pvTimerGetTimerID(the.repeating) == &the && pvTimerGetTimerID(the.once) == NULL);
    vTimerSetTimerID(the.once, the.log);
    CHECK(pvTimerGetTimerID(the.once) == the.log);
    CHECK(xTimerGetTimerDaemonTaskHandle() != NULL);
    CHECK(!xTimerChangePeriod(the.once, 0, 0) && !xTimerStart(NULL, 0));
}

API_CASE(timers_fire_once_or_until_stopped)
{
    CHECK(xTimerStart(the.once, 0) && xTimerStart(the.repeating, 0));
    CHECK(xTimerIsTimerActive(the.once));
    CHECK_EQUAL(xTimerGetExpiryTime(the.once), FIRST_TICK + 5);
    vTaskDelay(11);
    CHECK_LOG("rorr");
    CHECK_EQUAL(the.logged_at, 9);
    CHECK(!xTimerIsTimerActive(the.once) && xTimerIsTimerActive(the.repeating));
    CHECK(xTimerStop(the.repeating, 0) && !xTimerIsTimerActive(the.repeating));
    vTaskDelay(6);
    CHECK_LOG("");
}

API_CASE(reset_puts_the_expiry_off_and_reload_mode_changes)
{
    for (int i = 0; i < 3; i++) {
        CHECK(xTimerReset(the.once, 0));
        vTaskDelay(4);
    }
    CHECK_LOG("");
    vTimerSetReloadMode(the.once, pdTRUE);
    vTaskDelay(7);
    vTimerSetReloadMode(the.once, pdFALSE);
    vTaskDelay(11);
    CHECK_LOG("ooo");
    CHECK_EQUAL(the.logged_at, 23);
}

static bool command_then_spin(TickType_t ticks)
{
    CHECK(xTimerStart(the.once, 0) && xTimerChangePeriod(the.repeating, 4, 0));
    spin(ticks);
    return !xTimerIsTimerActive(the.once) && xTimerGetPeriod(the.repeating) == 3;
}

API_CASE(start_counts_from_the_call_and_a_new_period_from_its_processing)
{
    start(command_then_spin, TOP, 'a', 3);
    CHECK_EQUAL(xTimerGetExpiryTime(the.once), FIRST_TICK + 5);
    CHECK_EQUAL(xTimerGetExpiryTime(the.repeating), FIRST_TICK + 7);
    vTaskDelay(4);
    CHECK_LOG("aor");
}

API_CASE(timer_that_is_due_before_its_start_is_processed_fires_at_once)
{
    start(command_then_spin, TOP, 'a', 7);
    CHECK_LOG("ao");
    CHECK(!xTimerIsTimerActive(the.once));
}

API_CASE(repeating_timer_makes_up_missed_periods_and_does_not_drift)
{
    CHECK(xTimerStart(the.repeating, 0));
    start(spin, TOP, 'a', 10);
    CHECK_LOG("arrr");
    vTaskDelay(3);
    CHECK_LOG("r");
    CHECK_EQUAL(the.logged_at, 12);
}

API_CASE(timers_due_together_fire_in_the_order_they_were_started)
{
    CHECK(xTimerStart(the.once, 0));
    vTaskDelay(2);
    CHECK(xTimerStart(the.repeating, 0));
    vTaskDelay(3);
    CHECK_LOG("or");
}

static bool overfill_the_queue(TickType_t ticks)
{
    for (int i = 0; i < configTIMER_QUEUE_LENGTH; i++)
        CHECK(xTimerStart(the.once, 0));
    return xTimerStop(the.once, ticks);
}

API_CASE(command_fails_or_waits_when_the_queue_is_full)
{
    start(overfill_the_queue, TOP, 'a', 0);
    CHECK(xTimerIsTimerActive(the.once));
    start(overfill_the_queue, TOP, 'b', 1);
    CHECK(!xTimerIsTimerActive(the.once));
    CHECK_LOG("Ab");
}

static void start_both(BaseType_t *woken)
{
    CHECK(!xTimerChangePeriodFromISR(the.once, 0, woken));
    CHECK(xTimerStartFromISR(the.repeating, woken) &&
          xTimerChangePeriodFromISR(the.once, 2, woken));
}

static void stop_and_reset(BaseType_t *woken)
{
    CHECK(xTimerStopFromISR(the.repeating, woken) && xTimerResetFromISR(the.once, NULL));
}

API_CASE(interrupt_commands_timers)
{
    CHECK(interrupt(start_both));
    vTaskDelay(4);
    CHECK(interrupt(stop_and_reset));
    vTaskDelay(6);
    CHECK_LOG("oro");
    CHECK_EQUAL(the.logged_at, 6);
}

static void delete_self(TimerHandle_t timer)
{
    note('d');
    CHECK(xTimerDelete(timer, 0));
}

PRIVILEGED_CASE(o6_deleted_timer_fires_no_more)
{
    CHECK(xTimerStart(the.repeating, 0) && xTimerStart(the.once, 0));
    CHECK(xTimerStart(xTimerCreate("", 2, pdTRUE, NULL, delete_self), 0));
    vTaskDelay(3);
    CHECK(xTimerDelete(the.repeating, 0));
    vTaskDelay(7);
    CHECK_LOG("dro");
}

static void pended(void *first, uint32_t second)
{
    CHECK(first == &the && xTaskGetCurrentTaskHandle() == xTimerGetTimerDaemonTaskHandle());
    note((char)second);
}

static void pend_call(BaseType_t *woken)
{
    CHECK(xTimerPendFunctionCallFromISR(pended, &the, 'b', woken));
    CHECK_LOG("a");
}

PRIVILEGED_CASE(pended_calls_run_in_the_timer_task)
{
    CHECK(xTaskAbortDelay(xTimerGetTimerDaemonTaskHandle()));
    CHECK(xTimerPendFunctionCall(pended, &the, 'a', 0));
    CHECK(interrupt(pend_call));
    CHECK_LOG("b");
}

static void count_expiry(TimerHandle_t timer)
{
    (void)timer;
    CHECK_LOG("a");
    test_pass();
}

CASE_IN_MAIN(before_the_start_the_queue_fills_and_nothing_blocks)
{
    TimerHandle_t timer = xTimerCreate("", 2, pdFALSE, NULL, count_expiry);

    CHECK(xTimerPendFunctionCall(pended, &the, 'a', FOREVER));
    for (int i = 1; i <= configTIMER_QUEUE_LENGTH; i++)
        CHECK_EQUAL(xTimerStart(timer, FOREVER), i < configTIMER_QUEUE_LENGTH);
    CHECK(!xTimerIsTimerActive(timer));
    vTaskStartScheduler();
    CHECK(!"the scheduler returned");
}
