/* The secure halves of recovery.c, promise.c and boundary.c. */
#include <string.h>

#include "probe.h"
#include "suite.h"

/* ---- promise.c and boundary.c ---- */

static uint32_t create_queue(uint32_t unused)
{
    (void)unused;
    return xQueueCreate(1, 8192) != NULL;
}

SETUP(memory_stops_at_the_quota)
{
    service = create_queue;
}

static struct motte_secure_event event;

static void signal_event(void)
{
    motte_secure_event_signal(&event);
}

static uint32_t wait_or_signal(uint32_t signal)
{
    if (!signal)
        return motte_secure_event_wait(&event, MOTTE_WAIT_FOREVER) == MOTTE_WAIT_OK;
    while (ARM_SYST_CVR > 40) {
    }
    irq_raise(IRQ_SECURE);
    return 0;
}

SETUP(many_waiters_on_a_secure_event)
{
    service = wait_or_signal;
    on_secure_interrupt = signal_event;
    irq_enable(IRQ_SECURE, 0x60);
}

static void must_not_run(void)
{
    CHECK(false);
}

static uint32_t secure_function(uint32_t unused)
{
    (void)unused;
    return (uintptr_t)must_not_run;
}

SETUP(s2_secure_address_as_a_callback)
{
    service = secure_function;
}

SETUP(s2_secure_address_as_a_task)
{
    service = secure_function;
}

/* ---- recovery.c ---- */

static uint32_t raise_their_pendsv(uint32_t unused)
{
    NONSECURE(ARM_ICSR) = ICSR_PENDSVSET;
    arm_synchronise();
    return unused;
}

SETUP(secure_main_stack_is_filled)
{
    service = raise_their_pendsv;
}

static uint32_t last_beat;

static uint32_t note_last_beat(uint32_t unused)
{
    last_beat = rounds;
    return unused;
}

/* The report and the clearing away come before the hook, and take a few ticks themselves. */
static enum motte_recovery check_delay(const struct motte_fault *fault)
{
    (void)fault;
    CHECK(last_beat != 0 && rounds - last_beat >= 5 && rounds - last_beat < 20);
    last_beat = 0;
    motte_expect_heartbeat(0);
    return MOTTE_RECOVERY_RESTART;
}

#define HEARTBEAT_SETUP(name)                                                                      \
    SETUP(name)                                                                                    \
    {                                                                                              \
        service = note_last_beat;                                                                  \
        on_failure = check_delay;                                                                  \
    }

HEARTBEAT_SETUP(heartbeat_missed_while_masked)
HEARTBEAT_SETUP(heartbeat_missed_while_locked)
HEARTBEAT_SETUP(i5_heartbeat_missed_in_a_handler)
HEARTBEAT_SETUP(heartbeat_missed_while_nothing_runs)
HEARTBEAT_SETUP(heartbeat_missed_behind_a_mask_left_on)

static enum motte_recovery check_fault(const struct motte_fault *fault)
{
    CHECK(fault->cause == MOTTE_ERROR_SECURE_MEMORY && !fault->secure && fault->exception == 0);
    CHECK(fault->has_address && *(const uint32_t *)fault->address == SECRET);
    CHECK(strcmp(fault->task, "test") == 0 && fault->pc != 0);
    vTaskDelay(2); /* it runs in a task */
    test_print("hook\n");
    return MOTTE_RECOVERY_RESTART;
}

SETUP(hook_is_told_the_fault)
{
    on_failure = check_fault;
}

static const volatile uint32_t *signs_of_life;

static uint32_t watch(uint32_t address)
{
    signs_of_life = (const volatile uint32_t *)address;
    return 0;
}

static void check_silence(void *unused)
{
    uint32_t signs = *signs_of_life, before = rounds;

    (void)unused;
    vTaskDelay(250);
    CHECK(signs > 0 && *signs_of_life == signs && rounds - before >= 249 && failures == 1);
    test_pass();
}

static enum motte_recovery stop(const struct motte_fault *fault)
{
    (void)fault;
    start_task(check_silence, 0, 1);
    return MOTTE_RECOVERY_STOP;
}

SETUP(hook_stops_the_world)
{
    service = watch;
    on_failure = stop;
}

/* In memory that QEMU leaves alone at a reset. */
#define BOOTS REGISTER(0x80000000u)

static uint32_t count_boots(uint32_t unused)
{
    (void)unused;
    return BOOTS;
}

static enum motte_recovery reset(const struct motte_fault *fault)
{
    (void)fault;
    return MOTTE_RECOVERY_RESET;
}

SETUP(hook_resets_the_chip)
{
    BOOTS++;
    service = count_boots;
    on_failure = reset;
}

static SemaphoreHandle_t mutex;

static uint32_t hold_both_for_ever(uint32_t unused)
{
    static struct motte_secure_lock lock;

    CHECK(xSemaphoreTake(mutex, 0));
    CHECK_EQUAL(motte_secure_lock_take(&lock, 0),
                failures == 0 ? MOTTE_WAIT_OK : MOTTE_WAIT_OWNER_DIED);
    vTaskSuspend(NULL);
    return unused;
}

SETUP(secure_mutex_and_lock_are_given_back)
{
    mutex = xSemaphoreCreateMutex();
    service = hold_both_for_ever;
}

static uint32_t fault_in_critical_section(uint32_t unused)
{
    (void)unused;
    taskENTER_CRITICAL();
    __builtin_trap();
}

static enum motte_recovery check_critical_sections(const struct motte_fault *fault)
{
    (void)fault;
    taskENTER_CRITICAL();
    taskEXIT_CRITICAL();
    CHECK_EQUAL(READ_SPECIAL(basepri), 0);
    return MOTTE_RECOVERY_RESTART;
}

