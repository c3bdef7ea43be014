/* Faults that FreeRTOS's standard demo tasks brought out, each cut down to its cause. */
#include "FreeRTOS.h"
#include "stream_buffer.h"
#include "task.h"

#include "harness.h"

#define TIMER0(offset) (*(volatile uint32_t *)(0x40000000u + (offset)))
enum { CTRL = 0, VALUE = 4, RELOAD = 8, CLEAR = 12, RUN = 1, INTERRUPT = 8 };

static void enable_interrupt(uint32_t number, uint8_t priority)
{
    ((volatile uint8_t *)0xE000E400u)[number] = priority;
    *(volatile uint32_t *)0xE000E100u = 1u << number;
}

static TaskHandle_t waiter;
static volatile uint32_t wakes;

void IRQ30_Handler(void);
void IRQ30_Handler(void)
{
    BaseType_t woken = pdFALSE;

    vTaskNotifyGiveFromISR(waiter, &woken);
    portYIELD_FROM_ISR(woken);
}

static void count_wakes(void *unused)
{
    (void)unused;
    while (ulTaskNotifyTake(pdTRUE, portMAX_DELAY))
        wakes++;
}

/* PRIS can rank the lowest non-secure priorities below a secure kernel's switch. */
CASE(lowest_interrupt_switches_on_return)
{
    CHECK(xTaskCreate(count_wakes, "waiter", 256, NULL, TEST_PRIORITY + 1, &waiter) == pdPASS);
    for (uint32_t i = 1; i <= 16; i++) {
        enable_interrupt(30, (uint8_t)(0x100 - i));
        *(volatile uint32_t *)0xE000E200u = 1u << 30;
        __asm__ volatile("dsb\n\tisb" ::: "memory");
        CHECK_EQUAL(wakes, i);
    }
}

static StreamBufferHandle_t stream;
static volatile uint32_t passages;

/* It leaves the stream as empty as it found it, with both indices moved. */
void IRQ3_Handler(void);
void IRQ3_Handler(void)
{
    char bytes[5] = {0};

    CHECK_EQUAL(xStreamBufferSendFromISR(stream, bytes, sizeof bytes, NULL), sizeof bytes);
    CHECK_EQUAL(xStreamBufferReceiveFromISR(stream, bytes, sizeof bytes, NULL), sizeof bytes);
    TIMER0(RELOAD) = 300 + ++passages % 251;
    TIMER0(CLEAR) = 1;
}

CASE(onlooker_sees_a_true_fill)
{
    stream = xStreamBufferCreate(20, 1);
    enable_interrupt(3, 0x80);
    TIMER0(RELOAD) = 300;
    TIMER0(CTRL) = RUN | INTERRUPT;
    while (passages < 2000) {
        CHECK_EQUAL(xStreamBufferBytesAvailable(stream), 0);
        CHECK_EQUAL(xStreamBufferSpacesAvailable(stream), 20);
    }
}

#define CROWD 100

/* In counts of the timer, for which the scheduler is held. */
static uint32_t time_walks_with_more_tasks(void)
{
    static TaskStatus_t statuses[2 * CROWD + 4];

    for (int i = 0; i < CROWD; i++)
        CHECK(xTaskCreate(count_wakes, "crowd", 64, NULL, 0, NULL) == pdPASS);

    uint32_t start = TIMER0(VALUE);

    CHECK(xTaskGetHandle("nobody") == NULL);
    CHECK(xTaskGetHandle("test") == xTaskGetCurrentTaskHandle());
    CHECK_EQUAL(uxTaskGetSystemState(statuses, 2 * CROWD + 4, NULL), uxTaskGetNumberOfTasks());
    return start - TIMER0(VALUE);
}

CASE(finding_a_task_takes_linear_time)
{
    TIMER0(RELOAD) = UINT32_MAX;
    TIMER0(CTRL) = RUN;

    uint32_t once = time_walks_with_more_tasks(), twice = time_walks_with_more_tasks();

    CHECK(twice > once && twice < once / 4 * 9);
}
