/* The secure halves of sharing.c and fuzz.c. */
#include <errno.h>
#include <stdio.h>

#include "suite.h"

#define BOTH (MOTTE_RIGHT_SEND | MOTTE_RIGHT_RECEIVE)

static QueueHandle_t in, out;
static SemaphoreHandle_t semaphore;
static EventGroupHandle_t events;
static MessageBufferHandle_t messages;
static volatile uint32_t count;

static void *publish(const char *name, void *object, uint32_t rights)
{
    CHECK(motte_publish(name, object, rights));
    return object;
}

static uint32_t read_count(uint32_t unused)
{
    (void)unused;
    return count;
}

static void answer(void *unused)
{
    (void)unused;
    for (uint32_t item; xQueueReceive(in, &item, portMAX_DELAY);) {
        item *= 2;
        CHECK(xQueueSend(out, &item, 0));
    }
    CHECK(false);
}

static void start_answering(void)
{
    in = publish("requests", xQueueCreate(1, 4), MOTTE_RIGHT_SEND);
    out = publish("replies", xQueueCreate(1, 4), MOTTE_RIGHT_RECEIVE);
    start_task(answer, 0, MOTTE_PROTECTED_PRIORITY(0));
}

SETUP(w1_queues_work_in_both_directions)
{
    start_answering();
}

SETUP(w1_protected_task_preempts_the_handler_that_woke_it)
{
    start_answering();
}

static void publish_one_of_each(uint32_t rights)
{
    const uint32_t item = 77;

    in = publish("in", xQueueCreate(2, 4), MOTTE_RIGHT_SEND);
    out = publish("out", xQueueCreate(2, 4), MOTTE_RIGHT_RECEIVE);
    semaphore = publish("semaphore", xSemaphoreCreateCounting(3, 0), rights);
    events = publish("events", xEventGroupCreate(), rights);
    messages = publish("messages", xMessageBufferCreate(32), rights);
    (void)publish("empty", xQueueCreate(1, 64), BOTH);
    CHECK(xQueueSend(out, &item, 0));
}

static uint32_t all_arrived(uint32_t item)
{
    return xQueueReceive(in, &item, 0) && item == 1 && uxQueueMessagesWaiting(out) == 1 &&
           uxSemaphoreGetCount(semaphore) == 1 && xEventGroupGetBits(events) == 1 &&
           xMessageBufferReceive(messages, &item, sizeof item, 0) == 3;
}

SETUP(published_objects_allow_only_their_rights)
{
    publish_one_of_each(MOTTE_RIGHT_SEND);
    service = all_arrived;
}

static uint32_t publish_late(uint32_t unused)
{
    (void)unused;
    return motte_publish("late", xSemaphoreCreateBinary(), BOTH);
}

static void tick_over(TimerHandle_t timer)
{
    (void)timer;
    CHECK(TEST_TARGET(tt, &count) & TT_SECURE);
    count++;
}

static void doze(void *unused)
{
    (void)unused;
    vTaskSuspend(NULL);
}

SETUP(publishing_refuses_what_cannot_be_shared)
{
    static const char names[][2] = {"0", "1", "2", "3", "4", "5", "6", "7", "8"};

    semaphore = xSemaphoreCreateBinary();
    CHECK(!motte_publish("mutex", xSemaphoreCreateMutex(), BOTH));
    CHECK(!motte_publish("set", xQueueCreateSet(1), BOTH));
    CHECK(!motte_publish("task", start_task(doze, 0, 1), BOTH));
    CHECK(!motte_publish("timer", xTimerCreate("", 1, pdFALSE, NULL, tick_over), BOTH));
    CHECK(!motte_publish("large", xQueueCreate(1, 65), BOTH));
    CHECK(!motte_publish("rights", semaphore, 4) && !motte_publish("nothing", NULL, BOTH));
    CHECK(!motte_publish("a name of thirty-two characters.", semaphore, BOTH));
    for (uint32_t i = 0; i <= MOTTE_PUBLISHED_OBJECTS; i++) {
        CHECK_EQUAL(motte_publish(names[i], semaphore, BOTH), i < MOTTE_PUBLISHED_OBJECTS);
        CHECK(!motte_publish(names[i], semaphore, BOTH));
    }
    service = publish_late;
}

SETUP(published_objects_outlive_a_restart)
{
    (void)publish("both", xQueueCreate(1, 4), BOTH);
}

static void delete_queue(void *queue)
{
    vQueueDelete(queue);
    CHECK(false);
}

SETUP(published_objects_cannot_be_deleted)
{
    start_task(delete_queue, (uintptr_t)publish("both", xQueueCreate(1, 4), BOTH), 1);
}

static uint32_t receive(uint32_t ticks)
{
    uint32_t item;

    return xQueueReceive(in, &item, ticks) ? item : 0;
}

