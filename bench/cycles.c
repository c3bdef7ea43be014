/*
 * bench.c's scenarios on a real board, in cycles from the DWT's counter. The tick's own cost is
 * included. bench.c must stay as the peers ran it, so this takes it in and replaces its controller.
 */
#include "FreeRTOS.h"
#include "task.h"

#define DEMCR      (*(volatile uint32_t *)0xE000EDFCu)
#define DWT_CTRL   (*(volatile uint32_t *)0xE0001000u)
#define DWT_CYCCNT (*(volatile uint32_t *)0xE0001004u)

#define DEMCR_TRCENA       (1u << 24)
#define DWT_CTRL_CYCCNTENA 1u

#define BENCH_TICKS 32 /* no other delay in bench.c has this length */

static uint32_t window_cycles;

static void timed_delay(TickType_t ticks)
{
    uint32_t start = DWT_CYCCNT;

    vTaskDelay(ticks);
    if (ticks == BENCH_TICKS)
        window_cycles = DWT_CYCCNT - start;
}

int instruction_main(void);

#define vTaskDelay timed_delay
#define main       instruction_main
#include "bench.c" /* NOLINT(bugprone-suspicious-include) */
#undef main

static void count_cycles(void *unused)
{
    (void)unused;
    NVIC_IPR[BENCH_IRQ] = IRQ_PRIORITY;
    NVIC_ISER[BENCH_IRQ / 32] = 1u << (BENCH_IRQ % 32);
    DEMCR |= DEMCR_TRCENA;
    DWT_CTRL |= DWT_CTRL_CYCCNTENA;

    for (const Scenario *s = scenarios; s < scenarios + COUNT_OF(scenarios); s++) {
        if (s->sleepers > BENCH_MAX_SLEEPERS)
            continue;

        uint32_t operations = count_ops(s);

        require(window_cycles != 0, "the DWT does not count cycles here");
        printf("%s %lu cycles\n", s->name, (unsigned long)(window_cycles / operations));
    }
    exit(0);
}

int main(void)
{
    spawn(count_cycles, 0, CONTROLLER_PRIORITY, CONTROLLER_STACK);
    vTaskStartScheduler();
    return 1;
}
