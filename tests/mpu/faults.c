/* An unprivileged task that faults is stopped alone. Each case then shows that the rest goes on. */
#include <unistd.h>

#include "sandbox.h"

static struct REGION {
    volatile uint32_t rounds;
    volatile float sum;
} bystander;

static void stand_by(void *unused)
{
    (void)unused;
    for (float sum = 1;; sum++) {
        bystander.sum = sum;
        bystander.rounds++;
        vTaskDelay(1);
    }
}

static void nothing(void) {}

static void stopped_alone(void (*body)(void), const char *cause)
{
    const TaskParameters_t other = {.pvTaskCode = stand_by,
                                    .pcName = "bystander",
                                    .usStackDepth = 128,
                                    .uxPriority = TEST_PRIORITY + 1,
                                    .xRegions = {{&bystander, sizeof bystander, DATA}}};

    CHECK(xTaskCreateRestricted(&other, NULL) == pdPASS);
    size_t heap = xPortGetFreeHeapSize();

    for (int i = 0; i < 3; i++) {
        start_guest(body);
        expect_fault(cause);

        uint32_t rounds = bystander.rounds;

        vTaskDelay(3);
        CHECK(bystander.rounds >= rounds + 3 && bystander.sum == (float)bystander.rounds);
        CHECK_EQUAL(faults, 1);
    }
    run_guest(nothing);
    vTaskDelete(guest);
    CHECK_EQUAL(xPortGetFreeHeapSize(), heap);
}

static void write_pointer(void)
{
    *(volatile uint32_t *)shared.pointer = UINT32_MAX;
}

static void write_is_stopped(uintptr_t address, const char *cause)
{
    shared.pointer = (void *)address;
    stopped_alone(write_pointer, cause);
    CHECK(last_fault.has_address);
    CHECK_EQUAL(last_fault.address, address);
    CHECK(last_fault.pc - ((uintptr_t)write_pointer & ~1u) < 32);
}

CASE_PRINTING(write_to_a_control_block_is_stopped, "task \"guest\".*MPU refused")
{
    write_is_stopped((uintptr_t)xTaskGetCurrentTaskHandle(), "MPU refused");
}

CASE(write_to_secure_memory_is_stopped)
{
    write_is_stopped(SECURE_RAM, "secure memory");
}

CASE(write_to_the_nvic_is_stopped)
{
    write_is_stopped(0xE000E100u, "BusFault");
    CHECK_EQUAL(*(volatile uint32_t *)0xE000E100u, 0);
}

static void jump_to_pointer(void)
{
    ((void (*)(void))shared.pointer)();
    shared.count++;
}

CASE(jump_to_secure_code_is_stopped)
{
    shared.pointer = (void *)0x10000401u;
    stopped_alone(jump_to_pointer, "no entry function");
}

CASE(jump_to_an_even_address_is_stopped)
{
    shared.pointer = (void *)((uintptr_t)nothing & ~1u);
    stopped_alone(jump_to_pointer, "even address");
}

static void trap(void)
{
    __asm__ volatile("udf #0");
}

CASE(undefined_instruction_is_stopped)
{
    stopped_alone(trap, "undefined instruction");
}

static void stop_at_breakpoint(void)
{
    __asm__ volatile("bkpt #1");
}

CASE(breakpoint_is_stopped)
{
    stopped_alone(stop_at_breakpoint, "breakpoint");
}

static void call_on_bad_stack(void)
{
    __asm__ volatile("mov sp, %0\n\tsvc #0\n\tb ." : : "r"(shared.pointer));
}

static void spin_on_bad_stack(void)
{
    __asm__ volatile("mov sp, %0\n\tb ." : : "r"(shared.pointer));
}

CASE(svc_with_the_stack_in_privileged_memory_is_stopped)
{
    shared.pointer = guest_memory.above + 32;
    stopped_alone(call_on_bad_stack, "stack pointer");
}

CASE(svc_with_the_stack_in_secure_memory_is_stopped)
{
    shared.pointer = (void *)(SECURE_RAM + 256);
    stopped_alone(call_on_bad_stack, "secure memory");
}

__attribute__((constructor)) static void lower_the_faults(void)
{
    if (test_is("s3_fault_comes_before_the_svc_that_caused_it"))
        *(volatile uint32_t *)0xE000ED18u = 0x80808080u; /* SHPR1 */
}

static void call_by_number_on_bad_stack(void)
{
    __asm__ volatile("mov r4, %1\n\tmov sp, %0\n\tsvc #0\n\tb ."
                     :
                     : "r"(guest_memory.above + 32), "r"(shared.count)
                     : "r4");
}

