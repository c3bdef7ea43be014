/* Misbehaviour that ends the non-secure world, and what the next one finds. */
#include "suite.h"

RESTARTING_CASE(fault_in_a_task, "(non-secure world, task \"test\".*){3}")
{
    read_secure_memory();
}

CASE_IN_MAIN(fault_in_main)
{
    if (secure_failures() < 3)
        read_secure_memory();
    secure_verify();
}

RESTARTING_CASE(fault_that_the_world_reports_itself, "task \"test\".*undefined")
{
    __builtin_trap();
}

RESTARTING_CASE(fault_with_everything_masked, "task \"test\".*undefined")
{
    vTaskSuspendAll();
    taskENTER_CRITICAL();
    __asm__ volatile("cpsid if");
    __builtin_trap();
}

static void set_stack_and(uint32_t *stack, uint32_t way)
{
    __asm__ volatile("    mov  r2, #0\n"
                     "    msr  psplim, r2\n"
                     "    msr  msplim, r2\n"
                     "    msr  msp, %0\n"
                     "    msr  psp, %0\n"
                     "    cmp  %1, #1\n"
                     "1:  blo  1b\n" /* the tick has to push a frame */
                     "    bhi  2f\n"
                     "    udf  #0\n" /* two faults at once */
                     "2:  movw r2, #0xEF90\n"
                     "    movt r2, #0xE000\n"
                     "    ldr  r2, [r2, #0x1000 - 0xF90]\n" /* a bus fault and a security fault */
                     "    svc  #0"
                     :
                     : "r"(stack), "r"(way)
                     : "r2", "cc", "memory");
}

RESTARTING_CASE(stack_in_secure_memory, "non-secure world")
{
    set_stack_and(secure_canary() + CANARY_WORDS, secure_failures());
}

RESTARTING_CASE(vector_table_in_secure_memory, "non-secure world")
{
    irq_enable(IRQ_SOFTWARE, 0);
    ARM_VTOR = (uintptr_t)secure_canary() & ~0x3FFu;
    irq_raise(IRQ_SOFTWARE);
}

static void forge_return(void)
{
    static const uint32_t values[] = {0xFFFFFFFDu, 0xFFFFFFF0u, 0xFFFFFFFCu};

    __asm__ volatile("bx %0" : : "r"(values[secure_failures()]));
}

RESTARTING_CASE(forged_exception_return, "non-secure world")
{
    irq_attach(IRQ_SOFTWARE, 0x80, forge_return);
    irq_raise(IRQ_SOFTWARE);
}

RESTARTING_CASE(forged_function_return, "non-secure world")
{
    __asm__ volatile("bx %0" : : "r"(0xFEFFFFFFu));
}

/* ---- Handlers that are active when it fails ---- */

static volatile uint32_t depth;

static void innermost(void)
{
    depth++;
    if (secure_failures() < 3)
        read_secure_memory();
}

static void third(void)
{
    depth++;
    on_svc = innermost;
    __asm__ volatile("svc 0" ::: "memory");
}

static void second(void)
{
    depth++;
    irq_raise(IRQ_TIMER1);
}

static void first(void)
{
    depth++;
    irq_raise(IRQ_TIMER0);
}

CASE_PRINTING(i5_nested_interrupts_are_retired, "non-secure world, a handler")
{
    CHECK(ARM_NVIC_IABR(0) == 0 && NVIC_ISER == 0 && NVIC_ISPR == 0 && (ARM_SHCSR & 0xFFF) == 0);
    CHECK(ARM_NVIC_IPR(IRQ_SOFTWARE) == 0 && ARM_NVIC_IPR(IRQ_TIMER0) == 0);
    irq_attach(IRQ_SOFTWARE, 0xC0, first);
    irq_attach(IRQ_TIMER0, 0x80, second);
    irq_attach(IRQ_TIMER1, 0x40, third);
    irq_raise(IRQ_SOFTWARE);
    CHECK(depth == 4 && secure_failures() == 3);
    check_all_is_well();
}

/* A handler that marks itself inactive can be entered again, each time from within secure code. */
static void descend(void)
{
    ARM_SHCSR &= ~SHCSR_PENDSVACT;
    (void)secure_serve(0);
}

