/* Event groups. */
#include "fixture.h"

static bool take_any_of_3(TickType_t ticks)
{
    return (the.value = xEventGroupWaitBits(the.events, 3, pdTRUE, pdFALSE, ticks)) & 3;
}

static bool see_all_of_6(TickType_t ticks)
{
    return ((the.count = xEventGroupWaitBits(the.events, 6, pdFALSE, pdTRUE, ticks)) & 6) == 6;
}

static EventBits_t bits(void)
{
    return xEventGroupGetBits(the.events);
}

API_CASE(bits_are_set_cleared_and_tested)
{
    CHECK_EQUAL(xEventGroupSetBits(the.events, 0xFF800005), 0x800005);
    CHECK(!see_all_of_6(0) && !see_all_of_6(3) && the.count == 0x800005);
    CHECK(take_any_of_3(3) && the.value == 0x800005);
    CHECK_EQUAL(elapsed(), 3);
    CHECK_EQUAL(xEventGroupClearBits(the.events, 0x800000), 0x800004);
    CHECK_EQUAL(bits(), 4);
}

API_CASE(every_waiter_is_tested_before_any_bit_is_cleared)
{
    start(take_any_of_3, TOP, 'a', FOREVER);
    start(see_all_of_6, HIGH, 'b', FOREVER);
    start(take_any_of_3, HIGH, 'c', 50);
    CHECK_EQUAL(xEventGroupSetBits(the.events, 4), 4);
    CHECK_LOG("");
    CHECK_EQUAL(xEventGroupSetBits(the.events, 2), 4);
    CHECK_LOG("abc");
    CHECK(the.value == 6 && the.count == 6);
}

API_CASE(waiter_gets_the_bits_that_woke_it)
{
    start(see_all_of_6, LOW, 'a', FOREVER);
    vTaskDelay(1);
    xEventGroupSetBits(the.events, 2);
    xEventGroupSetBits(the.events, 4);
    xEventGroupClearBits(the.events, 6);
    vTaskDelay(1);
    CHECK_LOG("a");
}

API_CASE(bits_set_after_the_timeout_but_before_the_task_runs_count)
{
    start(take_any_of_3, LOW, 'a', 2);
    vTaskDelay(1);
    spin_until(3);
    xEventGroupSetBits(the.events, 9);
    vTaskDelay(1);
    CHECK_LOG("a");
    CHECK_EQUAL(bits(), 8);
}

API_CASE(event_wait_returns_empty_handed_after_suspension)
{
    vTaskSuspend(start(take_any_of_3, HIGH, 'a', FOREVER));
    vTaskResume(the.other);
    CHECK_LOG("A");
}

static bool meet(TickType_t bit)
{
    return xEventGroupSync(the.events, bit, 7, FOREVER) == 7;
}

API_CASE(sync_releases_all_when_the_last_arrives)
{
    for (int round = 0; round < 2; round++) {
        start(meet, HIGH, 'a', 1);
        start(meet, TOP, 'b', 2);
        CHECK_LOG("");
        CHECK(meet(4));
        CHECK_LOG("ba");
        CHECK_EQUAL(bits(), 0);
    }
    CHECK_EQUAL(xEventGroupSync(the.events, 1, 7, 0), 1);
    CHECK_EQUAL(xEventGroupSync(the.events, 2, 7, 3), 3);
    CHECK_EQUAL(elapsed(), 3);
    CHECK(meet(4) && bits() == 0);
}

static void queue_changes(BaseType_t *woken)
{
    CHECK_EQUAL(xEventGroupSetBitsFromISR(the.events, 0x30, woken), pdPASS);
    CHECK_EQUAL(xEventGroupClearBitsFromISR(the.events, 0x50), pdPASS);
    CHECK_EQUAL(xEventGroupSetBitsFromISR(the.events, 0x40, NULL), pdPASS);
    CHECK_EQUAL(xEventGroupSetBitsFromISR(the.events, 0x01, woken), pdPASS);
    CHECK_EQUAL(xEventGroupSetBitsFromISR(the.events, 0x80, woken), pdFAIL);
    CHECK_EQUAL(xEventGroupClearBitsFromISR(the.events, 0x20), pdFAIL);
    CHECK_EQUAL(xEventGroupGetBitsFromISR(the.events), 0);
}

API_CASE(changes_from_an_interrupt_go_through_the_timer_queue)
{
    start(take_any_of_3, HIGH, 'a', FOREVER);
    CHECK(interrupt(queue_changes));
    CHECK_LOG("a");
    CHECK_EQUAL(bits(), 0x60);
}

PRIVILEGED_CASE(o6_deleting_a_group_wakes_its_waiters_with_zero)
{
    start(take_any_of_3, LOW, 'a', FOREVER);
    vTaskDelay(1);
    start(see_all_of_6, HIGH, 'b', FOREVER);
    xEventGroupSetBits(the.events, 5);
    vEventGroupDelete(the.events);
    vTaskDelay(1);
    CHECK_LOG("Ba");
    CHECK(the.count == 0 && the.value == 5);
}