/* The SVC handler serves the first few calls itself, and writes to the frame that it expects. */
CASE(s3_fault_comes_before_the_svc_that_caused_it)
{
    for (shared.count = 0; shared.count < 4; shared.count++) {
        start_guest(call_by_number_on_bad_stack);
        expect_fault("stack pointer");
    }
}

CASE(tick_with_the_stack_in_privileged_memory_is_stopped)
{
    shared.pointer = guest_memory.above + 32;
    stopped_alone(spin_on_bad_stack, "stack pointer");
}

CASE(tick_with_the_stack_in_secure_memory_is_stopped)
{
    shared.pointer = (void *)(SECURE_RAM + 256);
    stopped_alone(spin_on_bad_stack, "secure memory");
}

#ifdef __ARM_FP
/* The core registers of the frame fit on the stack, and the FPU's lie above it. */
static void spin_with_no_room_for_the_fpu(void)
{
    __asm__ volatile("vmov s0, %0\n\tmov sp, %0\n\tb ." : : "r"(guest_memory.above + 18) : "s0");
}

/* A secure kernel saves the FPU's registers at once. */
CASE(failed_lazy_fpu_save_is_stopped)
{
    stopped_alone(spin_with_no_room_for_the_fpu,
                  MOTTE_LAYOUT_SECURE_KERNEL ? "stack pointer" : "FPU registers");
}

static void overflow_with_fpu_state(void)
{
    __asm__ volatile("1: vpush {s0}\n\tb 1b");
}

CASE(stack_overflow_with_fpu_state_is_stopped)
{
    stopped_alone(overflow_with_fpu_state, "stack overflow");
}
#endif

static void overflow(void)
{
    __asm__ volatile("1: push {r0}\n\tb 1b");
}

static void call_with_a_full_stack(void)
{
    __asm__ volatile("mov sp, %0\n\tsvc #0\n\tb ." : : "r"(guest_memory.stack + 4));
}

CASE(stack_overflow_is_stopped)
{
    stopped_alone(overflow, "stack overflow");
}

CASE(stack_overflow_at_an_svc_is_stopped)
{
    stopped_alone(call_with_a_full_stack, "stack overflow");
}

static void return_at_once(void *unused)
{
    (void)unused;
}

CASE(task_that_returns_is_stopped)
{
    TaskParameters_t definition = guest_definition(NULL);

    definition.pvTaskCode = return_at_once;
    start_defined(&definition);
    expect_fault("returned from its function");
}

CASE(stopped_task_retries_when_it_is_resumed)
{
    static uint32_t page[8] REGION;
    const MemoryRegion_t regions[portNUM_CONFIGURABLE_REGIONS] = {{&shared, sizeof shared, DATA},
                                                                  {page, sizeof page, DATA}};

    shared.pointer = page;
    start_guest(write_pointer);
    expect_fault("MPU refused");
    faults = 0;
    vTaskAllocateMPURegions(guest, regions);
    vTaskResume(guest);
    finish_guest();
    CHECK_EQUAL(page[0], UINT32_MAX);
}

/* Another unprivileged task may call vTaskResume, and the stopped one has no frame to return to. */
CASE(resuming_a_task_with_a_bad_stack_stops_it_again)
{
    void *stacks[] = {guest_memory.above + 16, (void *)(SECURE_RAM + 256)};

    for (size_t i = 0; i < 2; i++) {
        shared.pointer = stacks[i];
        start_guest(call_on_bad_stack);
        expect_fault("");
        faults = 0;
        vTaskResume(guest);
        expect_fault("");
    }
}

FAULTING_CASE(hook_may_choose_to_halt, "task \"guest\".*undefined instruction")
{
    fault_action = MOTTE_FAULT_HALT;
    run_guest(trap);
}

FAULTING_CASE(privileged_task_is_never_stopped_alone, "task \"test\".*undefined instruction")
{
    trap();
}

static void leave(void *unused)
{
    (void)unused;
    test_print("PASS\n");
    _exit(0);
}

/* QEMU judges a semihosting block by the start of its 1 KiB page, which this task may not read. */
CASE(an_unprivileged_task_ends_the_run)
{
    static __attribute__((aligned(1024))) StackType_t page[256];
    const TaskParameters_t task = {.pvTaskCode = leave,
                                   .pcName = "leaver",
                                   .usStackDepth = 128,
                                   .uxPriority = TEST_PRIORITY + 1,
                                   .puxStackBuffer = &page[128]};

    CHECK(xTaskCreateRestricted(&task, NULL) == pdPASS);
    test_fail(__FILE__, __LINE__, "the run went on");
}
