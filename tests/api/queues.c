/* Queues, queue sets and the registry. */
#include "fixture.h"

static bool send(QueueHandle_t queue, uint32_t item)
{
    return xQueueSend(queue, &item, 0);
}

/* Returns 0 if the queue is empty. */
static uint32_t receive(QueueHandle_t queue)
{
    uint32_t item = 0;
    BaseType_t received = xQueueReceive(queue, &item, 0);

    CHECK_EQUAL(received, item != 0);
    return item;
}

static bool send_nine(TickType_t ticks)
{
    return xQueueSendToBack(the.mailbox, &(uint32_t){9}, ticks);
}

static bool peek_item(TickType_t ticks)
{
    return xQueuePeek(the.queue, (void *)&the.count, ticks);
}

API_CASE(queue_keeps_order_at_both_ends_of_its_storage)
{
    CHECK_EQUAL(uxQueueGetQueueLength(the.queue), 3);
    CHECK_EQUAL(uxQueueGetQueueItemSize(the.queue), sizeof(uint32_t));
    for (uint32_t round = 0; round < 4; round++) {
        CHECK(send(the.queue, 2) && xQueueSendToFront(the.queue, &(uint32_t){1}, 0));
        CHECK_EQUAL(uxQueueSpacesAvailable(the.queue), 1);
        CHECK(send(the.queue, 3) && !send(the.queue, 4));
        CHECK_EQUAL(xQueueSendToFront(the.queue, &round, 0), errQUEUE_FULL);
        CHECK(peek_item(0) && the.count == 1);
        CHECK_EQUAL(uxQueueMessagesWaiting(the.queue), 3);
        for (uint32_t item = 1; item <= 4; item++)
            CHECK_EQUAL(receive(the.queue), item % 4);
        CHECK(!peek_item(0));
    }
}

CASE(items_of_any_size_and_alignment_arrive_intact)
{
    _Alignas(4) uint8_t in[48], out[48];

    for (size_t i = 0; i < sizeof in; i++)
        in[i] = (uint8_t)(i + 1);
    for (size_t size = 1; size <= 40; size++) {
        QueueHandle_t queue = xQueueCreate(2, size);

        for (size_t offset = 0; offset < 4; offset++) {
            memset(out, 0, sizeof out);
            CHECK(xQueueSend(queue, in + offset, 0) && xQueueReceive(queue, out + offset, 0));
            for (size_t i = 0; i < sizeof out; i++)
                CHECK_EQUAL(out[i], i - offset < size ? in[i] : 0);
        }
        vQueueDelete(queue);
    }
}

API_CASE(overwrite_replaces_the_only_item)
{
    CHECK(xQueueOverwrite(the.mailbox, &(uint32_t){1}));
    CHECK(xQueueOverwrite(the.mailbox, &(uint32_t){2}));
    CHECK_EQUAL(receive(the.mailbox), 2);
    CHECK_EQUAL(receive(the.mailbox), 0);
    CHECK(!xQueueOverwrite(the.queue, &(uint32_t){3}));
}

API_CASE(queue_calls_time_out_on_their_tick)
{
    CHECK(!receive_item(3));
    CHECK(!peek_item(2));
    CHECK_EQUAL(elapsed(), 5);
    CHECK(send_nine(4) && !send_nine(4));
    CHECK_EQUAL(elapsed(), 9);
}

API_CASE(waiters_wake_by_priority_then_by_arrival)
{
    start(receive_item, LOW, 'f', FOREVER);
    vTaskDelay(1);
    start(receive_item, TOP, 'a', FOREVER);
    start(receive_item, HIGH, 'd', FOREVER);
    start(receive_item, TOP, 'b', 50);
    start(receive_item, HIGH, 'e', FOREVER);
    start(receive_item, TOP, 'c', FOREVER);
    for (uint32_t item = 1; item <= 6; item++)
        CHECK(send(the.queue, item));
    CHECK_LOG("abcde");
    vTaskDelay(1);
    CHECK_LOG("f");
    CHECK_EQUAL(the.value, 6);
}

PRIVILEGED_CASE(waiter_keeps_its_place_when_its_priority_changes)
{
    start(receive_item, HIGH, 'a', FOREVER);
    vTaskPrioritySet(start(receive_item, HIGH, 'b', FOREVER), TOP);
    CHECK(send(the.queue, 1));
    CHECK_LOG("a");
}

API_CASE(no_hand_off_a_robbed_receiver_waits_behind_its_equals)
{
    start(receive_item, LOW, 'a', 10);
    start(receive_item, LOW, 'b', FOREVER);
    vTaskDelay(3);
    CHECK(send(the.queue, 1));
    CHECK_EQUAL(receive(the.queue), 1);
    vTaskDelay(1);
    CHECK(send(the.queue, 2));
    vTaskDelay(1);
    CHECK_LOG("b");
    vTaskDelay(7);
    CHECK_LOG("A");
    CHECK_EQUAL(the.logged_at, 10);
}

