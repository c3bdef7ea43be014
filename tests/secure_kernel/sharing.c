/* Both worlds together: published objects, blocking entry functions, and the secure side's own. */
#include "suite.h"

/* A protected task answers each request with its double. */
CASE(w1_queues_work_in_both_directions)
{
    QueueHandle_t requests = motte_lookup("requests"), replies = motte_lookup("replies");

    for (uint32_t request = 0, reply; request < 200; request++) {
        CHECK(xQueueSend(requests, &request, 0));
        CHECK(xQueueReceive(replies, &reply, 0) && reply == 2 * request); /* it ran at once */
    }
    check_all_is_well();
}

static volatile uint32_t sent;

static void send_from_handler(void)
{
    uint32_t request = 21;

    sent += xQueueSendFromISR(motte_lookup("requests"), &request, NULL) == pdPASS;
    CHECK_EQUAL(uxQueueMessagesWaitingFromISR(motte_lookup("replies")), 1);
}

CASE(w1_protected_task_preempts_the_handler_that_woke_it)
{
    uint32_t reply;

    irq_attach(IRQ_SOFTWARE, 0x40, send_from_handler);
    irq_raise(IRQ_SOFTWARE);
    CHECK(sent == 1 && xQueueReceive(motte_lookup("replies"), &reply, 0) && reply == 42);
}

CASE(published_objects_allow_only_their_rights)
{
    QueueHandle_t in = motte_lookup("in"), out = motte_lookup("out");
    SemaphoreHandle_t semaphore = motte_lookup("semaphore");
    EventGroupHandle_t events = motte_lookup("events");
    MessageBufferHandle_t messages = motte_lookup("messages");
    uint32_t item = 1;

    CHECK(xQueueSend(in, &item, 0) && !xQueueReceive(in, &item, 0) && !xQueuePeek(in, &item, 0));
    CHECK(!xQueueSend(out, &item, 0) && xQueuePeek(out, &item, 0) && item == 77);
    CHECK(xSemaphoreGive(semaphore) && !xSemaphoreTake(semaphore, 0));
    (void)xEventGroupSetBits(events, 1);
    (void)xEventGroupClearBits(events, 1);
    CHECK_EQUAL(xEventGroupWaitBits(events, 1, pdTRUE, pdFALSE, 0), 0);
    CHECK_EQUAL(xMessageBufferSend(messages, "abc", 3, 0), 3);
    CHECK_EQUAL(xMessageBufferReceive(messages, &item, sizeof item, 0), 0);

    CHECK(!xQueueReset(in) && !xQueueReset(out) && !xMessageBufferReset(messages));
    CHECK(!xQueueAddToSet(motte_lookup("empty"), xQueueCreateSet(4)));
    vQueueDelete(in);
    vEventGroupDelete(events);
    vMessageBufferDelete(messages);
    CHECK(MOTTE_CALL(events_init)(in) != MOTTE_OK);

    CHECK(motte_lookup("private") == NULL && motte_lookup("") == NULL && motte_lookup("i") == NULL);
    CHECK(motte_lookup("a name that is far longer than any that can be published") == NULL);
    CHECK(secure_serve(0));
    check_all_is_well();
}

CASE(publishing_refuses_what_cannot_be_shared)
{
    CHECK(motte_lookup("mutex") == NULL && motte_lookup("7") != NULL);
    CHECK(!secure_serve(0));
}

CASE(published_objects_outlive_a_restart)
{
    QueueHandle_t queue = motte_lookup("both");
    uint32_t life = secure_failures(), item;

    CHECK(life == 0 || (xQueueReceive(queue, &item, 0) && item == life - 1));
    if (life < 3) {
        CHECK(xQueueSend(queue, &life, 0));
        read_secure_memory();
    }
}

FAULTING_CASE(published_objects_cannot_be_deleted, "published object cannot be deleted")
{
    vTaskDelay(10);
}

static volatile uint32_t answers;

static void wait_in_entry(void *unused)
{
    (void)unused;
    answers += secure_serve(portMAX_DELAY);
    vTaskDelete(NULL);
}

static void try_to_wait_in_handler(void)
{
    answers += 1000 + secure_serve(portMAX_DELAY);
}

/* The entry function receives from a queue, with the timeout that it is given. */
CASE(c9_entry_functions_block_only_their_task)
{
    TickType_t before = xTaskGetTickCount();

    CHECK(secure_serve(5) == 0 && xTaskGetTickCount() - before >= 5);
    start_task(wait_in_entry, 0, 3);
    start_task(wait_in_entry, 0, 3);
    vTaskDelete(start_task(wait_in_entry, 0, 4));
    check_all_is_well();
    for (uint32_t item = 10; item <= 20; item += 10)
        CHECK(xQueueSend(motte_lookup("in"), &item, 0));
    CHECK_EQUAL(answers, 30);

    irq_attach(IRQ_SOFTWARE, 0x80, try_to_wait_in_handler);
    irq_raise(IRQ_SOFTWARE);
    taskENTER_CRITICAL();
    answers += secure_serve(portMAX_DELAY);
    taskEXIT_CRITICAL();
    CHECK_EQUAL(answers, 1030);
}

CASE(secure_timers_run_in_the_secure_world_across_a_restart)
{
    uint32_t before = secure_serve(0);

    vTaskDelay(21);
    CHECK(secure_serve(0) - before >= 10 && secure_serve(0) - before <= 11);
    if (secure_failures() == 0)
        read_secure_memory();
}

CASE(secure_and_nonsecure_tasks_share_a_priority)
{
    uint32_t before = secure_serve(0);

    spin(10 * INSTRUCTIONS_PER_TICK);
    CHECK(secure_serve(0) > before);
    vTaskPrioritySet(NULL, TEST_PRIORITY + 1);
    before = secure_serve(0);
    spin(10 * INSTRUCTIONS_PER_TICK);
    CHECK_EQUAL(secure_serve(0), before);
}

CASE(protected_tasks_share_a_mutex_among_themselves)
{
    vTaskDelay(20);
    CHECK(secure_serve(0));
}

FAULTING_CASE(mutex_shared_with_a_protected_task_is_refused, "shared between a protected task")
{
    vTaskDelay(10);
}

/* The interrupt wakes a protected task, while this world has everything masked. */
CASE(i1_secure_interrupt_wakes_a_protected_task)
{
    __asm__ volatile("cpsid if");
    for (uint32_t i = 1; i <= 100; i++) {
        spin(i * 7);
        CHECK_EQUAL(secure_serve(0x40), 2 * i - 1);
        CHECK_EQUAL(secure_serve(0x7E), 2 * i);
    }
}

FAULTING_CASE(i3_secure_interrupt_above_the_lock_is_reported, "interrupt 29.*more urgent")
{
    (void)secure_serve(0x20);
}

FAULTING_CASE(i3_secure_interrupt_below_the_tick_is_reported, "interrupt 29.*0x40 to 0x7E")
{
    (void)secure_serve(0x80);
}

/* A protected task prints while a common one has half a line in its buffer. */
#if __has_include(<picolibc.h>) /* its streams have no buffers */
#define BOTH_LINES "\\Acommon beginsprotected 1.5\\n and ends\\n"
#else
#define BOTH_LINES "\\Aprotected 1.5\\ncommon begins and ends\\n"
#endif

CASE_PRINTING(protected_task_has_its_own_stdout, BOTH_LINES)
{
    vTaskDelay(40);
    CHECK_EQUAL(secure_serve(0), 2);
}
