/* Binary and counting semaphores, also through the queue calls. */
#include "fixture.h"

API_CASE(semaphores_count_between_zero_and_their_limit)
{
    CHECK(!xSemaphoreTake(the.binary, 0));
    CHECK(xSemaphoreGive(the.binary) && !xSemaphoreGive(the.binary));
    CHECK(xSemaphoreTake(the.binary, 0) && !xSemaphoreTake(the.binary, 3));
    CHECK_EQUAL(elapsed(), 3);

    for (UBaseType_t count = 0; count <= 3; count++) {
        CHECK_EQUAL(uxSemaphoreGetCount(the.counting), count);
        CHECK_EQUAL(xSemaphoreGive(the.counting), count < 3);
    }
    for (UBaseType_t taken = 0; taken <= 3; taken++)
        CHECK_EQUAL(xSemaphoreTake(the.counting, 0), taken < 3);
}

CASE(old_binary_semaphore_starts_available)
{
    SemaphoreHandle_t semaphore;

    vSemaphoreCreateBinary(semaphore);
    CHECK(xSemaphoreTake(semaphore, 0) && !xSemaphoreTake(semaphore, 0));
    CHECK_EQUAL(uxSemaphoreGetCount(xSemaphoreCreateCounting(5, 4)), 4);
}

API_CASE(no_hand_off_the_giver_may_take_it_back)
{
    start(take_binary, LOW, 'a', 5);
    vTaskDelay(2);
    CHECK(xSemaphoreGive(the.binary) && xSemaphoreTake(the.binary, 0));
    vTaskDelay(5);
    CHECK_LOG("A");
    CHECK_EQUAL(the.logged_at, 5);
}

static bool send_nothing(TickType_t ticks)
{
    return xQueueSend(the.binary, NULL, ticks);
}

API_CASE(queue_calls_take_a_semaphore)
{
    CHECK(uxQueueGetQueueLength(the.counting) == 3 && uxQueueGetQueueItemSize(the.counting) == 0);
    CHECK(send_nothing(0) && !send_nothing(2) && xQueueOverwrite(the.binary, NULL));
    CHECK_EQUAL(elapsed(), 2);
    start(send_nothing, HIGH, 'a', FOREVER);
    CHECK(xQueuePeek(the.binary, NULL, 0));
    CHECK_LOG("");
    CHECK(xSemaphoreTake(the.binary, 0));
    CHECK_LOG("a");
    CHECK(xQueueReceive(the.binary, NULL, 0) && !xQueueReceive(the.binary, NULL, 0));
    CHECK(xSemaphoreGive(the.binary) && xQueueReset(the.binary) && !take_binary(0));
}

CASE(queue_of_empty_items_is_a_semaphore)
{
    QueueHandle_t queue = xQueueCreate(2, 0);

    CHECK(xQueueSend(queue, NULL, 0) && xSemaphoreGive(queue) && !xSemaphoreGive(queue));
    CHECK(xSemaphoreTake(queue, 0) && xQueueReceive(queue, NULL, 0) && !xSemaphoreTake(queue, 0));
}

static void use_semaphore(BaseType_t *woken)
{
    CHECK(!xSemaphoreTakeFromISR(the.counting, woken));
    CHECK(xSemaphoreGiveFromISR(the.counting, woken) && xSemaphoreGiveFromISR(the.counting, NULL));
    CHECK(xQueueSendFromISR(the.counting, NULL, woken));
    CHECK(!xSemaphoreGiveFromISR(the.counting, woken));
    CHECK(xQueuePeekFromISR(the.counting, NULL) && xQueueReceiveFromISR(the.counting, NULL, woken));
    CHECK(xSemaphoreTakeFromISR(the.counting, woken));
    CHECK_EQUAL(uxSemaphoreGetCountFromISR(the.counting), 1);
}

static void give_binary(BaseType_t *woken)
{
    CHECK(xSemaphoreGiveFromISR(the.binary, woken));
    CHECK(xQueueOverwriteFromISR(the.binary, NULL, woken));
}

static void take_binary_isr(BaseType_t *woken)
{
    CHECK(xSemaphoreTakeFromISR(the.binary, woken));
}

API_CASE(interrupt_gives_and_takes)
{
    CHECK(!interrupt(use_semaphore));
    start(take_binary, HIGH, 'a', FOREVER);
    CHECK(interrupt(give_binary));
    CHECK_LOG("a");

    CHECK(xSemaphoreGive(the.binary));
    start(send_nothing, HIGH, 'b', FOREVER);
    CHECK(interrupt(take_binary_isr));
    CHECK_LOG("b");
}
