/* Task notifications. */
#include "fixture.h"

static uint32_t value_at(UBaseType_t index)
{
    return ulTaskNotifyValueClearIndexed(NULL, index, 0);
}

API_CASE(each_action_changes_the_value_as_it_says)
{
    uint32_t previous = 99;

    CHECK(xTaskNotify(the.body, 0x10, eSetValueWithoutOverwrite));
    CHECK(!xTaskNotifyAndQuery(the.body, 0x77, eSetValueWithoutOverwrite, &previous));
    CHECK_EQUAL(previous, 0x10);
    CHECK(xTaskNotify(the.body, 0x03, eSetBits) && xTaskNotify(the.body, 0x77, eIncrement));
    CHECK(xTaskNotify(the.body, 0x77, eNoAction) && xTaskNotifyGive(the.body));
    CHECK(xTaskNotifyAndQuery(the.body, 0xF0F, eSetValueWithOverwrite, &previous));
    CHECK_EQUAL(previous, 0x15);
    CHECK_EQUAL(ulTaskNotifyValueClear(NULL, 0x0FF), 0xF0F);
    CHECK(xTaskNotifyStateClear(NULL) && !xTaskNotifyStateClear(the.body));
    CHECK_EQUAL(value_at(0), 0xF00);
}

API_CASE(take_counts_down_or_clears)
{
    for (int i = 0; i < 4; i++)
        xTaskNotifyGive(the.body);
    CHECK_EQUAL(ulTaskNotifyTake(pdFALSE, 5), 4);
    CHECK_EQUAL(ulTaskNotifyTake(pdTRUE, 5), 3);
    CHECK_EQUAL(ulTaskNotifyTake(pdFALSE, 0), 0);
    CHECK_EQUAL(ulTaskNotifyTake(pdFALSE, 5), 0);
    CHECK(elapsed() == 5 && value_at(0) == 0);
    xTaskNotifyGive(start(take_notification, HIGH, 'a', FOREVER));
    CHECK_LOG("a");
}

API_CASE(wait_clears_on_entry_only_to_block_and_on_exit_only_on_success)
{
    uint32_t value = 0;

    xTaskNotify(the.body, 0xFF, eSetBits);
    CHECK(xTaskNotifyWait(0x01, 0x02, &value, 3));
    CHECK(value == 0xFF && value_at(0) == 0xFD);
    CHECK(!xTaskNotifyWait(0x04, 0x08, &value, 3));
    CHECK(value == 0xF9 && value_at(0) == 0xF9);
    CHECK(!xTaskNotifyWait(0, 0, NULL, 0));
    CHECK_EQUAL(elapsed(), 3);
}

static bool wait_on_second(TickType_t ticks)
{
    return xTaskNotifyWaitIndexed(1, 0, 0, (uint32_t *)&the.value, ticks) &&
           ulTaskNotifyTakeIndexed(2, pdTRUE, 0) == 1 && xTaskNotifyStateClearIndexed(NULL, 0);
}

API_CASE(indices_are_independent)
{
    TaskHandle_t task = start(wait_on_second, HIGH, 'a', FOREVER);
    uint32_t previous = 99;

    CHECK(xTaskNotifyIndexed(task, 0, 5, eSetBits) && xTaskNotifyGiveIndexed(task, 2));
    CHECK_LOG("");
    CHECK(xTaskNotifyAndQueryIndexed(task, 1, 6, eSetBits, &previous));
    CHECK_LOG("a");
    CHECK(previous == 0 && the.value == 6);
}

static void notify_badly(BaseType_t *woken)
{
    vTaskNotifyGiveFromISR(NULL, woken);
    vTaskNotifyGiveIndexedFromISR(the.body, 3, woken);
    CHECK(!xTaskNotifyIndexedFromISR(the.body, 3, 1, eSetBits, woken));
}

API_CASE(bad_index_action_or_task_is_refused)
{
    CHECK(!xTaskNotifyIndexed(the.body, 3, 1, eSetBits) && !xTaskNotifyGiveIndexed(the.body, 3));
    CHECK(!xTaskNotify(the.body, 1, (eNotifyAction)5));
    CHECK(!xTaskNotify(NULL, 1, eSetBits) && !xTaskNotifyGive(NULL));
    CHECK(!ulTaskNotifyTakeIndexed(3, pdTRUE, 5) && !xTaskNotifyWaitIndexed(3, 0, 0, NULL, 5));
    CHECK(!xTaskNotifyStateClearIndexed(NULL, 3) && !ulTaskNotifyValueClearIndexed(NULL, 3, 1));
    interrupt(notify_badly);
    CHECK(elapsed() == 0 && !xTaskNotifyStateClear(NULL));
}

API_CASE(notification_resumes_no_task_and_ends_no_other_wait)
{
    vTaskSuspend(start(take_notification, HIGH, 'a', FOREVER));
    vTaskResume(the.other);
    CHECK_LOG("A");

    vTaskSuspend(start(take_notification, HIGH, 'b', FOREVER));
    xTaskNotifyGive(the.other);
    CHECK_EQUAL(eTaskGetState(the.other), eSuspended);
    vTaskResume(the.other);
    CHECK_LOG("b");

    xTaskNotifyGive(start(delay, HIGH, 'c', 5));
    CHECK_LOG("");
}

static void notify_body(BaseType_t *woken)
{
    uint32_t previous = 0;

    CHECK(xTaskNotifyFromISR(the.body, 4, eSetBits, woken));
    CHECK(!xTaskNotifyAndQueryFromISR(the.body, 9, eSetValueWithoutOverwrite, &previous, woken));
    CHECK_EQUAL(previous, 4);
    CHECK(xTaskNotifyIndexedFromISR(the.body, 1, 7, eSetValueWithOverwrite, NULL));
    CHECK(xTaskNotifyAndQueryIndexedFromISR(the.body, 1, 0, eIncrement, &previous, woken));
    CHECK_EQUAL(previous, 7);
    vTaskNotifyGiveIndexedFromISR(the.body, 2, woken);
}

static void give_to_other(BaseType_t *woken)
{
    vTaskNotifyGiveFromISR(the.other, woken);
}

static void set_bit_of_other(BaseType_t *woken)
{
    CHECK(xTaskNotifyFromISR(the.other, 8, eSetBits, woken));
}

API_CASE(interrupt_notifies)
{
    CHECK(!interrupt(notify_body));
    CHECK(value_at(0) == 4 && value_at(1) == 8 && value_at(2) == 1);
    start(take_notification, HIGH, 'a', FOREVER);
    CHECK(interrupt(give_to_other));
    start(take_notification, HIGH, 'b', FOREVER);
    CHECK(interrupt(set_bit_of_other));
    CHECK_LOG("ab");
    CHECK_EQUAL(the.value, 8);
}
