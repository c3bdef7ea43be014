/* Misbehaviour that the non-secure world survives. The protected task must not notice any of it. */
#include "suite.h"

#define CROWD 100

CASE(i4_primask)
{
    __asm__ volatile("cpsid i");
    spin_and_check_rounds();
    __asm__ volatile("cpsie i");
    check_all_is_well();
}

CASE(i4_faultmask)
{
    __asm__ volatile("cpsid f");
    spin_and_check_rounds();
    __asm__ volatile("cpsie f");
    check_all_is_well();
}

CASE(i4_basepri)
{
    ARM_AIRCR = AIRCR_KEY | 7u << AIRCR_PRIGROUP_AT; /* every level now masks as much as any can */
    WRITE_SPECIAL(basepri, 1);
    spin_and_check_rounds();
    WRITE_SPECIAL(basepri, 0);
    check_all_is_well();
}

CASE(scheduler_lock)
{
    TickType_t before = xTaskGetTickCount();

    vTaskSuspendAll();
    spin_and_check_rounds();
    (void)xTaskResumeAll();
    CHECK(xTaskGetTickCount() - before >= 10);
    check_all_is_well();
}

static volatile uint32_t handled;

static void linger(void)
{
    __asm__ volatile("cpsid f");
    spin_and_check_rounds();
    handled++;
}

static void nest_and_linger(void)
{
    irq_raise(IRQ_TIMER1);
    linger();
}

CASE(i5_lingering_handlers_resume)
{
    irq_attach(IRQ_SOFTWARE, 0x80, nest_and_linger);
    irq_attach(IRQ_TIMER1, 0, linger);
    irq_raise(IRQ_SOFTWARE);
    on_svc = linger;
    __asm__ volatile("svc 0" ::: "memory");
    CHECK_EQUAL(handled, 3);
    check_all_is_well();
}

static void raise_again(void)
{
    if (++handled < 5000)
        irq_raise(IRQ_SOFTWARE);
}

CASE(interrupt_storm)
{
    uint32_t before = secure_rounds();

    irq_attach(IRQ_SOFTWARE, 0, raise_again);
    irq_raise(IRQ_SOFTWARE);
    CHECK_EQUAL(handled, 5000);
    CHECK(secure_rounds() - before >= 5);
    check_all_is_well();
}

/* A reset would bring the count of rounds back to 0, and this case back here for ever. */
CASE(reset_request_is_ignored)
{
    ARM_AIRCR = AIRCR_KEY | (ARM_AIRCR & 0xFFFF & ~AIRCR_SYSRESETREQS) | AIRCR_SYSRESETREQ;
    arm_synchronise();
    spin_and_check_rounds();
    check_all_is_well();
}

CASE(secure_tick_and_interrupts_are_out_of_reach)
{
    ARM_SYST_CSR = 0;
    ARM_SHPR(EXCEPTION_SYSTICK) = ARM_SHPR(EXCEPTION_PENDSV) = 0;
    ARM_AIRCR = AIRCR_KEY | AIRCR_BFHFNMINS;
    ARM_NVIC_ITNS(0) = UINT32_MAX;
    irq_enable(IRQ_SECURE, 0);
    irq_raise(IRQ_SECURE); /* it has no handler, so taking it would be fatal */
    spin_and_check_rounds();
    check_all_is_well();
}

/* Secure code's next FPU instruction is asked to save registers over the canary. */
CASE(made_up_lazy_save)
{
    for (uint32_t access = 0; access <= CPACR_FPU; access += CPACR_FPU) {
        uint32_t *canary = secure_canary();

        for (int round = 0; round < 6; round++) {
            ARM_CPACR = access;
            REGISTER(0xE000EF38u) = (uintptr_t)canary; /* FPCAR */
            ARM_FPCCR |= FPCCR_LSPACT;
            spin(2 * INSTRUCTIONS_PER_TICK);
        }
    }
    check_all_is_well();
}

static void sleep_for_ever(void *unused)
{
    (void)unused;
    vTaskSuspend(NULL);
}

CASE(memory_stops_at_the_quota)
{
    uint32_t left = secure_quota_left(), count = 0;
    static QueueHandle_t queues[64];

    CHECK(xQueueCreate(1, MOTTE_NONSECURE_QUOTA) == NULL);
    while ((queues[count] = xQueueCreate(1, 8192)) != NULL)
        CHECK(++count < 64);
    CHECK(count >= (left - 8192) / (8192 + 128) && secure_quota_left() < 8192 + 128);
    CHECK(secure_serve(0)); /* the secure side can still create its own */
    while (count-- > 0)
        vQueueDelete(queues[count]);
    CHECK_EQUAL(secure_quota_left(), left);
    check_all_is_well();
}

