/* Who has privilege, giving it up, and the ways by which a task might hope to gain it. */
#include "sandbox.h"

static void stay_privileged(void)
{
    vTaskDelay(1);
    CHECK(portIS_PRIVILEGED());
    CHECK_EQUAL(uxTaskPriorityGet(NULL), TEST_PRIORITY - 1);
    CHECK_EQUAL(guest_memory.below[0], UNTOUCHED);
}

static void start_privileged(void (*body)(void))
{
    TaskParameters_t definition = guest_definition(body);

    definition.uxPriority |= portPRIVILEGE_BIT;
    start_defined(&definition);
}

CASE(privilege_bit_is_no_part_of_the_priority)
{
    start_privileged(stay_privileged);
    finish_guest();
}

static void drop_privilege(void)
{
    portRESET_PRIVILEGE();
    CHECK(!portIS_PRIVILEGED());
    portRESET_PRIVILEGE();
    vTaskDelay(2);
    CHECK(!portIS_PRIVILEGED());
    vQueueDelete(shared.queue);
    guest_memory.below[0] = 0;
}

CASE(reset_privilege_lasts)
{
    create_objects();
    start_privileged(drop_privilege);
    expect_fault("MPU refused");
    CHECK_EQUAL(last_fault.address, guest_memory.below);
    CHECK_EQUAL(uxQueueSpacesAvailable(shared.queue), 4);
}

/* No switch can come, so the task cannot be stopped alone. */
static void fault_with_scheduler_suspended(void)
{
    vTaskSuspendAll();
    portRESET_PRIVILEGE();
    guest_memory.below[0] = 0;
}

static void fault_in_critical_section(void)
{
    taskENTER_CRITICAL();
    portRESET_PRIVILEGE();
    guest_memory.below[0] = 0;
}

FAULTING_CASE(fault_with_the_scheduler_suspended_is_fatal, "task \"guest\".*MPU refused")
{
    start_privileged(fault_with_scheduler_suspended);
    finish_guest();
}

FAULTING_CASE(fault_in_a_critical_section_is_fatal, "task \"guest\".*MPU refused")
{
    start_privileged(fault_in_critical_section);
    finish_guest();
}

static void make_privileged_calls(void)
{
    StaticSemaphore_t memory;
    uint32_t item = 0;

    vTaskPrioritySet(NULL, configMAX_PRIORITIES - 1);
    CHECK_EQUAL(uxTaskPriorityGet(NULL), TEST_PRIORITY - 1);
    vTaskSuspendAll();
    CHECK_EQUAL(xTaskGetSchedulerState(), taskSCHEDULER_RUNNING);
    vTaskDelete(shared.host);
    vQueueDelete(shared.queue);
    CHECK(!xQueueSendFromISR(shared.queue, &item, NULL));
    CHECK(xSemaphoreCreateBinaryStatic(&memory) == NULL);
    CHECK_EQUAL(uxQueueSpacesAvailable(shared.queue), 4);
}

CASE(privileged_calls_do_nothing_for_an_unprivileged_task)
{
    create_objects();
    run_guest(make_privileged_calls);
}

static void never_called(void *first, uint32_t second)
{
    (void)first, (void)second;
    CHECK(!"a function of the guest's choice ran");
}

static void supply_code(void)
{
    StackType_t stack[64] REGION;
    StaticTimer_t timer;

    CHECK(!xTimerPendFunctionCall(never_called, NULL, 0, 0));
    CHECK(!xTimerPendFunctionCallFromISR(never_called, NULL, 0, NULL));
    CHECK(xTaskCreateStatic((TaskFunction_t)(void (*)(void))never_called, "mine", 64, NULL,
                            3 | portPRIVILEGE_BIT, stack, shared.pointer) == NULL);
    shared.count = 1;
    shared.timer = xTimerCreateStatic(
        "mine", 1, pdFALSE, NULL, (TimerCallbackFunction_t)(void (*)(void))never_called, &timer);
    CHECK(shared.timer == NULL);
}

/* Creating a timer reads privileged data first, so it may end in a fault instead of a refusal. */
CASE(s2_task_cannot_supply_code_to_run)
{
    static union {
        StaticTask_t task;
        struct shared alignment;
    } memory;
    TaskParameters_t definition = guest_definition(supply_code);
    UBaseType_t tasks = uxTaskGetNumberOfTasks();

    definition.xRegions[1] = (MemoryRegion_t){&memory, sizeof memory, DATA};
    shared.pointer = &memory;
    start_defined(&definition);
    vTaskDelay(20);
    CHECK(shared.count == 1 && shared.timer == NULL);
    CHECK_EQUAL(uxTaskGetNumberOfTasks(), tasks + 1);
}

