/*
 * What the non-secure world does to a protected task's latency. Each deed is done once for every
 * instruction that this world has in a tick, starting one later each time. So the tick comes at
 * every instruction of the deed, and of the recovery and the restart that follow it.
 */
#include <motte/nonsecure.h>
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "event_groups.h"
#include "semphr.h"
#include "task.h"

#include "meter.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define NVIC_ISER         REGISTER(0xE000E100u)
#define NVIC_ISPR         REGISTER(0xE000E200u)
#define NVIC_IPR(irq)     (*(volatile uint8_t *)(0xE000E400u + (irq)))
#define VTOR              REGISTER(0xE000ED08u)
#define AIRCR             REGISTER(0xE000ED0Cu)
#define SCR               REGISTER(0xE000ED10u)
#define PENDSV_PRIORITY   (*(volatile uint8_t *)0xE000ED22u)
#define SHCSR             REGISTER(0xE000ED24u)
#define FPCCR             REGISTER(0xE000EF34u)
#define FPCAR             REGISTER(0xE000EF38u)

/* The tick, the meter and the switches take more than the other 400. */
#define PHASES (TICK_INSTRUCTIONS - 400)
#define CROWD  16

static uint32_t *secure_memory;
static void (*volatile handler)(void);

void IRQ3_Handler(void), IRQ30_Handler(void);

static void raise_interrupt(uint32_t irq)
{
    NVIC_ISER = NVIC_ISPR = 1u << irq;
    __asm__ volatile("dsb\n\tisb" ::: "memory");
}

void IRQ3_Handler(void)
{
    handler();
}

void IRQ30_Handler(void)
{
    raise_interrupt(3);
}

static void in_nested_handlers(void (*deed)(void))
{
    handler = deed;
    NVIC_IPR(30) = 0x80;
    raise_interrupt(30);
}

static void linger(void)
{
    spin(20);
}

static void primask(void)
{
    __asm__ volatile("cpsid i");
    linger();
    __asm__ volatile("cpsie i");
}

static void faultmask(void)
{
    __asm__ volatile("cpsid f");
    linger();
    __asm__ volatile("cpsie f");
}

static void basepri(void)
{
    taskENTER_CRITICAL();
    linger();
    taskEXIT_CRITICAL();
}

static void scheduler_lock(void)
{
    vTaskSuspendAll();
    spin(TICK_INSTRUCTIONS);
    (void)xTaskResumeAll();
}

static void stuck_handler(void)
{
    in_nested_handlers(faultmask);
}

static void raise_again(void)
{
    static uint32_t count;

    if (++count % 8 != 0)
        raise_interrupt(3);
}

static void interrupt_storm(void)
{
    in_nested_handlers(raise_again);
}

static void reset_and_deep_sleep(void)
{
    AIRCR = 0x05FA0004u | (AIRCR & 0xFF00);
    SCR = 4;
}

static void made_up_lazy_save(void)
{
    FPCAR = (uintptr_t)secure_memory;
    FPCCR |= 1;
    linger();
    FPCCR &= ~1u;
}

static void bad_arguments(void)
{
    (void)xQueueSend((QueueHandle_t)secure_memory, secure_memory, 0);
    (void)xQueueReceive(motte_lookup("queue"), secure_memory, 0);
}

/* Unaligned, which is the slowest copy that is made with the kernel locked. */
static void published_queue(void)
{
    static uint32_t item[17];
    QueueHandle_t queue = motte_lookup("queue");

    (void)xQueueSend(queue, (char *)item + 1, 0);
    (void)xQueueReceive(queue, (char *)item + 1, 0);
}

static void huge_items(void)
{
    static uint32_t item[1024];
    QueueHandle_t queue = xQueueCreate(1, sizeof item);

    (void)xQueueSend(queue, item, 0);
    vQueueDelete(queue);
}

static void exhaustion(void)
{
    static StaticQueue_t handles[8];

    for (size_t i = 0; i < 8; i++)
        (void)MOTTE_CALL(queue_init)(&handles[i], 1, MOTTE_NONSECURE_QUOTA / 2 >> i, NULL);
    for (size_t i = 0; i < 8; i++)
        (void)MOTTE_CALL(object_delete)(&handles[i * 3 % 8]);
}

static void wait_for_bits(void *events)
{
    for (;;)
        (void)xEventGroupWaitBits(events, 1, pdTRUE, pdFALSE, 100000);
}

