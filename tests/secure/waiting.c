/* Secure code that waits, and the places where it cannot. */
#include "support.h"

#ifndef SIGNALS
#define SIGNALS 100000
#endif

static volatile uint32_t finished, result;

static void count_up(void)
{
    finished++;
}

static void check_calls_work_and_waits_are_refused(void)
{
    uint32_t before = finished;

    CHECK_EQUAL(secure_sum(1, 2), 3);
    CHECK_EQUAL(secure_wait(0), MOTTE_WAIT_TIMEOUT);
    CHECK_EQUAL(secure_wait(MOTTE_WAIT_FOREVER), MOTTE_WAIT_REFUSED);
    secure_signal();
    CHECK_EQUAL(secure_wait(MOTTE_WAIT_FOREVER), MOTTE_WAIT_OK);
    CHECK_EQUAL(secure_with_lock(MOTTE_WAIT_FOREVER, count_up), MOTTE_WAIT_OK);
    CHECK_EQUAL(finished, before + 1);
}

CASE_IN_MAIN(c3_before_the_scheduler_starts)
{
    check_calls_work_and_waits_are_refused();
    CHECK(!claim(256));
}

CASE(c3_in_a_handler)
{
    in_interrupt(check_calls_work_and_waits_are_refused);
    CHECK_EQUAL(finished, 1);
}

CASE(c3_with_interrupts_or_the_scheduler_off)
{
    taskENTER_CRITICAL();
    check_calls_work_and_waits_are_refused();
    taskEXIT_CRITICAL();

    __asm__ volatile("cpsid i" ::: "memory");
    check_calls_work_and_waits_are_refused();
    __asm__ volatile("cpsie i\n\tcpsid f" ::: "memory");
    check_calls_work_and_waits_are_refused();
    __asm__ volatile("cpsie f" ::: "memory");

    vTaskSuspendAll();
    check_calls_work_and_waits_are_refused();
    (void)xTaskResumeAll();

    CHECK_EQUAL(secure_wait_masked(5), MOTTE_WAIT_REFUSED);
    CHECK_EQUAL(secure_wait(2), MOTTE_WAIT_TIMEOUT);
}

static void hold_lock(void)
{
    CHECK_EQUAL(secure_with_lock(0, suspend_self), MOTTE_WAIT_OK);
}

static void check_lock_is_refused(void)
{
    CHECK_EQUAL(secure_with_lock(MOTTE_WAIT_FOREVER, NULL), MOTTE_WAIT_REFUSED);
    finished++;
}

CASE(c3_a_handler_does_not_wait_for_a_lock)
{
    (void)spawn("holder", hold_lock, ABOVE);
    in_interrupt(check_lock_is_refused);
    CHECK_EQUAL(finished, 1);
}

static void wait_for_event(void)
{
    CHECK_EQUAL(secure_wait(MOTTE_WAIT_FOREVER), MOTTE_WAIT_OK);
    finished++;
}

static void wait_for_lock(void)
{
    result = secure_with_lock(MOTTE_WAIT_FOREVER, count_up);
}

CASE(c9_only_the_waiting_task_blocks)
{
    TaskHandle_t waiter = spawn("waiter", wait_for_event, ABOVE);

    vTaskDelay(3);
    CHECK_EQUAL(secure_sum(3, 4), 7);
    CHECK_EQUAL(secure_with_lock(0, NULL), MOTTE_WAIT_OK);
    CHECK(eTaskGetState(waiter) != eReady);
    CHECK_EQUAL(finished, 0);
    secure_signal();
    CHECK_EQUAL(finished, 1);
}

static void wait_and_pass(void)
{
    CHECK_EQUAL(secure_wait(2), MOTTE_WAIT_TIMEOUT);
    secure_signal_later(5000, 0);
    CHECK_EQUAL(secure_wait(MOTTE_WAIT_FOREVER), MOTTE_WAIT_OK);
    test_pass();
}

CASE(c9_an_unprivileged_task_can_wait)
{
    (void)spawn("waiter", wait_and_pass, UNPRIVILEGED(ABOVE));
    vTaskDelay(10);
    CHECK(false);
}

static void wait_urgently(void)
{
    wait_for_event();
    result = finished;
}

CASE(c9_a_signal_goes_to_the_most_urgent_waiter_only)
{
    (void)spawn("first", wait_for_event, ABOVE);
    (void)spawn("urgent", wait_urgently, ABOVE + 1);
    secure_signal();
    CHECK_EQUAL(finished, 1);
    CHECK_EQUAL(result, 1);
    secure_signal();
    CHECK_EQUAL(finished, 2);

    secure_signal();
    secure_signal();
    CHECK_EQUAL(secure_wait(0), MOTTE_WAIT_OK);
    CHECK_EQUAL(secure_wait(0), MOTTE_WAIT_TIMEOUT);
}

