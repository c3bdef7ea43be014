/* The ceiling, the vectors, and interrupts that come before the first task. */
#include <string.h>

#include "FreeRTOS.h"
#include "queue.h"
#include "semphr.h"
#include "stream_buffer.h"
#include "task.h"

#include "harness.h"

#define IRQ  30
#define VTOR (*(const uint32_t *volatile *)0xE000ED08u)
enum { PENDSV = 14, VECTORS = 16 + 124 };

uint8_t priority_mask = 0xFF;

static void (*on_interrupt)(void);
static SemaphoreHandle_t semaphore;
static void *object;

void IRQ30_Handler(void);
void IRQ30_Handler(void)
{
    on_interrupt();
}

static void interrupt_with(void (*handler)(void), uint8_t priority)
{
    on_interrupt = handler;
    ((volatile uint8_t *)0xE000E400u)[IRQ] = priority;
    *(volatile uint32_t *)0xE000E100u = 1u << IRQ;
    *(volatile uint32_t *)0xE000E200u = 1u << IRQ;
    __asm__ volatile("dsb\n\tisb" ::: "memory");
}

static void give_and_yield(void)
{
    CHECK(xSemaphoreGiveFromISR(semaphore, NULL));
    portYIELD_FROM_ISR(pdTRUE);
}

static void pass(void *unused)
{
    (void)unused;
    vTaskDelay(1);
    test_pass();
}

static void start_with(TaskFunction_t task)
{
    CHECK(xTaskCreate(task, "first", 256, NULL, 1, NULL) == pdPASS);
    vTaskStartScheduler();
    CHECK(!"the scheduler returned");
}

FAULTING_CASE_IN_MAIN(i2_ceiling_that_merges_with_level_0_is_refused, "comes out as level 0")
{
    priority_mask = 0xE0;
    start_with(pass);
}

FAULTING_CASE_IN_MAIN(i2_ceiling_in_bits_that_the_chip_lacks_is_refused,
                      "bits that this chip lacks")
{
    priority_mask = 0xC0;
    start_with(pass);
}

CASE_IN_MAIN(i2_same_ceiling_is_sound_with_one_more_bit)
{
    priority_mask = 0xF0;
    start_with(pass);
}

static volatile bool taken;

static void note(void)
{
    taken = true;
}

CASE(i2_critical_section_holds_off_the_ceiling_and_no_more)
{
    taskENTER_CRITICAL();
    interrupt_with(note, configMAX_SYSCALL_INTERRUPT_PRIORITY);
    CHECK(!taken);
    taskEXIT_CRITICAL();
    CHECK(taken);

    taken = false;
    taskENTER_CRITICAL();
    interrupt_with(note, configMAX_SYSCALL_INTERRUPT_PRIORITY - 0x10);
    CHECK(taken);
    taskEXIT_CRITICAL();
}

CASE(i3_call_from_the_ceiling_is_accepted)
{
    semaphore = xSemaphoreCreateBinary();
    interrupt_with(give_and_yield, configMAX_SYSCALL_INTERRUPT_PRIORITY);
    CHECK(xSemaphoreTake(semaphore, 0));
}

/* A secure kernel masks every non-secure interrupt during a call, so there none is too urgent. */
#if !MOTTE_LAYOUT_SECURE_KERNEL
#define ABOVE_CEILING(name, setup, call)                                                           \
    static void call_##name(void)                                                                  \
    {                                                                                              \
        (void)(call);                                                                              \
    }                                                                                              \
    FAULTING_CASE(i3_##name##_from_above_the_ceiling_is_reported,                                  \
                  "interrupt 30, task \"test\".*more urgent than configMAX_SYSCALL")               \
    {                                                                                              \
        object = (setup);                                                                          \
        interrupt_with(call_##name, configMAX_SYSCALL_INTERRUPT_PRIORITY - 0x10);                  \
    }

ABOVE_CEILING(give, xSemaphoreCreateBinary(), xSemaphoreGiveFromISR(object, NULL))
ABOVE_CEILING(take, xSemaphoreCreateBinary(), xSemaphoreTakeFromISR(object, NULL))
ABOVE_CEILING(send, xQueueCreate(1, 1), xQueueSendFromISR(object, "", NULL))
ABOVE_CEILING(receive, xQueueCreate(1, 1), xQueueReceiveFromISR(object, (char[1]){0}, NULL))
ABOVE_CEILING(stream, xStreamBufferCreate(4, 1), xStreamBufferSendFromISR(object, "", 1, NULL))
ABOVE_CEILING(notify, xTaskGetCurrentTaskHandle(), xTaskNotifyFromISR(object, 1, eSetBits, NULL))
ABOVE_CEILING(resume, xTaskGetCurrentTaskHandle(), xTaskResumeFromISR(object))
#else
CASE(i3_secure_kernel_takes_calls_from_any_priority)
{
    (void)object;
    semaphore = xSemaphoreCreateBinary();
    interrupt_with(give_and_yield, 0);
    CHECK(xSemaphoreTake(semaphore, 0));
}
#endif

static uint32_t *move_vectors(void)
{
    static uint32_t vectors[VECTORS] __attribute__((aligned(1024)));

    VTOR = memcpy(vectors, VTOR, sizeof vectors);
    return vectors;
}

CASE_IN_MAIN(i3_vector_table_may_move)
{
    (void)move_vectors();
    start_with(pass);
}

FAULTING_CASE_IN_MAIN(i3_missing_vector_is_reported, "does not point at Motte's PendSV_Handler")
{
    move_vectors()[PENDSV] = (uintptr_t)note;
    start_with(pass);
}

static void take_three(void *unused)
{
    CHECK_EQUAL(uxSemaphoreGetCount(semaphore), 3);
    pass(unused);
}

/* With no task yet, with one that is ready, and pending until the scheduler opens the mask. */
CASE_IN_MAIN(i3_yield_before_the_first_task_is_harmless)
{
    semaphore = xSemaphoreCreateCounting(3, 0);
    interrupt_with(give_and_yield, 0x80);
    CHECK(xTaskCreate(take_three, "taker", 256, NULL, 2, NULL) == pdPASS);
    interrupt_with(give_and_yield, 0x80);
    CHECK_EQUAL(uxSemaphoreGetCount(semaphore), 2);
    portDISABLE_INTERRUPTS();
    interrupt_with(give_and_yield, 0x80);
    start_with(pass);
}

static void check_time_starts_now(void *unused)
{
    CHECK(xTaskGetTickCount() <= (MOTTE_LAYOUT_SECURE_KERNEL ? 3 : 0)); /* its clock runs already */
    pass(unused);
}

/* A vendor's library often starts SysTick for delays of its own. */
CASE_IN_MAIN(i3_tick_before_the_first_task_is_harmless)
{
    for (int i = 0; i < 10; i++) {
        *(volatile uint32_t *)0xE000ED04u = 1u << 26;
        __asm__ volatile("dsb\n\tisb" ::: "memory");
    }
    start_with(check_time_starts_now);
}
