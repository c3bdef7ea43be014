/*
 * The kernel's longest paths, for a single-step trace to measure. Each phase begins with a call to
 * a function of its name, which the trace shows. The program checks that each phase did its work.
 */
#include <stdlib.h>
#include <string.h>

#include "FreeRTOS.h"
#include "event_groups.h"
#include "semphr.h"

enum { CROWD = 1000, ITEM_BYTES = 64, QUIET_TICKS = 64, WAKE_AT = 100, LONG = 100000, GO = 1 };

#define PHASE(name)                                                                                \
    __attribute__((noinline)) static void phase_##name(void)                                       \
    {                                                                                              \
        __asm__ volatile("@ " #name ::: "memory");                                                 \
    }

PHASE(set_up)
PHASE(none_due)
PHASE(one_tick)
PHASE(one_event)
PHASE(items_32)
PHASE(items_64)
PHASE(items_64_unaligned)
PHASE(heap)

static EventGroupHandle_t events;
static QueueHandle_t queue;
static SemaphoreHandle_t mutex;
static TickType_t wake_at;
static volatile uint32_t after_tick, after_event, received;

static void require(int condition)
{
    if (!condition)
        exit(1);
}

static void member(void *unused)
{
    (void)unused;
    vTaskDelay(wake_at - xTaskGetTickCount());
    after_tick++;
    require(xEventGroupWaitBits(events, GO, pdTRUE, pdFALSE, LONG) == GO);
    after_event++;
    vTaskSuspend(NULL);
}

/* There are two of these, so that the rings have neighbours to link. */
static void receiver(void *offset)
{
    uint32_t item[ITEM_BYTES / 4 + 1];

    while (xQueueReceive(queue, (char *)item + (uintptr_t)offset, LONG) == pdTRUE) {
        require(xSemaphoreTake(mutex, LONG) == pdTRUE);
        received++;
        require(xSemaphoreGive(mutex) == pdTRUE);
    }
}

/* The receivers stop at the mutex, lending their priority, until the queue is full. */
static void pass_items(size_t size, uintptr_t offset, void (*phase)(void))
{
    uint32_t item[ITEM_BYTES / 4 + 1] = {0};

    phase_set_up();
    queue = xQueueCreate(1, size);
    received = 0;
    for (int i = 0; i < 2; i++)
        require(xTaskCreate(receiver, "receive", 256, (void *)offset, 3, NULL) == pdPASS);
    phase();
    require(xSemaphoreTake(mutex, 0) == pdTRUE);
    for (uint32_t i = 0; i < 8; i++) {
        require(xQueueSend(queue, (char *)item + offset, LONG) == pdTRUE);
        if (i == 2)
            require(xSemaphoreGive(mutex) == pdTRUE);
    }
    require(received == 8);
}

/* Frees the even blocks and then the odd, so that each of those merges on both sides. */
static void churn_heap(void)
{
    void *blocks[16];

    phase_heap();
    for (size_t i = 0; i < 16; i++)
        require((blocks[i] = pvPortMalloc((size_t)16 << i % 6)) != NULL);
    for (size_t i = 0; i < 16; i++)
        vPortFree(blocks[i < 8 ? 2 * i : 2 * (i - 8) + 1]);
}

static void conductor(void *unused)
{
    (void)unused;
    wake_at = xTaskGetTickCount() + WAKE_AT;
    for (uint32_t i = 0; i < CROWD; i++)
        require(xTaskCreate(member, "member", 96, NULL, 2, NULL) == pdPASS);
    require(wake_at - xTaskGetTickCount() > QUIET_TICKS && after_tick == 0);

    /* Rather than run the idle time between them, take the ticks one after another. */
    phase_none_due();
    while (xTaskGetTickCount() != wake_at - 1) {
        portNVIC_INT_CTRL_REG = 1u << 26;
        __asm__ volatile("dsb\n\tisb" ::: "memory");
    }
    phase_one_tick();
    while (after_tick != CROWD)
        portNVIC_INT_CTRL_REG = 1u << 26;
    phase_one_event();
    (void)xEventGroupSetBits(events, GO);
    require(after_event == CROWD);

    pass_items(32, 0, phase_items_32);
    pass_items(ITEM_BYTES, 0, phase_items_64);
    pass_items(ITEM_BYTES, 1, phase_items_64_unaligned);
    churn_heap();
    exit(0);
}

int main(void)
{
    events = xEventGroupCreate();
    mutex = xSemaphoreCreateMutex();
    require(xTaskCreate(conductor, "conduct", 512, NULL, 1, NULL) == pdPASS);
    vTaskStartScheduler();
    return 1;
}
