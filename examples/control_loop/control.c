/*
 * The secure side: a 1 kHz loop that holds a simulated heater at a set-point. Its output is the
 * green LED, which only secure code can reach. It never waits for the other world, and checks what
 * that sends.
 */
#include <motte/board.h>
#include <motte/secure.h>
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "queue.h"
#include "task.h"

#include "control.h"

#define ENTRY __attribute__((cmse_nonsecure_entry))

#define HOTTEST         90 /* degrees */
#define HEARTBEAT_TICKS 100

#define SYSTICK_RELOAD (*(volatile uint32_t *)0xE000E014u)
#define SYSTICK_VALUE  (*(volatile uint32_t *)0xE000E018u)

static QueueHandle_t set_points;
static int32_t temperature = 20000; /* in thousandths of a degree */

static struct act {
    char title[32];
    uint32_t rounds, missed, worst_cycles;
} act;

static uint32_t acts_over, missed_in_all, worst_in_all;

static void drive_heater(int32_t set_point)
{
    bool on = temperature < 1000 * set_point;

    motte_led_set(MOTTE_LED_GREEN, on);
    temperature += ((on ? 120000 : 20000) - temperature) / 128;
}

static void control_loop(void *unused)
{
    TickType_t wake = xTaskGetTickCount();
    int32_t set_point = 20, wanted;

    (void)unused;
    for (;;) {
        bool on_time = xTaskDelayUntil(&wake, 1) && xTaskGetTickCount() == wake;
        uint32_t cycles_late = SYSTICK_RELOAD - SYSTICK_VALUE + 1;

        if (xQueueReceive(set_points, &wanted, 0) && wanted >= 0 && wanted <= HOTTEST)
            set_point = wanted;
        drive_heater(set_point);

        act.rounds++;
        act.missed += !on_time;
        act.worst_cycles = configMAX(act.worst_cycles, cycles_late);
    }
}

static unsigned long microseconds(uint32_t cycles)
{
    return (unsigned long)(((uint64_t)cycles * 1000000 + SystemCoreClock - 1) / SystemCoreClock);
}

static struct act take_act(void)
{
    taskENTER_CRITICAL();
    struct act over = act;

    act = (struct act){0};
    taskEXIT_CRITICAL();
    missed_in_all += over.missed;
    worst_in_all = configMAX(worst_in_all, over.worst_cycles);
    return over;
}

static void report_act(const char *ending)
{
    struct act over = take_act();

    printf("%-31s %3lu rounds, %lu missed, at worst %lu us late, %ld C%s\n", over.title,
           (unsigned long)over.rounds, (unsigned long)over.missed, microseconds(over.worst_cycles),
           (long)(temperature + 500) / 1000, ending);
    acts_over++;
}

enum motte_recovery motte_recovery_hook(const struct motte_fault *fault)
{
    (void)fault;
    report_act("; restarted");
    return MOTTE_RECOVERY_RESTART;
}

void motte_secure_main(void)
{
    set_points = xQueueCreate(4, sizeof(int32_t));
    if (!motte_publish(SET_POINTS, set_points, MOTTE_RIGHT_SEND) ||
        xTaskCreate(control_loop, "control", 256, NULL, MOTTE_PROTECTED_PRIORITY(0), NULL) !=
            pdPASS)
        abort();
    motte_expect_heartbeat(HEARTBEAT_TICKS);
}

ENTRY uint32_t control_acts_over(void)
{
    return acts_over;
}

ENTRY void control_begin_act(const char *title, uint32_t length)
{
    (void)take_act();
    if (length < sizeof act.title)
        (void)motte_copy_from_caller(act.title, title, length);
}

ENTRY uint32_t control_rounds(void)
{
    return act.rounds;
}

ENTRY void control_end_act(void)
{
    report_act("");
}

ENTRY void control_end_show(void)
{
    (void)take_act();
    printf("The loop missed %lu deadlines, and was at worst %lu us late.\n",
           (unsigned long)missed_in_all, microseconds(worst_in_all));
}

ENTRY int32_t *control_state_address(void)
{
    return &temperature;
}
