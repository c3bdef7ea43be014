/* The non-secure side: an ordinary FreeRTOS task that sends set-points, and misbehaves in turn. */
#include <motte/nonsecure.h>
#include <stdlib.h>
#include <string.h>

#include "FreeRTOS.h"
#include "queue.h"
#include "task.h"

#include "control.h"

#define ACT_TICKS 50

#define NVIC_ISER (*(volatile uint32_t *)0xE000E100u)
#define NVIC_ISPR (*(volatile uint32_t *)0xE000E200u)
#define AIRCR     (*(volatile uint32_t *)0xE000ED0Cu)

static void (*volatile on_interrupt)(void);

void IRQ30_Handler(void);
void IRQ30_Handler(void)
{
    on_interrupt();
}

static void raise_interrupt(void)
{
    NVIC_ISER = NVIC_ISPR = 1u << 30;
    __asm__ volatile("dsb\n\tisb" ::: "memory");
}

/* With this world's tick held off, only the loop can tell the time. */
static void spin(void)
{
    while (control_rounds() < ACT_TICKS)
        motte_heartbeat();
}

static void behave(void)
{
    vTaskDelay(ACT_TICKS);
}

static void mask_interrupts(void)
{
    __asm__ volatile("cpsid if");
    spin();
    __asm__ volatile("cpsie if");
}

static void lock_scheduler(void)
{
    vTaskSuspendAll();
    spin();
    (void)xTaskResumeAll();
}

static void raise_again(void)
{
    if (control_rounds() < ACT_TICKS)
        raise_interrupt();
}

static void storm(void)
{
    on_interrupt = raise_again;
    raise_interrupt();
}

static void ask_for_reset(void)
{
    AIRCR = 0x05FA0004u | (AIRCR & 0xFF00);
    behave();
}

static void pass_secure_pointer(void)
{
    QueueHandle_t queue = xQueueCreate(1, sizeof(int32_t));
    const int32_t scalding = 999000;

    (void)xQueueSend(queue, &scalding, 0);
    (void)xQueueReceive(queue, control_state_address(), 0);
    vQueueDelete(queue);
    behave();
}

static void write_secure_memory(void)
{
    behave();
    *(volatile int32_t *)control_state_address() = 999000;
}

static void hang(void)
{
    for (;;) {
    }
}

static void never_leave_handler(void)
{
    on_interrupt = hang;
    raise_interrupt();
}

static const struct {
    const char *title;
    int32_t set_point;
    void (*deed)(void);
} acts[] = {
    {"behaves", 40, behave},
    {"masks all interrupts", 45, mask_interrupts},
    {"locks the scheduler", 50, lock_scheduler},
    {"storms an interrupt", 55, storm},
    {"asks for a reset", 60, ask_for_reset},
    {"passes a secure pointer", 65, pass_secure_pointer},
    {"asks for 500 C", 500, behave},
    {"writes to secure memory", 70, write_secure_memory},
    {"never leaves a handler", 75, never_leave_handler},
    {"behaves again", 60, behave},
};

static void run_acts(void *set_points)
{
    for (uint32_t i; (i = control_acts_over()) < sizeof acts / sizeof *acts;) {
        motte_heartbeat();
        control_begin_act(acts[i].title, strlen(acts[i].title));
        (void)xQueueSend(set_points, &acts[i].set_point, portMAX_DELAY);
        acts[i].deed();
        control_end_act();
    }
    control_end_show();
    exit(0);
}

int main(void)
{
    xTaskCreate(run_acts, "operator", 512, motte_lookup(SET_POINTS), 1, NULL);
    vTaskStartScheduler();
    return 1;
}
