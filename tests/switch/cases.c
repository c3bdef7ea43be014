/* A case for each thing that can cause a switch. Periods suit run_cases.py's 32 ns instructions. */
#include "FreeRTOS.h"
#include "task.h"

#include "harness.h"
#include "switch.h"
#include "timer.h"

#define INSTRUCTIONS(count) ((count) * (SystemCoreClock / 1000000) * 32 / 1000)

/* Two causes, and two tasks to a place. Calls are switched at one point only, so fewer will do. */
#define PREEMPTIONS_EACH (PREEMPTIONS / 4)
#define CALLS_EACH       (PREEMPTIONS / 100)

static TaskHandle_t self;
static uint32_t random_state;

static void set_tick_period(uint32_t cycles)
{
    if (MOTTE_LAYOUT_SECURE_KERNEL)
        secure_set_tick_period(cycles);
    else
        set_own_tick_period(cycles);
}

void TIMER_HANDLER(void);
void TIMER_HANDLER(void)
{
    BaseType_t woken = pdFALSE;

    timer_stop();
#ifdef __ARM_FP /* a handler that uses the FPU sets the lazy save off before the switch can */
    if (next_random(&random_state) % 3 == 0)
        __asm__ volatile("vldm %0, {s0-s15}" : : "r"(__builtin_frame_address(0)));
#endif
    vTaskNotifyGiveFromISR(self, &woken);
    portYIELD_FROM_ISR(woken);
}

/* The interrupt wakes this task, and when it blocks again the next worker has its turn. */
static void interrupt_until(uint32_t count)
{
    self = xTaskGetCurrentTaskHandle();
    enable_interrupt(TIMER_IRQ, configMAX_SYSCALL_INTERRUPT_PRIORITY);
    while (workers_least_count() < count) {
        for (uint32_t i = 0; i < 100; i++) {
            *workers_last() = 0;
            timer_start(INSTRUCTIONS(500 + next_random(&random_state) % 400));
            CHECK_EQUAL(ulTaskNotifyTake(pdTRUE, portMAX_DELAY), 1);
        }
    }
    workers_report();
}

static void tick_until(uint32_t count, uint32_t instructions, uint32_t ticks)
{
    while (workers_least_count() < count) {
        set_tick_period(INSTRUCTIONS(instructions + next_random(&random_state) % 200));
        vTaskDelay(ticks);
    }
    workers_report();
}

CASE(c1_f1_registers_survive_the_tick)
{
    workers_start(SPIN);
    tick_until(PREEMPTIONS_EACH, 600, 500);
}

CASE(c1_f1_registers_survive_an_interrupt)
{
    workers_start(SPIN);
    set_tick_period(LONGEST_TICK_PERIOD);
    interrupt_until(PREEMPTIONS_EACH);
}

CASE(c1_f1_registers_survive_a_yield)
{
    workers_start(YIELD);
    tick_until(CALLS_EACH, 100000, 5);
}

CASE(c1_f1_registers_survive_blocking)
{
    workers_start(BLOCK);
    tick_until(CALLS_EACH, 25000, 20);
}

CASE(c1_f1_registers_survive_all_causes_at_once)
{
    workers_start(ANY_DEED);
    set_tick_period(INSTRUCTIONS(3001));
    interrupt_until(CALLS_EACH);
}
