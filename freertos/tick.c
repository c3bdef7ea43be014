/* The tick's source, and stopping it while there is nothing to do. Applications may
 * replace both. */
#include "freertos/port.h"

#ifdef configSYSTICK_CLOCK_HZ
#define COUNTS_PER_TICK ((uint32_t)(configSYSTICK_CLOCK_HZ) / (uint32_t)(configTICK_RATE_HZ))
#define EXTERNAL_CLOCK  ((uint32_t)(configSYSTICK_CLOCK_HZ) != (uint32_t)(configCPU_CLOCK_HZ))
#else
#define COUNTS_PER_TICK ((uint32_t)(configCPU_CLOCK_HZ) / (uint32_t)(configTICK_RATE_HZ))
#define EXTERNAL_CLOCK  false
#endif

#ifdef MOTTE_TICK_REFERENCE
#define HAS_REFERENCE 1
#else
#define HAS_REFERENCE          0
#define MOTTE_TICK_REFERENCE() 0u
#endif

#if !configUSE_TICKLESS_IDLE
#undef portSUPPRESS_TICKS_AND_SLEEP
#define portSUPPRESS_TICKS_AND_SLEEP(ticks) (void)(ticks)
#endif

/* What the reference clock read at the last tick that was counted. */
static uint32_t counted_at;
static bool counting;

static void start_counting(void)
{
    counted_at = MOTTE_TICK_REFERENCE();
    counting = true;
}

__attribute__((weak)) void vPortSetupTimerInterrupt(void)
{
    arch_tick_start(COUNTS_PER_TICK, EXTERNAL_CLOCK);
    if (HAS_REFERENCE)
        start_counting();
}

/* SysTick remembers one tick at most, so ticks are lost when secure code masks it for longer. */
uint32_t motte_ticks_missed(void)
{
    if (!HAS_REFERENCE || !MOTTE_COMMON->started)
        return 0;
    if (!counting) { /* the application has set up the tick itself */
        start_counting();
        return 0;
    }

    int32_t elapsed = (int32_t)(MOTTE_TICK_REFERENCE() - counted_at);
    uint32_t ticks = elapsed > 0 ? (uint32_t)elapsed / COUNTS_PER_TICK : 0;

    ticks = ticks > 0 ? ticks : 1;
    counted_at += ticks * COUNTS_PER_TICK;
    return ticks - 1;
}

void vTaskStepTick(TickType_t ticks)
{
    motte_clock_skip(MOTTE_COMMON, ticks);
    if (HAS_REFERENCE)
        counted_at += ticks * COUNTS_PER_TICK;
    MOTTE_TRACE(INCREASE_TICK_COUNT, (ticks));
}

eSleepModeStatus eTaskConfirmSleepModeStatus(void)
{
    if (!motte_scheduler_is_idle() || MOTTE_COMMON->ticks_owed != 0)
        return eAbortSleep;
    if (INCLUDE_vTaskSuspend && motte_clock_quiet_ticks(MOTTE_COMMON) == MOTTE_FOREVER)
        return eNoTasksWaitingTimeout;
    return eStandardSleep;
}

void motte_idle_tickless(void)
{
    vTaskSuspendAll();
    TickType_t ticks = motte_scheduler_is_idle() ? motte_clock_quiet_ticks(MOTTE_COMMON) : 0;

    if (ticks >= configEXPECTED_IDLE_TIME_BEFORE_SLEEP) {
        configPRE_SUPPRESS_TICKS_AND_SLEEP_PROCESSING(ticks);
    }
    if (ticks >= configEXPECTED_IDLE_TIME_BEFORE_SLEEP) {
        MOTTE_TRACE(LOW_POWER_IDLE_BEGIN, ());
        portSUPPRESS_TICKS_AND_SLEEP(ticks);
        MOTTE_TRACE(LOW_POWER_IDLE_END, ());
    }
    (void)xTaskResumeAll();
}

#if configUSE_TICKLESS_IDLE == 1
void vPortSuppressTicksAndSleep(TickType_t expected_idle_time);
__attribute__((weak)) void vPortSuppressTicksAndSleep(TickType_t expected_idle_time)
{
    arch_disable_interrupts();
    TickType_t ticks =
        eTaskConfirmSleepModeStatus() != eAbortSleep ? arch_tick_stretch(expected_idle_time) : 0;

    if (ticks > 0) {
        TickType_t to_sleep = ticks; /* the application sets this to 0 if it has slept itself */

        configPRE_SLEEP_PROCESSING(to_sleep);
        if (to_sleep > 0)
            arch_wait_for_interrupt();
        configPOST_SLEEP_PROCESSING(ticks);
        vTaskStepTick(arch_tick_restore());
    }
    arch_enable_interrupts();
}
#endif
