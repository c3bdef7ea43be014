/*
 * A hundred tasks pass numbered messages through every kind of channel, while others come and go.
 * At the end every message has arrived, in order, and all memory is back.
 */
#include "FreeRTOS.h"
#include "message_buffer.h"
#include "semphr.h"
#include "timers.h"

#include "entries.h"
#include "harness.h"

#ifndef SOAK_SECONDS
#define SOAK_SECONDS 10
#endif

enum { CHANNELS = 50, STACK = 256, PATIENCE = 60000, LONGEST_PAUSE = 700, BEAT = 37 };
enum kind { QUEUE, MESSAGES, NOTIFICATION, SEMAPHORE, KINDS };

static struct channel {
    enum kind kind;
    void *object;
    TaskHandle_t consumer;
    volatile uint32_t sent, received;
} channels[CHANNELS];

static SemaphoreHandle_t total_lock;
static volatile uint32_t total, beats, visitors;
static volatile bool stopping;

static uint32_t next_random(uint32_t *state)
{
    *state = *state * 1664525u + 1013904223u;
    return *state >> 8;
}

static void send(struct channel *channel, const uint32_t message[8])
{
    size_t size = 4 + message[0] % 29;

    if (channel->kind == QUEUE)
        CHECK(xQueueSend(channel->object, message, PATIENCE));
    else if (channel->kind == MESSAGES)
        CHECK_EQUAL(xMessageBufferSend(channel->object, message, size, PATIENCE), size);
    else if (channel->kind == NOTIFICATION)
        CHECK(xTaskNotifyGive(channel->consumer));
    else
        CHECK(xSemaphoreGive(channel->object));
}

static void produce(void *argument)
{
    struct channel *channel = argument;
    uint32_t seed = (uint32_t)(channel - channels);

    while (!stopping) {
        for (uint32_t burst = next_random(&seed) % 4; burst > 0; burst--) {
            const uint32_t message[8] = {channel->sent, ~channel->sent};

            send(channel, message);
            channel->sent++;
        }
        vTaskDelay(1 + next_random(&seed) % LONGEST_PAUSE);
    }
    vTaskDelete(NULL);
}

/* The timeout is short, so that wake-ups and timeouts race. */
static bool receive(struct channel *channel, TickType_t ticks)
{
    uint32_t message[8] = {channel->received};
    size_t size;

    switch (channel->kind) {
    case QUEUE:
        if (!xQueueReceive(channel->object, message, ticks))
            return false;
        CHECK_EQUAL(message[1], ~channel->received);
        break;
    case MESSAGES:
        size = xMessageBufferReceive(channel->object, message, sizeof message, ticks);
        if (size == 0)
            return false;
        CHECK_EQUAL(size, 4 + channel->received % 29);
        break;
    case NOTIFICATION:
        return ulTaskNotifyTake(pdFALSE, ticks) != 0;
    default:
        return xSemaphoreTake(channel->object, ticks);
    }
    CHECK_EQUAL(message[0], channel->received);
    return true;
}

static uint32_t count_one(uint32_t value)
{
    CHECK(xSemaphoreTake(total_lock, PATIENCE));
    uint32_t before = total;

    taskYIELD();
    total = before + 1;
    CHECK(xSemaphoreGive(total_lock));
    return value;
}

static void consume(void *argument)
{
    struct channel *channel = argument;
    uint32_t seed = ~(uint32_t)(channel - channels);
    bool secure = channel - channels < 20;

    for (;;) {
        if (!receive(channel, 1 + next_random(&seed) % LONGEST_PAUSE))
            continue;
        if (secure)
            CHECK_EQUAL(add_through(count_one, seed), 2 * seed);
        else
            (void)count_one(0);
        channel->received++;
    }
}

static uint32_t linger(uint32_t value)
{
    vTaskDelay(value % 40);
    return value;
}