SETUP(fault_in_an_entry_function)
{
    service = fault_in_critical_section;
    on_failure = check_critical_sections;
}

static uint32_t assert_argument(uint32_t argument)
{
    configASSERT(argument != 0);
    return 0;
}

SETUP(assertion_in_an_entry_function)
{
    service = assert_argument;
}

static uint32_t use_stack(uint32_t words)
{
    volatile uint32_t array[words];

    array[0] = 0;
    return array[0];
}

SETUP(overflow_in_an_entry_function)
{
    service = use_stack;
}

static TaskHandle_t victim;

static uint32_t release_victim(uint32_t later)
{
    if (later == 2)
        __builtin_trap();
    if (later == 0)
        xTaskNotifyGive(victim);
    return 0;
}

static void trap_when_told(void *unused)
{
    (void)unused;
    (void)ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
    __builtin_trap();
}

SETUP(fault_in_a_secure_task_halts)
{
    service = release_victim;
    victim = start_task(trap_when_told, 0, 3);
}

SETUP(fault_in_a_protected_task_halts)
{
    service = release_victim;
    victim = start_task(trap_when_told, 0, MOTTE_PROTECTED_PRIORITY(0));
}

/* From well before the switch begins until the next task runs, without and with the FPU. */
#define PHASES 200u

static TaskHandle_t partner;
static uint32_t phase, caught_in_switch, caught_in_task[2];

static void be_switched_to(void *unused)
{
    (void)unused;
    for (;;) {
        (void)ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
        probe_check(SECRET + 0x100, phase >= PHASES, 1000, 0);
    }
}

static void be_switched_from(void *unused)
{
    (void)unused;
    for (;; phase++) {
        (void)ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
        vTaskDelay(1);
        (void)motte_cpu_mask(0x80);
        xTaskNotifyGive(partner);
        taskYIELD();
        probe_check_timed(SECRET + 0x200, phase >= PHASES, phase % PHASES);
    }
}

static uint32_t step_sweep(uint32_t in_handler)
{
    if (in_handler) {
        caught_in_switch += (ARM_SHCSR & SHCSR_PENDSVACT) != 0;
        caught_in_task[xTaskGetCurrentTaskHandle() == partner]++;
        return 0;
    }
    CHECK_EQUAL(phase, failures);
    if (phase < 2 * PHASES) {
        xTaskNotifyGive(victim);
        return 1;
    }
    CHECK(caught_in_switch >= 2 && caught_in_task[0] > 20 && caught_in_task[1] > 100);
    return 0;
}

SETUP(fault_at_every_instruction_of_a_secure_switch)
{
    service = step_sweep;
    victim = start_task(be_switched_from, 0, 3);
    partner = start_task(be_switched_to, 0, 3);
}

static volatile uint32_t completed;

static void be_interrupted_while_locked(void *unused)
{
    (void)unused;
    for (;;) {
        (void)ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
        vTaskSuspendAll();
        timer_start(100);
        probe_check(SECRET, true, 20 * INSTRUCTIONS_PER_TICK, 0);
        CHECK(xTaskGetSchedulerState() == taskSCHEDULER_SUSPENDED && failures == completed++);
        (void)xTaskResumeAll();
    }
}

static enum motte_recovery await_completion(const struct motte_fault *fault)
{
    (void)fault;
    vTaskDelay(3);
    CHECK_EQUAL(completed, failures);
    return MOTTE_RECOVERY_RESTART;
}

SETUP(secure_task_keeps_its_scheduler_lock)
{
    service = release_victim;
    on_failure = await_completion;
    victim = start_task(be_interrupted_while_locked, 0, 3);
}

/* It sets the trap itself, as the other world could at any time, so that nothing else
 * springs it. */
static void meet_a_bad_vector(void *unused)
{
    (void)unused;
    for (;; completed++) {
        (void)ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
        (void)motte_cpu_mask(0x80);
        NONSECURE(ARM_VTOR) = ARM_VTOR;
        NONSECURE(ARM_ICSR) = ICSR_PENDSTSET;
        probe_check(SECRET, failures % 2, 0, 0);
    }
}

SETUP(bad_vector_does_not_harm_a_secure_task)
{
    service = release_victim;
    on_failure = await_completion;
    victim = start_task(meet_a_bad_vector, 0, 3);
}

static void be_replaced(void *unused)
{
    (void)unused;
    (void)ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
    vTaskDelay(1);
    timer_start(100);
    spin(INSTRUCTIONS_PER_TICK / 2);
    CHECK(false);
}

static enum motte_recovery next_victim(const struct motte_fault *fault)
{
    static StaticTask_t tasks[4];
    static StackType_t stacks[4][512];

    (void)fault;
    CHECK(victim == NULL || eTaskGetState(victim) == eDeleted);
    victim =
        xTaskCreateStatic(be_replaced, "secret", 512, NULL, 3, stacks[failures], &tasks[failures]);
    return MOTTE_RECOVERY_RESTART;
}

SETUP(faked_thread_costs_only_the_secure_task)
{
    service = release_victim;
    on_failure = next_victim;
    (void)next_victim(NULL);
}

static uint32_t first_argument(uint32_t argument)
{
    static uint32_t first;

    return first = first != 0 ? first : argument;
}

static enum motte_recovery forget_heartbeat(const struct motte_fault *fault)
{
    (void)fault;
    motte_expect_heartbeat(0);
    return MOTTE_RECOVERY_RESTART;
}

SETUP(thousand_restarts)
{
    service = first_argument;
    on_failure = forget_heartbeat;
    CHECK(motte_publish("empty", xQueueCreate(1, 4), MOTTE_RIGHT_RECEIVE));
}