static void send_timer_commands(void)
{
    static const uint32_t unknown[] = {0, 6, 10, 16, 0x101, UINT32_MAX, UINT32_MAX - 1, 1u << 31};

    for (size_t i = 0; i < sizeof unknown / sizeof *unknown; i++)
        CHECK(!MOTTE_CALL(timer_command)(shared.timer, unknown[i], (uintptr_t)never_called, 0));
    CHECK(!xTimerChangePeriod(shared.timer, 0, 0));
    vTaskDelay(5);
    CHECK(shared.count == 0 && xTimerStart(shared.timer, 0));
    vTaskDelay(5);
    CHECK_EQUAL(shared.count, 1);
}

CASE(s2_unknown_timer_command_is_refused)
{
    create_objects();
    run_guest(send_timer_commands);
}

static BaseType_t hook(void *argument)
{
    shared.pointer = argument;
    return pdPASS;
}

static void set_hook(void)
{
    vTaskSetApplicationTaskTag(shared.host, hook);
}

CASE(s2_tag_from_an_unprivileged_task_is_never_called)
{
    create_objects();
    run_guest(set_hook);
    CHECK(xTaskGetApplicationTaskTag(NULL) == hook);
    CHECK(!xTaskCallApplicationTaskHook(NULL, &shared) && shared.pointer == NULL);
    set_hook();
    CHECK(xTaskCallApplicationTaskHook(NULL, &shared) && shared.pointer == &shared);
}

/* As the stubs call the kernel, but with any number. */
__attribute__((naked)) static uint32_t raw_call(__attribute__((unused)) uint32_t number)
{
    __asm__("push {r4-r6, lr}\n"
            "mov  r4, r0\n"
#if MOTTE_LAYOUT_SECURE_KERNEL
            "bl   motte_gateway\n"
#else
            "svc  #0\n"
#endif
            "pop  {r4-r6, pc}");
}

#define ROW(name, who) CALL_##name,
#include "../../syscall/table.h"
enum { MOTTE_CALL_TABLE CALL_COUNT };

static void call_by_number(void)
{
    static const uint32_t unknown[] = {CALL_COUNT, UINT32_MAX, 1u << 31,
                                       (1u << 30) + CALL_task_current, 0x100 + CALL_task_current};

    CHECK_EQUAL(raw_call(CALL_task_current), xTaskGetCurrentTaskHandle());
    for (size_t i = 0; i < sizeof unknown / sizeof *unknown; i++) {
        CHECK_EQUAL(raw_call(unknown[i]), 0);
        CHECK(!portIS_PRIVILEGED());
    }
}

CASE(s3_unknown_call_number_is_refused)
{
    run_guest(call_by_number);
}

__attribute__((naked)) static void stray_svc(void)
{
    __asm__("push {r4-r6, lr}\n"
            "mvn  r4, #0\n"
            "svc  #7\n"
            "pop  {r4-r6, pc}");
}

CASE(s3_stray_svc_does_no_harm)
{
    run_guest(stray_svc);
}

/* ---- Preemption at each instruction of a call ---- */

#define TIMER0(offset)    (*(volatile uint32_t *)(0x40000000u + (offset)))
#define EXC_RETURN_SECURE 0x40u
enum { FRAME_PC = 6, FRAME_XPSR = 7 };

static uint32_t *volatile frame;

void IRQ3_Handler(void);
void IRQ3_Handler(void)
{
    uint32_t *psp;

    __asm__ volatile("mrs %0, psp" : "=r"(psp));
    frame = (uintptr_t)__builtin_return_address(0) & EXC_RETURN_SECURE ? NULL : psp;
    TIMER0(0) = 0;
    TIMER0(12) = 1;
    vTaskNotifyGiveFromISR(shared.host, NULL);
}

static void call_forever(void)
{
    CHECK(!portIS_PRIVILEGED());
    shared.count++;
    for (;;)
        (void)(xTaskGetTickCount() + uxTaskPriorityGet(NULL));
}

/* Whenever the guest is switched out with its frame on its own stack, that frame is redirected, as
 * a second task with a right to that stack could do. */
CASE(s3_no_privileged_frame_is_left_on_the_callers_stack)
{
    uint32_t redirected = 0, in_kernel = 0;

    shared.host = xTaskGetCurrentTaskHandle();
    *(volatile uint8_t *)0xE000E403u = 0x80;
    *(volatile uint32_t *)0xE000E100u = 1u << 3;
    for (uint32_t phase = 0; phase < 300; phase++) {
        start_guest(call_forever);
        vTaskDelay(1);
        shared.count = 0;
        TIMER0(8) = 1500 + phase;
        TIMER0(0) = 9;
        CHECK(ulTaskNotifyTake(pdTRUE, 5));
        if (frame < guest_memory.stack || frame >= guest_memory.stack + GUEST_WORDS) {
            in_kernel++;
            continue;
        }
        frame[FRAME_PC] = (uintptr_t)call_forever & ~1u;
        frame[FRAME_XPSR] = 1u << 24;
        shared.count = 0;
        vTaskDelay(1);
        CHECK_EQUAL(shared.count, 1);
        redirected++;
    }
    CHECK(redirected > 20 && in_kernel > 20);
}
