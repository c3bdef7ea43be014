/* Stacks that run out just as an interrupt and the switch save registers on them. A fault ends the
 * run, so each is followed by a reset, and the sweep goes on where it was. */
#include <string.h>

#include "support.h"

#define MOST_WORDS  64
#define STEPS       (2 * MOST_WORDS) /* without and with FPU state */
#define GUARD_WORDS 64
#define STACK_WORDS 512

static _Alignas(32) struct {
    uint32_t guard[GUARD_WORDS];
    StackType_t stack[STACK_WORDS];
} memory;

static StaticTask_t record;
static TaskHandle_t urgent;
static bool secure;
static uint32_t guard_address, guard_copy[GUARD_WORDS];
static volatile uint32_t switches;

static void check_guard(void)
{
    for (uint32_t i = 0; i < GUARD_WORDS; i++)
        CHECK_EQUAL(secure_peek(guard_address + 4 * i), guard_copy[i]);
}

/* No frame is larger than LARGEST_SECURE_FRAME, so with that much room there must be no fault. */
static void judge_fault(void)
{
    CHECK(strstr(motte_fault_cause(&reported), "stack overflow") != NULL);
    CHECK_EQUAL(reported.secure, secure);
    CHECK(strcmp(reported.task, "deep") == 0);
    CHECK(lasting()->step / 2 * 4 < LARGEST_SECURE_FRAME);
    check_guard();
    lasting()->step++;
    lasting()->faults++;
    secure_reset();
}

static void wake_urgent(void)
{
    portYIELD_FROM_ISR(xTaskResumeFromISR(urgent));
}

static void count_switches(void)
{
    for (;; switches++)
        suspend_self();
}

static void go_deep(void *unused)
{
    (void)unused;
    CHECK(claim(512));
    guard_address = secure ? secure_stack_limit() - sizeof guard_copy : (uintptr_t)memory.guard;
    for (uint32_t i = 0; i < GUARD_WORDS; i++)
        guard_copy[i] = secure_peek(guard_address + 4 * i);

    for (; lasting()->step < STEPS; lasting()->step++) {
        uint32_t before = switches;

        (secure ? secure_squeeze : squeeze)(lasting()->step / 2, lasting()->step % 2);
        CHECK_EQUAL(switches, before + 1);
        check_guard();
    }
    CHECK(lasting()->faults >= 2 * sizeof(struct exception_frame) / 4);
    test_print_number(lasting()->faults);
    test_print(" of the depths faulted\n");
    test_pass();
}

static void own_the_stack_below(void)
{
    CHECK(claim(512));
    secure_visit(suspend_self);
}

static void sweep(void)
{
    memset(memory.guard, 0xC8, sizeof memory.guard);
    (void)spawn("neighbour", own_the_stack_below, ABOVE);
    urgent = spawn("urgent", count_switches, ABOVE);
    on_interrupt(wake_urgent);
    after_report(judge_fault);
    CHECK(xTaskCreateStatic(go_deep, "deep", STACK_WORDS, NULL, BELOW, memory.stack, &record));
    suspend_self();
}

CASE(c8_overflow_in_the_switch_at_every_depth)
{
    sweep();
}

CASE(c8_secure_overflow_in_the_switch_at_every_depth)
{
    secure = true;
    sweep();
}

static void spin(void *unused)
{
    (void)unused;
    for (;;)
        switches++;
}

CASE_PRINTING(c8_a_stack_too_small_to_start_is_refused, "refused: the task's stack is too small")
{
    uint32_t started = 0;

    memset(memory.guard, 0xC8, sizeof memory.guard);
    for (uint32_t words = 0; words < 40; words++) {
        TaskHandle_t task =
            xTaskCreateStatic(spin, "tiny", words, NULL, BELOW, memory.stack, &record);

        CHECK(task != NULL ? words > 8 : started == 0);
        if (task != NULL) {
            uint32_t before = switches;

            vTaskDelay(2);
            CHECK(switches != before);
            vTaskDelete(task);
            started++;
        }
        for (uint32_t i = 0; i < GUARD_WORDS; i++)
            CHECK_EQUAL(memory.guard[i], 0xC8C8C8C8u);
    }
    CHECK(started > 0);
}

#if ARCH_HAS_FPU
static void use_fpu_and_end(void *unused)
{
    __asm__ volatile("vmov s0, %0" : : "r"(unused) : "s0");
    vTaskDelete(NULL);
}

CASE(f1_no_lazy_save_is_left_for_a_deleted_tasks_stack)
{
    CHECK(
        xTaskCreateStatic(use_fpu_and_end, "fpu", STACK_WORDS, NULL, ABOVE, memory.stack, &record));
    CHECK_EQUAL(ARM_FPCCR & FPCCR_LSPACT, 0);
    for (uint32_t i = 0; i < STACK_WORDS; i++)
        ((volatile StackType_t *)memory.stack)[i] = MARKER;
    __asm__ volatile("vmov s0, s0" ::: "memory");
    for (uint32_t i = 0; i < STACK_WORDS; i++)
        CHECK_EQUAL(memory.stack[i], MARKER);
}
#endif