API_CASE(no_hand_off_a_robbed_sender_waits_out_its_time)
{
    CHECK(send(the.mailbox, 1));
    start(send_nine, LOW, 'a', 6);
    vTaskDelay(2);
    CHECK(receive(the.mailbox) == 1 && send(the.mailbox, 2));
    vTaskDelay(6);
    CHECK_LOG("A");
    CHECK_EQUAL(the.logged_at, 6);

    start(send_nine, HIGH, 'b', FOREVER);
    CHECK_EQUAL(receive(the.mailbox), 2);
    CHECK_LOG("b");
    CHECK_EQUAL(receive(the.mailbox), 9);
}

API_CASE(item_that_comes_after_the_timeout_but_before_the_task_runs_is_taken)
{
    start(receive_item, LOW, 'a', 2);
    vTaskDelay(1);
    spin_until(4);
    CHECK(send(the.queue, 1));
    vTaskDelay(1);
    CHECK_LOG("a");
}

API_CASE(peek_wakes_the_next_receiver)
{
    start(peek_item, TOP, 'a', FOREVER);
    start(peek_item, HIGH, 'b', FOREVER);
    start(receive_item, HIGH, 'c', FOREVER);
    start(peek_item, HIGH, 'd', FOREVER);
    CHECK(send(the.queue, 7));
    CHECK_LOG("abc");
    CHECK(the.count == 7 && the.value == 7);
}

API_CASE(reset_wakes_one_sender_and_no_receiver)
{
    CHECK(send(the.mailbox, 1));
    start(send_nine, LOW, 'a', FOREVER);
    TaskHandle_t second = start(send_nine, LOW, 'b', FOREVER);
    TaskHandle_t receiver = start(receive_item, LOW, 'c', FOREVER);
    vTaskDelay(1);
    CHECK(xQueueReset(the.mailbox) && xQueueReset(the.queue));
    CHECK(eTaskGetState(second) == eBlocked && eTaskGetState(receiver) == eBlocked);
    vTaskDelay(1);
    CHECK_LOG("a");
    CHECK_EQUAL(receive(the.mailbox), 9);
}

static void use_queues(BaseType_t *woken)
{
    uint32_t item = 0;

    CHECK(xQueueIsQueueEmptyFromISR(the.queue) && !xQueueIsQueueFullFromISR(the.queue));
    CHECK(!xQueueReceiveFromISR(the.queue, &item, woken) && !xQueuePeekFromISR(the.queue, &item));
    CHECK(xQueueSendFromISR(the.queue, &(uint32_t){2}, woken));
    CHECK(xQueueSendToBackFromISR(the.queue, &(uint32_t){3}, NULL));
    CHECK(xQueueSendToFrontFromISR(the.queue, &(uint32_t){1}, woken));
    CHECK(!xQueueSendFromISR(the.queue, &item, woken));
    CHECK(xQueueIsQueueFullFromISR(the.queue) && !xQueueIsQueueEmptyFromISR(the.queue));
    CHECK(xQueuePeekFromISR(the.queue, &item) && item == 1);
    CHECK_EQUAL(uxQueueMessagesWaitingFromISR(the.queue), 3);
    for (uint32_t expected = 1; expected <= 3; expected++)
        CHECK(xQueueReceiveFromISR(the.queue, &item, woken) && item == expected);
    CHECK(xQueueOverwriteFromISR(the.mailbox, &(uint32_t){4}, woken));
    CHECK(xQueueOverwriteFromISR(the.mailbox, &(uint32_t){5}, woken));
}

static void send_item(BaseType_t *woken)
{
    CHECK(xQueueSendFromISR(the.queue, &(uint32_t){1}, woken));
}

static void empty_mailbox(BaseType_t *woken)
{
    CHECK(xQueueReceiveFromISR(the.mailbox, (void *)&the.count, woken));
    CHECK(!xQueueReceiveFromISR(the.mailbox, (void *)&the.count, woken));
    CHECK(xQueueSendFromISR(the.queue, &(uint32_t){1}, woken));
}

API_CASE(woken_flag_is_set_only_for_a_higher_task_and_never_cleared)
{
    CHECK(!interrupt(use_queues));

    start(receive_item, MID, 'a', FOREVER);
    taskYIELD();
    CHECK(!interrupt(send_item));
    CHECK_LOG("");
    taskYIELD();
    start(receive_item, HIGH, 'b', FOREVER);
    CHECK(interrupt(send_item));
    CHECK_LOG("ab");

    start(send_nine, HIGH, 'c', FOREVER);
    CHECK(interrupt(empty_mailbox));
    CHECK_LOG("c");
    CHECK_EQUAL(the.count, 5);
}