RESTARTING_CASE(secure_main_stack_is_filled, "stack")
{
    static _Alignas(1024) handler_t *vectors[16];

    __asm__ volatile("cpsid i");
    ARM_SHCSR = 0; /* all faults go to the secure world */
    vectors[EXCEPTION_PENDSV] = vectors[EXCEPTION_SYSTICK] = descend;
    ARM_VTOR = (uintptr_t)vectors;
    ARM_SHPR(EXCEPTION_PENDSV) = 0;
    ARM_ICSR = ICSR_PENDSVSET;
    __asm__ volatile("cpsie i\n\tisb");
}

/* ---- The heartbeat ---- */

#define MISSED "(missed its heartbeat.*){3}"

/* Starting up takes many ticks, so the next life is not held to it until it asks. */
static void beat_for_a_while(void)
{
    secure_expect_heartbeat(5);
    for (int i = 0; i < 8; i++) {
        vTaskDelay(2);
        motte_heartbeat();
    }
    (void)secure_serve(0);
}

static void hang(void)
{
    spin(20 * INSTRUCTIONS_PER_TICK);
    CHECK(false);
}

RESTARTING_CASE(heartbeat_missed_while_masked, MISSED)
{
    beat_for_a_while();
    __asm__ volatile("cpsid if");
    hang();
}

RESTARTING_CASE(heartbeat_missed_while_locked, MISSED)
{
    beat_for_a_while();
    vTaskSuspendAll();
    hang();
}

RESTARTING_CASE(i5_heartbeat_missed_in_a_handler, MISSED)
{
    beat_for_a_while();
    irq_attach(IRQ_SOFTWARE, 0, hang);
    irq_raise(IRQ_SOFTWARE);
}

RESTARTING_CASE(heartbeat_missed_while_nothing_runs, MISSED)
{
    beat_for_a_while();
    __asm__ volatile("cpsid i");
    ARM_SHPR(EXCEPTION_SYSTICK) = 0xFF;
    __asm__ volatile("cpsie i");
    vTaskSuspend(xTaskGetIdleTaskHandle());
    vTaskSuspend(NULL);
}

static void leave_mask_on(void)
{
    timer_stop();
    __asm__ volatile("cpsid i");
}

/* The handler returns to the secure idle task, so no non-secure instruction runs again. */
RESTARTING_CASE(heartbeat_missed_behind_a_mask_left_on, MISSED)
{
    beat_for_a_while();
    irq_attach(IRQ_TIMER0, 0, leave_mask_on);
    vTaskSuspend(xTaskGetIdleTaskHandle());
    timer_start(INSTRUCTIONS_PER_TICK);
    vTaskSuspend(NULL);
}

/* ---- The hook ---- */

CASE_PRINTING(hook_is_told_the_fault, "FAULT.*hook")
{
    if (secure_failures() == 0)
        read_secure_memory();
}

static volatile uint32_t signs_of_life;

static void show_life(void)
{
    TIMER0_CLEAR = 1;
    signs_of_life++;
}

CASE(hook_stops_the_world)
{
    CHECK_EQUAL(secure_failures(), 0);
    (void)secure_serve((uintptr_t)&signs_of_life);
    irq_attach(IRQ_TIMER0, 0, show_life);
    on_tick = show_life;
    timer_start(1000);
    ARM_SYST_RVR = 2000;
    ARM_SYST_CSR = SYST_CSR_ENABLE | SYST_CSR_TICKINT | SYST_CSR_CLKSOURCE;
    vTaskDelay(3);
    read_secure_memory();
}

CASE(hook_resets_the_chip)
{
    CHECK_EQUAL(secure_failures(), 0);
    if (secure_serve(0) == 1) /* the number of boots */
        read_secure_memory();
    check_all_is_well();
}

/* ---- Secure code that is caught up in it ---- */

static void call_service(void *argument)
{
    (void)secure_serve((uintptr_t)argument);
    CHECK(false);
}

RESTARTING_CASE(secure_mutex_and_lock_are_given_back, "")
{
    start_task(call_service, 0, 3);
    read_secure_memory();
}

RESTARTING_CASE(fault_in_an_entry_function, "secure world, task \"test\".*undefined")
{
    (void)secure_serve(0);
}

RESTARTING_CASE(assertion_in_an_entry_function, "the secure world, task \"test\".*assertion")
{
    (void)secure_serve(0);
}