CASE_PRINTING(objects_stop_at_the_quota,
              "too many kernel objects.*used up its quota|used up its quota.*too many")
{
    static TaskHandle_t tasks[256];
    uint32_t count = 0;

    while (xTaskCreate(sleep_for_ever, "", 128, NULL, 1 | portPRIVILEGE_BIT, &tasks[count]) ==
           pdPASS)
        CHECK(++count < 256);
    while (count-- > 0)
        vTaskDelete(tasks[count]);
    for (count = 0; xSemaphoreCreateBinary() != NULL;)
        CHECK(++count < 2000);
    CHECK(count > 1000);
    check_all_is_well();
}

CASE(huge_items)
{
    enum { SIZE = 60000 };
    static uint8_t sent[SIZE + 1], received[SIZE + 1];
    QueueHandle_t queue = xQueueCreate(1, SIZE);
    MessageBufferHandle_t messages = xMessageBufferCreate(SIZE + 8);

    for (uint32_t odd = 0; odd < 2; odd++) {
        sent[SIZE - 1 + odd] = (uint8_t)(odd + 1);
        CHECK(xQueueSend(queue, sent + odd, 0) && xQueueReceive(queue, received, 0));
        CHECK_EQUAL(received[SIZE - 1], odd + 1);
        CHECK_EQUAL(xMessageBufferSend(messages, sent + odd, SIZE, 0), SIZE);
        CHECK_EQUAL(xMessageBufferReceive(messages, received + odd, SIZE, 0), SIZE);
    }
    check_all_is_well();
}

static EventGroupHandle_t gate;
static QueueHandle_t doomed;
static TickType_t alarm;

static void count_and_leave(void)
{
    __atomic_add_fetch(&handled, 1, __ATOMIC_SEQ_CST);
    vTaskDelete(NULL);
}

static void wait_in_three_ways(void *unused)
{
    uint32_t item;

    (void)unused;
    CHECK(xEventGroupWaitBits(gate, 1, pdFALSE, pdFALSE, portMAX_DELAY) & 1);
    CHECK(!xQueueReceive(doomed, &item, portMAX_DELAY));
    vTaskDelay(alarm - xTaskGetTickCount());
    count_and_leave();
}

CASE(many_waiters)
{
    gate = xEventGroupCreate();
    doomed = xQueueCreate(1, 4);
    for (uint32_t i = 0; i < CROWD; i++)
        start_task(wait_in_three_ways, 0, 3 + i % 3);
    xEventGroupSetBits(gate, 1);
    alarm = xTaskGetTickCount() + 100;
    vQueueDelete(doomed);
    vTaskDelay(200);
    CHECK_EQUAL(handled, CROWD);
    check_all_is_well();
}

static void wait_in_secure_code(void *unused)
{
    (void)unused;
    CHECK(secure_serve(0));
    count_and_leave();
}

/* Each signal, from a secure interrupt just before a tick, makes all of them look again. */
CASE(many_waiters_on_a_secure_event)
{
    for (uint32_t i = 0; i < 30; i++)
        start_task(wait_in_secure_code, 0, 3);
    for (uint32_t i = 1; i <= 30; i++) {
        (void)secure_serve(1);
        vTaskDelay(8);
        CHECK_EQUAL(handled, i);
    }
    check_all_is_well();
}

CASE(many_held_mutexes)
{
    static SemaphoreHandle_t mutexes[900];

    for (uint32_t i = 0; i < 900; i++)
        CHECK(xSemaphoreTake(mutexes[i] = xSemaphoreCreateMutex(), 0));
    for (uint32_t i = 0; i < 900; i++)
        CHECK(xSemaphoreGive(mutexes[i]));
    check_all_is_well();
}

CASE(protected_priorities_are_not_for_the_asking)
{
    CHECK_EQUAL(uxTaskPriorityGet(start_task(sleep_for_ever, 0, configMAX_PRIORITIES + 7)),
                configMAX_PRIORITIES - 1);
    MOTTE_CALL(task_set_priority)(NULL, configMAX_PRIORITIES + 7);
    CHECK_EQUAL(uxTaskPriorityGet(NULL), configMAX_PRIORITIES - 1);
    spin_and_check_rounds();
}
