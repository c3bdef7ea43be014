/*
 * The context switch. Tasks keep a pattern in every register while the tick preempts them, two in
 * non-secure code and two in an entry function: one on a secure stack of its own, one on a lent
 * one.
 */
#include <stdio.h>

#include "FreeRTOS.h"
#include "task.h"

#include "selftest.h"

#define PREEMPTIONS 100u /* of each task */
#define MOST_TICKS  2000u

#define SEED(worker) (0x01010100u * ((worker) + 1))

enum { PLAIN, PLAIN_TOO, OWN_SECURE_STACK, LENT_SECURE_STACK, WORKERS };

static struct hold hold;
static volatile bool held[WORKERS];

static void work(void *argument)
{
    uint32_t worker = (uintptr_t)argument;

    if (worker == OWN_SECURE_STACK)
        portALLOCATE_SECURE_CONTEXT(configMINIMAL_SECURE_STACK_SIZE);
    held[worker] = (worker < OWN_SECURE_STACK ? hold_registers
                                              : secure_hold_registers)(SEED(worker), &hold) != 0;
    vTaskSuspend(NULL);
}

void test_switches(void)
{
    static const char *const checks[WORKERS] = {
        "a task's registers survive preemption", "and a second task's",
        "and those of secure code, on a stack of its own", "and on a lent stack"};
    uint32_t preempted[WORKERS] = {0}, done = 0;
    uint32_t start_ms = secure_uptime_ms();
    TickType_t start = xTaskGetTickCount();

    /* A task that cannot be created is never seen to run, and so fails. */
    for (uint32_t worker = 0; worker < WORKERS; worker++)
        (void)xTaskCreate(work, "worker", 256, (void *)worker, 1 | portPRIVILEGE_BIT, NULL);

    while (done < WORKERS && xTaskGetTickCount() - start < MOST_TICKS) {
        hold.last_seed = 0;
        vTaskDelay(1);
        for (uint32_t worker = 0; worker < WORKERS; worker++) {
            if (hold.last_seed == SEED(worker) && ++preempted[worker] == PREEMPTIONS)
                done++;
        }
    }
    uint32_t ticks = xTaskGetTickCount() - start, ms = secure_uptime_ms() - start_ms;

    hold.stop = 1;
    vTaskDelay(20);
    for (uint32_t worker = 0; worker < WORKERS; worker++)
        verdict(held[worker] && preempted[worker] >= PREEMPTIONS, checks[worker]);

    /* No verdict: an emulator that is short of time drops ticks. */
    printf("      %lu ticks of 1 ms took %lu ms by the secure world's timer\n",
           (unsigned long)ticks, (unsigned long)ms);
}