RESTARTING_CASE(overflow_in_an_entry_function, "task \"test\".*stack")
{
    (void)secure_serve(1000);
}

FAULTING_CASE(fault_in_a_secure_task_halts, "in the secure world, task \"secret\".*undefined")
{
    (void)secure_serve(0);
    vTaskDelay(5);
}

FAULTING_CASE(fault_in_a_protected_task_halts, "in the secure world, task \"secret\".*undefined")
{
    (void)secure_serve(0);
    vTaskDelay(5);
}

static void fault_in_handler(void)
{
    timer_stop();
    (void)secure_serve(1);
    read_secure_memory();
}

/* The secure half arms the timer so that it comes one instruction later each time. */
CASE(fault_at_every_instruction_of_a_secure_switch)
{
    irq_attach(IRQ_TIMER0, 0, fault_in_handler);
    if (secure_serve(0))
        vTaskSuspend(NULL);
    check_all_is_well();
}

RESTARTING_CASE(secure_task_keeps_its_scheduler_lock, "")
{
    irq_attach(IRQ_TIMER0, 0, fault_in_handler);
    (void)secure_serve(0);
    vTaskSuspend(NULL);
}

RESTARTING_CASE(bad_vector_does_not_harm_a_secure_task, "non-secure world")
{
    (void)secure_serve(0);
}

static TaskHandle_t bystander;

static void fail_when_resumed(void *unused)
{
    (void)unused;
    vTaskSuspend(NULL);
    read_secure_memory();
}

/* In the gateway, in an entry function, and after being switched out as that task. */
static void fail_as_the_task(void)
{
    if (secure_failures() == 0)
        MOTTE_CALL(world_failed)(NULL);
    else if (secure_failures() == 1)
        (void)secure_serve(2);
    __asm__ volatile("cpsid i");
    vTaskResume(bystander);
    __asm__ volatile("cpsie i\n\tisb");
    CHECK(false);
}

static void take_the_tasks_place(void)
{
    timer_stop();
    fake_return_to_thread(fail_as_the_task);
}

RESTARTING_CASE(faked_thread_costs_only_the_secure_task, "(in a secure task's place.*){3}")
{
    bystander = start_task(fail_when_resumed, 0, 4);
    irq_attach(IRQ_TIMER0, 0, take_the_tasks_place);
    (void)secure_serve(0);
    vTaskSuspend(NULL);
}

/* ---- Endurance ---- */

static void wait_on(void *queue)
{
    uint32_t item;

    (void)xQueueReceive(queue, &item, 1000);
    vTaskDelete(NULL);
}

static void never(TimerHandle_t timer)
{
    (void)timer;
}

/* Each life starts with the same quota, makes one of everything, and ends at another moment. */
CASE(thousand_restarts)
{
    uint32_t life = secure_failures();

    CHECK_EQUAL(secure_serve(secure_quota_left()), secure_quota_left());
    if (life == 1000) {
        check_all_is_well();
        return;
    }
    QueueHandle_t queue = xQueueCreate(1 + life % 7, 4);

    CHECK(pcQueueGetName(queue) == NULL);
    vQueueAddToRegistry(queue, "label");
    CHECK(pcQueueGetName(queue) != NULL);
    start_task(wait_on, (uintptr_t)queue, 3);
    start_task(wait_on, (uintptr_t)motte_lookup("empty"), 3);
    CHECK(xSemaphoreTake(xSemaphoreCreateMutex(), 0) && xEventGroupCreate() != NULL);
    CHECK(xStreamBufferCreate(life + 1, 1) != NULL);
    CHECK(xTimerStart(xTimerCreate("", 1000, pdTRUE, NULL, never), 0));
    spin(life * 37 % INSTRUCTIONS_PER_TICK);

    switch (life % 5) {
    case 0:
        read_secure_memory();
    case 1:
        __asm__ volatile("cpsid i");
        __builtin_trap();
    case 2:
        irq_attach(IRQ_SOFTWARE, 0x80, read_secure_memory);
        irq_raise(IRQ_SOFTWARE);
        break;
    case 3:
        set_stack_and(secure_canary() + CANARY_WORDS, life % 3);
        break;
    default:
        secure_expect_heartbeat(1);
        hang();
    }
    CHECK(false);
}
