/*
 * Kernel time against timer 0, which runs free.
 *
 * When QEMU skips the time of a WFI, it wakes the core only at the next timer event after the one
 * that should have. So during each sleep timer 1 has an event due just after every wake-up.
 */
#include "FreeRTOS.h"
#include "task.h"

#include "harness.h"
#include "secure.h"

#if configUSE_TICKLESS_IDLE

#define TIMER(n, offset) (*(volatile uint32_t *)(0x40000000u + 0x1000u * (n) + (offset)))
enum { CTRL = 0, VALUE = 4, RELOAD = 8, CLEAR = 12, RUN = 1, INTERRUPT = 8 };

#define SYST_CVR (*(volatile uint32_t *)0xE000E018u)
#define PERIOD   (configCPU_CLOCK_HZ / configTICK_RATE_HZ)
#define PACE     8u

#define SLEEPS 10000u

static TaskHandle_t sleeper;
static uint32_t sleeps, interruptions, random_state = 1;
static uint32_t first_count, first_tick;

/* How many counts before its end the next sleep is to be interrupted; 0 for not at all. */
static uint32_t cut;

__attribute__((constructor)) static void start_timers(void)
{
    TIMER(0, RELOAD) = UINT32_MAX;
    TIMER(0, VALUE) = UINT32_MAX - 12345678;
    TIMER(0, CTRL) = RUN;
    TIMER(1, RELOAD) = PACE;
    *(volatile uint8_t *)0xE000E404u = 0x80;
    *(volatile uint32_t *)0xE000E100u = 1u << 4;
}

void before_sleep(uint32_t *ticks)
{
    uint32_t left = SYST_CVR;
    bool early = cut != 0 && cut < left;

    (void)ticks;
    sleeps++;
    TIMER(1, CTRL) = 0;
    TIMER(1, VALUE) = early ? left - cut : left + PACE;
    TIMER(1, CTRL) = RUN | (early ? INTERRUPT : 0);
}

void IRQ4_Handler(void);
void IRQ4_Handler(void)
{
    TIMER(1, CTRL) = 0;
    TIMER(1, CLEAR) = 1;
    *(volatile uint32_t *)0xE000E280u = 1u << 4;
    interruptions++;
    vTaskNotifyGiveFromISR(sleeper, NULL);
}

static uint32_t random_below(uint32_t limit)
{
    random_state = random_state * 1664525u + 1013904223u;
    return (random_state >> 8) % limit;
}

static bool sleep_for(TickType_t ticks)
{
    bool interrupted = ulTaskNotifyTake(pdTRUE, ticks) != 0;

    TIMER(1, CTRL) = 0;
    return interrupted;
}

static void start_comparing(void)
{
    sleeper = xTaskGetCurrentTaskHandle();
    (void)sleep_for(2);
    first_count = FREE_RUNNING() - (PERIOD - SYST_CVR);
    first_tick = xTaskGetTickCount();
    sleeps = 0;
}

static int32_t ticks_behind(void)
{
    taskENTER_CRITICAL();
    uint32_t real = (FREE_RUNNING() - first_count) / PERIOD;
    uint32_t counted = xTaskGetTickCount() - first_tick;
    taskEXIT_CRITICAL();
    return (int32_t)(real - counted);
}

static void check_time(void)
{
    int32_t behind = ticks_behind();

    if (behind < -1 || behind > 1)
        CHECK_EQUAL(sleeps, SLEEPS); /* says how far it came */
    CHECK(behind >= -1 && behind <= 1);
}

static void sleep_often(uint32_t (*choose_cut)(uint32_t ticks))
{
    start_comparing();
    while (sleeps < SLEEPS) {
        TickType_t ticks = 2 + random_below(3), before = xTaskGetTickCount();

        cut = choose_cut(ticks);
        bool interrupted = sleep_for(ticks);
        TickType_t slept = xTaskGetTickCount() - before;

        CHECK(slept <= ticks + 1 && (interrupted || slept >= ticks));
        check_time();
    }
    cut = 0;
    (void)sleep_for(2);
    (void)sleep_for(2);
    test_print("counts lost: ");
    test_print_number(FREE_RUNNING() - (PERIOD - SYST_CVR) - first_count -
                      (xTaskGetTickCount() - first_tick) * PERIOD);
    test_print("\n");
}

static uint32_t not_at_all(uint32_t ticks)
{
    (void)ticks;
    return 0;
}

static uint32_t anywhere(uint32_t ticks)
{
    return 1 + random_below((ticks - 1) * PERIOD);
}

/* Within 150 counts of a boundary between ticks, or of the end. */
static uint32_t at_a_tick(uint32_t ticks)
{
    uint32_t boundary = random_below(ticks - 1) * PERIOD;

    return boundary != 0 ? boundary - 150 + random_below(300) : 1 + random_below(150);
}

CASE(i7_full_sleeps_keep_time)
{
    sleep_often(not_at_all);
    CHECK(interruptions == 0 && xTaskGetTickCount() > 2 * SLEEPS);
}

CASE(i7_early_wake_ups_keep_time)
{
    sleep_often(anywhere);
    CHECK(interruptions > SLEEPS * 9 / 10);
}

CASE(i7_wake_ups_on_a_tick_keep_time)
{
    sleep_often(at_a_tick);
    CHECK(interruptions > SLEEPS * 9 / 10);
}

/* SysTick has 24 bits, which make 838 ticks. */
CASE(i7_sleep_longer_than_systick_can_count)
{
    start_comparing();
    CHECK(!sleep_for(5000));
    CHECK_EQUAL(xTaskGetTickCount() - first_tick, 5000);
    CHECK_EQUAL(sleeps, 6);
    check_time();
}

#ifdef WITH_REFERENCE
static volatile TickType_t woke_at;

static void wake_after_three(void *unused)
{
    (void)unused;
    vTaskDelay(3);
    woke_at = xTaskGetTickCount();
    vTaskDelete(NULL);
}

CASE(i7_ticks_that_secure_code_held_off_are_caught_up)
{
    start_comparing();
    CHECK(xTaskCreate(wake_after_three, "waker", 256, NULL, TEST_PRIORITY + 1, NULL) == pdPASS);
    hold_off_interrupts(10 * PERIOD + PERIOD / 2);
    CHECK_EQUAL(ticks_behind(), 0);
    CHECK_EQUAL(woke_at - first_tick, 10);

    for (int i = 0; i < 200; i++) {
        hold_off_interrupts(random_below(4 * PERIOD));
        check_time();
        if (i % 4 == 0)
            (void)sleep_for(3);
    }
}

void __real_vPortSetupTimerInterrupt(void), __wrap_vPortSetupTimerInterrupt(void);
void __wrap_vPortSetupTimerInterrupt(void)
{
    if (!test_is("i7_reference_works_with_the_applications_own_tick")) {
        __real_vPortSetupTimerInterrupt();
        return;
    }
    *(volatile uint32_t *)0xE000E014u = PERIOD - 1;
    SYST_CVR = 0;
    *(volatile uint32_t *)0xE000E010u = 7;
}

CASE(i7_reference_works_with_the_applications_own_tick)
{
    start_comparing();
    CHECK_EQUAL(first_tick, 2);
    hold_off_interrupts(10 * PERIOD + PERIOD / 2);
    CHECK_EQUAL(ticks_behind(), 0);
}
#else
CASE(i7_without_a_reference_held_off_ticks_are_lost)
{
    start_comparing();
    hold_off_interrupts(10 * PERIOD + PERIOD / 2);
    CHECK_EQUAL(ticks_behind(), 9);
}
#endif

#endif