SETUP(c9_entry_functions_block_only_their_task)
{
    publish_one_of_each(0);
    service = receive;
}

SETUP(secure_timers_run_in_the_secure_world_across_a_restart)
{
    CHECK(xTimerStart(xTimerCreate("", 2, pdTRUE, NULL, tick_over), 0));
    service = read_count;
}

static void count_for_ever(void *unused)
{
    (void)unused;
    for (;;)
        count++;
}

SETUP(secure_and_nonsecure_tasks_share_a_priority)
{
    start_task(count_for_ever, 0, TEST_PRIORITY);
    service = read_count;
}

static void take_after(void *ticks)
{
    vTaskDelay((uintptr_t)ticks);
    CHECK(xSemaphoreTake(semaphore, portMAX_DELAY));
    vTaskDelay(3);
    count += uxTaskPriorityGet(NULL) == MOTTE_PROTECTED_PRIORITY(1);
    CHECK(xSemaphoreGive(semaphore));
    vTaskDelete(NULL);
}

static uint32_t both_ran_at_the_higher_priority(uint32_t unused)
{
    (void)unused;
    return count == 2;
}

SETUP(protected_tasks_share_a_mutex_among_themselves)
{
    semaphore = xSemaphoreCreateMutex();
    start_task(take_after, 1, MOTTE_PROTECTED_PRIORITY(0));
    start_task(take_after, 2, MOTTE_PROTECTED_PRIORITY(1));
    service = both_ran_at_the_higher_priority;
}

SETUP(mutex_shared_with_a_protected_task_is_refused)
{
    semaphore = xSemaphoreCreateMutex();
    start_task(take_after, 1, configMAX_PRIORITIES - 1);
    start_task(take_after, 4, MOTTE_PROTECTED_PRIORITY(1));
}

static void give_from_handler(void)
{
    BaseType_t woken = pdFALSE;

    CHECK(xSemaphoreGiveFromISR(semaphore, &woken) && woken);
    portYIELD_FROM_ISR(woken);
}

static void count_gives(void *unused)
{
    (void)unused;
    while (xSemaphoreTake(semaphore, portMAX_DELAY))
        count++;
}

static uint32_t interrupt_at(uint32_t priority)
{
    irq_enable(IRQ_SECURE, (uint8_t)priority);
    irq_raise(IRQ_SECURE);
    return count;
}

#define INTERRUPT_SETUP(name)                                                                      \
    SETUP(name)                                                                                    \
    {                                                                                              \
        semaphore = xSemaphoreCreateBinary();                                                      \
        start_task(count_gives, 0, MOTTE_PROTECTED_PRIORITY(0));                                   \
        on_secure_interrupt = give_from_handler;                                                   \
        service = interrupt_at;                                                                    \
    }

INTERRUPT_SETUP(i1_secure_interrupt_wakes_a_protected_task)
INTERRUPT_SETUP(i3_secure_interrupt_above_the_lock_is_reported)
INTERRUPT_SETUP(i3_secure_interrupt_below_the_tick_is_reported)

static void print_in_two_halves(void *unused)
{
    (void)unused;
    printf("common %s", "begins");
    errno = EDOM;
    vTaskDelay(20);
    CHECK_EQUAL(errno, EDOM);
    printf(" and %s\n", "ends");
    count++;
    vTaskDelete(NULL);
}

static void print_in_between(void *unused)
{
    (void)unused;
    vTaskDelay(10);
    errno = ERANGE;
    printf("protected %d.%d\n", 1, 5);
    count++;
    vTaskDelete(NULL);
}

SETUP(protected_task_has_its_own_stdout)
{
    start_task(print_in_two_halves, 0, configMAX_PRIORITIES - 1);
    start_task(print_in_between, 0, MOTTE_PROTECTED_PRIORITY(0));
    service = read_count;
}

/* So that the random calls meet a protected task at the published objects, at any point. */
static void use_published_objects(void *unused)
{
    (void)unused;
    for (uint32_t item = 0;; vTaskDelay(1)) {
        if (verifying)
            continue;
        (void)xQueueReceive(in, &item, 0);
        (void)xQueueSend(out, &item, 0);
        (void)xSemaphoreGive(semaphore);
        (void)xEventGroupSetBits(events, 1u << count++ % 4);
    }
}

static enum motte_recovery pause_heartbeat(const struct motte_fault *fault)
{
    (void)fault;
    motte_expect_heartbeat(0);
    return MOTTE_RECOVERY_RESTART;
}

SETUP(random_gateway_calls)
{
    publish_one_of_each(BOTH);
    start_task(use_published_objects, 0, MOTTE_PROTECTED_PRIORITY(0));
    on_failure = pause_heartbeat;
}
