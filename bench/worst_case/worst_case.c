/*
 * The kernel's longest paths, for a single-step trace to measure. Each phase begins with a call to a
 * function of its name, which the trace shows. The program checks that each phase did its work.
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
PHASE(items)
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

/* Two of these, so that the rings have neighbours to link. One of each pair's buffers is unaligned. */
static void receiver(void *offset)
{
    uint32_t item[ITEM_BYTES / 4 + 1];

    while (xQueueReceive(queue, (char *)item + (uintptr_t)offset, LONG) == pdTRUE) {
        require(xSemaphoreTake(mutex, LONG) == pdTRUE);
        received++;
        require(xSemaphoreGive(mutex) == pdTRUE);
    }
}

static void pass_items(void)
{
    uint32_t item[ITEM_BYTES / 4 + 1] = {0};

    require(xTaskCreate(receiver, "aligned", 256, (void *)0, 3, NULL) == pdPASS);
    require(xTaskCreate(receiver, "loose", 256, (void *)1, 3, NULL) == pdPASS);
    phase_items();
    require(xSemaphoreTake(mutex, 0) == pdTRUE);
    for (uint32_t i = 0; i < 8; i++) {
        require(xQueueSend(queue, (char *)item + i % 2, LONG) == pdTRUE);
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

    phase_set_up();
    pass_items();
    churn_heap();
    exit(0);
}

int main(void)
{
    events = xEventGroupCreate();
    queue = xQueueCreate(1, ITEM_BYTES);
    mutex = xSemaphoreCreateMutex();
    require(xTaskCreate(conductor, "conduct", 512, NULL, 1, NULL) == pdPASS);
    vTaskStartScheduler();
    return 1;
}
