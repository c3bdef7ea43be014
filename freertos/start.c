/* Starting the scheduler, the idle task and the tick, in an image that runs an
 * application's main. */
#include "freertos/port.h"
#include "kernel/doorbell.h"
#include "timers.h"

#if configSUPPORT_STATIC_ALLOCATION && !defined(MOTTE_STACK_DEPTH_IS_32BIT)
void vApplicationGetIdleTaskMemory(StaticTask_t **task, StackType_t **stack, uint32_t *depth);
#endif
#if !configUSE_IDLE_HOOK
#define vApplicationIdleHook() (void)0
#endif
#if !configUSE_TICK_HOOK
#define vApplicationTickHook() (void)0
#endif
#ifndef FREERTOS_TASKS_C_ADDITIONS_INIT
#define FREERTOS_TASKS_C_ADDITIONS_INIT() (void)0
#endif

/* Each turn of the loop masks interrupts for a moment, so with nothing to do it turns slowly. */
#define PAUSE 100

static void rest(void)
{
    if (configUSE_TICKLESS_IDLE) {
        motte_idle_tickless();
    } else if (MOTTE_IDLE_SLEEPS) {
        arch_disable_interrupts();
        if (MOTTE_CALL(scheduler_is_idle)())
            arch_wait_for_interrupt();
        arch_enable_interrupts();
    } else if (!configUSE_IDLE_HOOK && MOTTE_CALL(scheduler_is_idle)()) {
        for (uint32_t i = 0; i < PAUSE; i++)
            portMEMORY_BARRIER();
    }
}

static void idle_task(void *unused)
{
    (void)unused;
    for (;;) {
        motte_reap_tasks();
        if (!configUSE_PREEMPTION || (configIDLE_SHOULD_YIELD && !MOTTE_CALL(scheduler_is_idle)()))
            taskYIELD();
        vApplicationIdleHook();
        rest();
    }
}

#if configSUPPORT_STATIC_ALLOCATION && configKERNEL_PROVIDED_STATIC_MEMORY
void vApplicationGetIdleTaskMemory(StaticTask_t **task, StackType_t **stack, uint32_t *depth)
{
    static StaticTask_t memory;
    static StackType_t words[configMINIMAL_STACK_SIZE];

    *task = &memory;
    *stack = words;
    *depth = configMINIMAL_STACK_SIZE;
}
#endif

static TaskHandle_t create_idle_task(void)
{
    StaticTask_t *buffer = NULL;
    StackType_t *stack = NULL;
    uint32_t depth = configSUPPORT_STATIC_ALLOCATION ? 0 : configMINIMAL_STACK_SIZE;

#if configSUPPORT_STATIC_ALLOCATION
    vApplicationGetIdleTaskMemory(&buffer, &stack, &depth);
#endif
    return motte_create_system_task(idle_task, configIDLE_TASK_NAME, depth, tskIDLE_PRIORITY, stack,
                                    buffer);
}

/* Returns only if there is no memory for the idle task or the timer task. */
void vTaskStartScheduler(void)
{
    TaskHandle_t idle = create_idle_task();

    if (idle == NULL || !motte_start_timer_task())
        return;
    FREERTOS_TASKS_C_ADDITIONS_INIT();

    portDISABLE_INTERRUPTS();
    arch_prepare();
    motte_run_time_start();
    MOTTE_TRACE(STARTING_SCHEDULER, (&idle));
    if (!MOTTE_KERNEL_IS_REMOTE)
        vPortSetupTimerInterrupt();
    MOTTE_CALL(scheduler_start)
    (idle, (configUSE_TICK_HOOK ? MOTTE_SIGNAL_TICK : 0u) |
               (MOTTE_SWITCH_HOOK ? MOTTE_SIGNAL_SWITCH : 0u));

    /* Only a secure kernel comes back here. It leaves this thread once it is let to. */
    arch_enable_interrupts();
    portENABLE_INTERRUPTS();
    motte_fatal(MOTTE_ERROR_CANNOT_BLOCK);
}

void vTaskEndScheduler(void)
{
    MOTTE_TRACE(END, ());
    motte_fatal(MOTTE_ERROR_END_SCHEDULER);
}

/* These serve a restart after vTaskEndScheduler, which never returns here. Before the start, the
 * state is fresh already. */
void vTaskResetState(void) {}
void vTimerResetState(void) {}

/* In C, and after FreeRTOSConfig.h, which may rename it so that a vendor's handler can call it. */
void SysTick_Handler(void);
void SysTick_Handler(void)
{
    MOTTE_TRACE(ISR_ENTER, ());
#if !MOTTE_KERNEL_IS_REMOTE
    for (uint32_t ticks = motte_ticks_missed(); ticks > 0; ticks--)
        motte_clock_tick(MOTTE_COMMON);
    motte_clock_tick(MOTTE_COMMON);
    if (MOTTE_SECURE_WAITS_LOCALLY)
        motte_doorbell_poll();
#endif
    if (configUSE_TICK_HOOK) {
        uint32_t mask = taskENTER_CRITICAL_FROM_ISR(); /* as in FreeRTOS */

        vApplicationTickHook();
        taskEXIT_CRITICAL_FROM_ISR(mask);
    }
    MOTTE_TRACE(ISR_EXIT, ());
}