/* It is deleted while it waits in a callback, on its own secure stack or a lent one. */
static void visit(void *argument)
{
    if ((uintptr_t)argument % 2 == 0)
        portALLOCATE_SECURE_CONTEXT(512);
    for (;;)
        CHECK_EQUAL(add_through(linger, 1 + (uintptr_t)argument % 39),
                    2 * (1 + (uintptr_t)argument % 39));
}

static void churn(void *unused)
{
    uint32_t seed = 1;

    (void)unused;
    while (!stopping) {
        TaskHandle_t visitor;
        void *block = pvPortMalloc(1 + next_random(&seed) % 3000);
        QueueHandle_t queue = xQueueCreate(1 + next_random(&seed) % 9, 12);

        CHECK(block != NULL && queue != NULL);
        CHECK_EQUAL(xTaskCreate(visit, "visitor", STACK, (void *)(uintptr_t)next_random(&seed),
                                1 + seed % 5, &visitor),
                    pdPASS);
        vTaskDelay(1 + next_random(&seed) % 200);
        vPortFree(block);
        vTaskDelete(visitor);
        vQueueDelete(queue);
        visitors++;
    }
    vTaskDelete(NULL);
}

static void beat(TimerHandle_t timer)
{
    (void)timer;
    beats++;
}

static void open_channel(struct channel *channel, uint32_t number)
{
    channel->kind = (enum kind)(number % KINDS);
    if (channel->kind == QUEUE)
        channel->object = xQueueCreate(2, 32);
    else if (channel->kind == MESSAGES)
        channel->object = xMessageBufferCreate(70);
    else
        channel->object = xSemaphoreCreateCounting(UINT32_MAX, 0);
    CHECK(channel->object != NULL);
    CHECK_EQUAL(
        xTaskCreate(consume, "consumer", STACK, channel, 1 + number % 5, &channel->consumer),
        pdPASS);
    CHECK_EQUAL(xTaskCreate(produce, "producer", STACK, channel, 1 + number / 5 % 5, NULL), pdPASS);
}

static uint32_t close_channel(struct channel *channel)
{
    CHECK(channel->sent > 0);
    CHECK_EQUAL(channel->received, channel->sent);
    vTaskDelete(channel->consumer);
    if (channel->kind == MESSAGES)
        vMessageBufferDelete(channel->object);
    else
        vQueueDelete(channel->object);
    return channel->sent;
}

CASE(no_message_and_no_memory_is_lost)
{
    vTaskPrioritySet(NULL, configMAX_PRIORITIES - 1);
    vTaskDelay(1); /* whatever ran main() is reaped */

    size_t heap = xPortGetFreeHeapSize();
    uint32_t quota = quota_left(), messages = 0;
    TimerHandle_t timer = xTimerCreate("beat", BEAT, pdTRUE, NULL, beat);

    total_lock = xSemaphoreCreateMutex();
    for (uint32_t i = 0; i < CHANNELS; i++)
        open_channel(&channels[i], i);
    CHECK_EQUAL(xTaskCreate(churn, "churn", STACK, NULL, 3, NULL), pdPASS);

    vTaskDelay(1);
    TickType_t start = xTaskGetTickCount();

    CHECK(xTimerStart(timer, 0));
    vTaskDelayUntil(&start, SOAK_SECONDS * 1000);
    CHECK(xTimerDelete(timer, 0));
    stopping = true;
    vTaskDelay(3 * LONGEST_PAUSE);

    for (uint32_t i = 0; i < CHANNELS; i++)
        messages += close_channel(&channels[i]);
    vSemaphoreDelete(total_lock);
    CHECK_EQUAL(total, messages);
    CHECK_EQUAL(beats, (SOAK_SECONDS * 1000 - 1) / BEAT);
    CHECK_EQUAL(xPortGetFreeHeapSize(), heap);
    CHECK_EQUAL(quota_left(), quota);

    test_print_number(messages);
    test_print(" messages, ");
    test_print_number(visitors);
    test_print(" tasks deleted in mid-call\n");
}