API_CASE(registry_names_queues_until_it_is_full)
{
    const char *first = "first", *second = "second";

    vQueueAddToRegistry(the.queue, second);
    vQueueAddToRegistry(the.queue, first);
    vQueueAddToRegistry(the.binary, second);
    vQueueAddToRegistry(the.mailbox, second);
    CHECK(pcQueueGetName(the.queue) == first && pcQueueGetName(the.binary) == second);
    CHECK(pcQueueGetName(the.mailbox) == NULL);
    vQueueUnregisterQueue(the.queue);
    vQueueAddToRegistry(the.mailbox, first);
    CHECK(pcQueueGetName(the.queue) == NULL && pcQueueGetName(the.mailbox) == first);
}

PRIVILEGED_CASE(deleting_a_queue_frees_its_place_in_the_registry)
{
    vQueueAddToRegistry(the.queue, "queue");
    vQueueAddToRegistry(the.binary, "binary");
    vQueueDelete(the.queue);
    vQueueAddToRegistry(the.mailbox, "mailbox");
    CHECK(pcQueueGetName(the.mailbox) != NULL);
}

/* ---- Sets ---- */

API_CASE(only_an_empty_object_joins_or_leaves_a_set)
{
    CHECK(send(the.queue, 1) && !xQueueAddToSet(the.queue, the.set));
    CHECK(!xQueueAddToSet(the.mutex[0], the.set));
    CHECK(receive(the.queue) && xQueueAddToSet(the.queue, the.set));
    CHECK(!xQueueAddToSet(the.queue, the.set));
    CHECK(!xQueueRemoveFromSet(the.binary, the.set));
    CHECK(!xQueueAddToSet(the.binary, the.counting) && !xQueueSelectFromSet(the.counting, 0));
    CHECK(send(the.queue, 2) && !xQueueRemoveFromSet(the.queue, the.set));
    CHECK(xQueueSelectFromSet(the.set, 0) == the.queue && receive(the.queue) == 2);
    CHECK(xQueueRemoveFromSet(the.queue, the.set));
    CHECK(send(the.queue, 3) && xQueueSelectFromSet(the.set, 2) == NULL);
    CHECK_EQUAL(elapsed(), 2);
}

PRIVILEGED_CASE(queue_of_other_items_is_no_set)
{
    QueueHandle_t bytes = xQueueCreate(4, 1);

    CHECK(xQueueSend(bytes, "x", 0));
    CHECK(!xQueueAddToSet(the.binary, bytes) && xQueueSelectFromSet(bytes, 0) == NULL);
    CHECK_EQUAL(uxQueueMessagesWaiting(bytes), 1);
}

static void select_queue(BaseType_t *woken)
{
    send_item(woken);
    CHECK(xQueueSelectFromSetFromISR(the.set) == the.queue);
    CHECK(xQueueSelectFromSetFromISR(the.set) == NULL);
}

API_CASE(set_gets_one_entry_for_each_item)
{
    QueueHandle_t expected[] = {the.counting, the.mailbox, the.counting, the.mutex[0], NULL};

    xSemaphoreTake(the.mutex[0], 0);
    CHECK(xQueueAddToSet(the.counting, the.set) && xQueueAddToSet(the.mailbox, the.set));
    CHECK(xQueueAddToSet(the.mutex[0], the.set) && xQueueAddToSet(the.queue, the.set));
    xSemaphoreGive(the.counting);
    xQueueOverwrite(the.mailbox, &(uint32_t){1});
    xQueueOverwrite(the.mailbox, &(uint32_t){2});
    xSemaphoreGive(the.counting);
    xSemaphoreGive(the.mutex[0]);
    CHECK(send(the.queue, 1)); /* the set is full, and loses this entry */
    for (size_t i = 0; i < 5; i++)
        CHECK(xQueueSelectFromSet(the.set, 0) == expected[i]);
    interrupt(select_queue);
}

static bool select_and_receive(TickType_t ticks)
{
    return xQueueSelectFromSet(the.set, ticks) == the.queue && receive_item(0);
}

API_CASE(member_wakes_whoever_waits_on_the_set)
{
    CHECK(xQueueAddToSet(the.queue, the.set));
    start(select_and_receive, HIGH, 'a', FOREVER);
    start(select_and_receive, HIGH, 'b', FOREVER);
    CHECK(send(the.queue, 1));
    CHECK_LOG("a");
    CHECK(interrupt(send_item));
    CHECK_LOG("b");
}