/* Every ring wakes every waiter, whatever it waits for. */
static void ring_on_every_tick(void)
{
    for (;;) {
        (void)secure_wait(0);
        secure_signal();
        vTaskDelay(1);
    }
}

CASE(c9_a_timeout_is_kept_through_wakes_meant_for_others)
{
    (void)spawn("holder", hold_lock, ABOVE);
    (void)spawn("ringer", ring_on_every_tick, BELOW);
    vTaskDelay(1);

    TickType_t start = xTaskGetTickCount();

    CHECK_EQUAL(secure_with_lock(7, count_up), MOTTE_WAIT_TIMEOUT);
    CHECK_EQUAL(xTaskGetTickCount() - start, 7);
    CHECK_EQUAL(finished, 0);
}

static void count_under_lock(void)
{
    for (uint32_t i = 0; i < 500; i++)
        (void)secure_count();
    __atomic_fetch_add(&finished, 1, __ATOMIC_SEQ_CST);
}

CASE(c9_a_lock_excludes_tasks_that_preempt_each_other)
{
    ARM_SYST_RVR /= 8;
    for (uint32_t i = 0; i < MOTTE_SECURE_POOL_STACKS; i++)
        (void)spawn("counter", count_under_lock, BELOW);
    while (finished < MOTTE_SECURE_POOL_STACKS)
        vTaskDelay(10);
    CHECK_EQUAL(secure_count(), 500 * MOTTE_SECURE_POOL_STACKS + 1);
}

CASE(c9_a_lock_does_not_nest)
{
    CHECK_EQUAL(secure_with_lock(0, check_lock_is_refused), MOTTE_WAIT_OK);
    CHECK_EQUAL(finished, 1);
}

static void own_stack_and_hold_lock(void)
{
    CHECK(claim(512));
    hold_lock();
}

CASE(c4_c9_a_deleted_holders_lock_goes_to_a_waiter)
{
    for (uint32_t own = 0; own < 2; own++) {
        TaskHandle_t holder = spawn("holder", own ? own_stack_and_hold_lock : hold_lock, ABOVE);

        (void)spawn("waiter", wait_for_lock, ABOVE);
        CHECK_EQUAL(finished, own);
        vTaskDelete(holder);
        CHECK_EQUAL(finished, own + 1);
        CHECK_EQUAL(result, MOTTE_WAIT_OWNER_DIED);
        CHECK_EQUAL(secure_with_lock(0, NULL), MOTTE_WAIT_OK);
    }
}

CASE(c4_c9_a_deleted_waiter_takes_no_signal)
{
    vTaskDelete(spawn("waiter", wait_for_event, ABOVE));
    secure_signal();
    CHECK_EQUAL(secure_wait(0), MOTTE_WAIT_OK);
    CHECK_EQUAL(finished, 0);
}

CASE(c9_a_reset_gets_past_waiters_and_an_empty_pool)
{
    if (lasting()->step++ > 0)
        return;
    (void)spawn("holder", hold_lock, ABOVE);
    (void)spawn("waiter", wait_for_lock, ABOVE);
    (void)spawn("waiter", wait_for_event, ABOVE);
    in_interrupt(secure_reset);
    CHECK(false);
}

static void mask_on_and_off(void)
{
    for (;;) {
        taskENTER_CRITICAL();
        for (uint32_t i = 0; i < 4; i++)
            finished++;
        taskEXIT_CRITICAL();
    }
}

/* A wait also looks once more when its time is up, so only the time shows a lost wake-up. */
CASE(i1_no_signal_of_a_secure_interrupt_is_lost)
{
    static const uint8_t priorities[] = {0x00, 0x40, 0x7F, 0xFF};

    (void)spawn("masker", mask_on_and_off, BELOW);
    for (uint32_t i = 0; i < SIGNALS; i++) {
        TickType_t start = xTaskGetTickCount();

        secure_signal_later(1 + i / 4 % 701, priorities[i % 4]);
        CHECK_EQUAL(secure_wait(10), MOTTE_WAIT_OK);
        CHECK(xTaskGetTickCount() - start <= 1);
    }
    test_print_number(secure_signals_while_masked());
    test_print(" signals came in a critical section\n");
    CHECK(secure_signals_while_masked() > SIGNALS / 10);
}