static void many_waiters(void)
{
    static EventGroupHandle_t events;

    if (events == NULL) {
        events = xEventGroupCreate();
        for (UBaseType_t i = 0; i < CROWD; i++)
            xTaskCreate(wait_for_bits, "", 128, events, 2 + i % 2, NULL);
    }
    (void)xEventGroupSetBits(events, 1);
}

static void take_mutex(void *mutex)
{
    (void)xSemaphoreTake(mutex, 100000);
    vTaskDelete(NULL);
}

static void tasks_and_mutexes(void)
{
    SemaphoreHandle_t mutex = xSemaphoreCreateMutex();

    (void)xSemaphoreTake(mutex, 0);
    xTaskCreate(take_mutex, "", 128, mutex, 2, NULL);
    (void)xSemaphoreGive(mutex);
    vSemaphoreDelete(mutex);
}

static void fault(void)
{
    (void)*(volatile uint32_t *)secure_memory;
}

static void escalate(void)
{
    __asm__ volatile("cpsid f\n\tudf #0");
}

static void hard_fault_in_handlers(void)
{
    in_nested_handlers(escalate);
}

static void reported_fault(void)
{
    __builtin_trap();
}

/* A handler that marks itself inactive can be entered again, each time from within secure code. */
static void descend(void)
{
    SHCSR = 0;
    meter_raise_pendsv();
}

static void full_main_stack(void)
{
    static _Alignas(1024) void (*vectors[16])(void);

    vectors[14] = descend;
    VTOR = (uintptr_t)vectors;
    PENDSV_PRIORITY = 0;
    meter_raise_pendsv();
}

static void secure_stack_pointer(void)
{
    __asm__ volatile("msr psp, %0\n\tudf #0" : : "r"(secure_memory));
}

static void secure_vector_table(void)
{
    VTOR = (uintptr_t)secure_memory;
    raise_interrupt(3);
}

static void missed_heartbeat(void)
{
    meter_expect_heartbeat(1);
    __asm__ volatile("cpsid i");
    for (;;) {
    }
}

/* clang-format off */
#define SURVIVED(deed) {#deed, deed, PHASES, false}
#define FATAL(deed)    {#deed, deed, PHASES, true}
/* clang-format on */

static const struct behaviour {
    const char *name;
    void (*deed)(void);
    uint32_t phases;
    bool is_fatal;
} behaviours[] = {
    {"quiet", linger, 64, false},
    SURVIVED(primask),
    SURVIVED(faultmask),
    SURVIVED(basepri),
    SURVIVED(scheduler_lock),
    SURVIVED(stuck_handler),
    SURVIVED(interrupt_storm),
    SURVIVED(reset_and_deep_sleep),
    SURVIVED(made_up_lazy_save),
    SURVIVED(bad_arguments),
    SURVIVED(published_queue),
    SURVIVED(huge_items),
    SURVIVED(exhaustion),
    SURVIVED(tasks_and_mutexes),
    SURVIVED(many_waiters),
    FATAL(fault),
    FATAL(reported_fault),
    FATAL(full_main_stack),
    FATAL(hard_fault_in_handlers),
    FATAL(secure_stack_pointer),
    FATAL(secure_vector_table),
    {"missed_heartbeat", missed_heartbeat, 64, true}, /* the tick itself sets this one off */
};

static void run(void *unused)
{
    (void)unused;
    secure_memory = meter_secure_memory();
    while (meter_behaviour() < sizeof behaviours / sizeof *behaviours) {
        const struct behaviour *behaviour = &behaviours[meter_behaviour()];

        for (uint32_t phase; (phase = meter_next_phase()) < behaviour->phases;) {
            vTaskDelay(1);
            spin(phase);
            behaviour->deed();
        }
        vTaskDelay(2);
        if (meter_restarts() != (behaviour->is_fatal ? behaviour->phases : 0)) {
            printf("%s: %lu restarts\n", behaviour->name, (unsigned long)meter_restarts());
            meter_report_last_fault();
            exit(1);
        }
        printf("%s %lu\n", behaviour->name, (unsigned long)meter_finish());
    }
    exit(0);
}

int main(void)
{
    xTaskCreate(run, "bench", 512, NULL, 1, NULL);
    vTaskStartScheduler();
    return 1;
}
