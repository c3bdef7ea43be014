/* B4: every fault is reported with its world, task, cause, PC and address, and ends the run. */
#include <motte_partition.h>

#include "support.h"

#define IN_TASK(name, trouble, cause)                                                              \
    FAULTING_CASE(b4_##name, REPORT("non-secure", TASK("test"), cause))                            \
    {                                                                                              \
        raise_fault(trouble);                                                                      \
    }
#define IN_ENTRY(name, trouble, cause)                                                             \
    FAULTING_CASE(b4_secure_##name, REPORT("secure", TASK("test"), cause))                         \
    {                                                                                              \
        secure_raise(trouble);                                                                     \
    }
#define IN_BOTH(name, trouble, cause) IN_TASK(name, trouble, cause) IN_ENTRY(name, trouble, cause)

/* clang-format off */
IN_TASK(read_of_secure_memory, READ_SECURE, "read or write secure memory")
IN_TASK(jump_to_secure_memory, JUMP_TO_SECURE, "no entry function")
IN_ENTRY(jump_to_nonsecure_memory, JUMP_TO_NONSECURE, "without cmse_nonsecure_call")
IN_ENTRY(read_of_nothing, READ_NOTHING, "bus refused a read or write")
IN_ENTRY(jump_to_nothing, RUN_NOTHING, "bus refused to fetch code")
IN_TASK(unprivileged_write_to_the_nvic, WRITE_NVIC_UNPRIVILEGED, "bus refused a read or write")
IN_BOTH(jump_to_system_space, RUN_SYSTEM_SPACE, "MPU refused to run code")
IN_BOTH(undefined_instruction, UNDEFINED, "undefined instruction")
IN_BOTH(jump_to_an_even_address, EVEN_JUMP, "even address")
IN_BOTH(fpu_that_is_off, FPU_OFF, "FPU is off")
IN_BOTH(unaligned_access, UNALIGNED, "unaligned access")
IN_BOTH(division_by_zero, DIVIDE, "division by zero")
IN_BOTH(masked_svc, MASKED_SVC, "SVC or breakpoint")
IN_TASK(c8_overflow, OVERFLOW, "(?<!secure )stack overflow")
IN_ENTRY(c8_overflow, OVERFLOW, "secure stack overflow")
#if configENABLE_MPU
IN_TASK(write_to_code, WRITE_CODE, "MPU refused a read or write")
#endif
/* clang-format on */

FAULTING_CASE(b4_c8_overflow_of_an_own_secure_stack,
              REPORT("secure", TASK("test"), "secure stack overflow"))
{
    CHECK(claim(512));
    secure_raise(OVERFLOW);
}

FAULTING_CASE(b4_secure_assertion, ANY_REPORT("secure", TASK("test"), "assertion failed"))
{
    secure_raise(ASSERTION);
}

/* ---- The same causes elsewhere ---- */

static enum trouble trouble;

static void raise_it(void)
{
    raise_fault(trouble);
}

static void raise_it_securely(void)
{
    secure_raise(trouble);
}

FAULTING_CASE_IN_MAIN(b4_fault_in_motte_secure_main, REPORT("secure", "no task", "undefined")) {}

FAULTING_CASE_IN_MAIN(b4_fault_in_main, REPORT("non-secure", "no task", "secure memory"))
{
    raise_fault(READ_SECURE);
}

FAULTING_CASE_IN_MAIN(b4_c8_overflow_in_main, REPORT("non-secure", "no task", "stack overflow"))
{
    raise_fault(OVERFLOW);
}

FAULTING_CASE(b4_fault_in_an_interrupt,
              REPORT("non-secure", "interrupt 30, " TASK("test"), "secure memory"))
{
    trouble = READ_SECURE;
    in_interrupt(raise_it);
}

FAULTING_CASE(b4_c8_overflow_of_the_secure_main_stack,
              REPORT("secure", "interrupt 30, " TASK("test"), "secure stack overflow"))
{
    trouble = OVERFLOW;
    in_interrupt(raise_it_securely);
}

FAULTING_CASE(b4_fault_in_a_callback, REPORT("non-secure", TASK("test"), "unaligned"))
{
    trouble = UNALIGNED;
    secure_visit(raise_it);
}

FAULTING_CASE(b4_fault_with_interrupts_masked,
              REPORT("non-secure", TASK("test"), "division by zero"))
{
    WRITE_SPECIAL(primask, 1);
    raise_fault(DIVIDE);
}

FAULTING_CASE(b4_c8_overflow_with_interrupts_masked,
              REPORT("non-secure", TASK("test"), "stack overflow"))
{
    WRITE_SPECIAL(primask, 1);
    raise_fault(OVERFLOW);
}

static void read_secure_memory(void)
{
    raise_fault(READ_SECURE);
}

FAULTING_CASE(b4_unprivileged_read_of_secure_memory,
              REPORT("non-secure", TASK("user"), "secure memory"))
{
    (void)spawn("user", read_secure_memory, UNPRIVILEGED(ABOVE));
}

FAULTING_CASE(b4_a_name_cannot_forge_a_line,
              REPORT("non-secure", TASK("a\\?b\\?"), "secure memory"))
{
    (void)spawn("a\nb\x1B", read_secure_memory, ABOVE);
}

/* ---- Faults of the exception machinery ---- */

NAKED static void interrupt_on_stack(UNUSED uint32_t pointer)
{
    __asm__("movs r1, #0\n\tmsr psplim, r1\n\tmov sp, r0\n\tb .");
}

FAULTING_CASE(b4_stack_pointer_in_secure_memory,
              REPORT("non-secure", TASK("test"), "secure memory"))
{
    WRITE_SPECIAL(control, CONTROL_SPSEL);
    expect(NOT_SAVED, MOTTE_SECURE_RAM_BASE + 0x100 - sizeof(struct exception_frame));
    interrupt_on_stack(MOTTE_SECURE_RAM_BASE + 0x100);
}

FAULTING_CASE(b4_stack_pointer_at_nothing,
              REPORT("non-secure", TASK("test"), "stack pointer points at memory"))
{
    expect(NOT_SAVED, 0xE0001100u - sizeof(struct exception_frame));
    WRITE_SPECIAL(control, CONTROL_SPSEL);
    __asm__ volatile(
        "movs r1, #0\n\tmsr psplim, r1\n\tmov sp, %0\n\tmovs r1, #3\n\tmsr control, r1\n\tb ."
        :
        : "r"(0xE0001100u)
        : "r1");
}

static void nothing(void) {}

FAULTING_CASE(b4_vector_table_in_secure_memory,
              ANY_REPORT("non-secure", TASK("test"), "vector table could not be read"))
{
    ARM_VTOR = MOTTE_SECURE_CODE_BASE;
    in_interrupt(nothing);
}

#if ARCH_HAS_FPU
static void use_fpu_with_save_misdirected(void)
{
    REGISTER(0xE000EF38u) = MOTTE_SECURE_RAM_BASE; /* FPCAR */
    __asm__ volatile("vmov s0, s0" ::: "memory");
}

FAULTING_CASE(
    b4_f1_lazy_save_to_secure_memory,
    HEADING("non-secure", "interrupt 30, " TASK("test"),
            "FPU registers could not be saved") "  pc:      0x\\w{8}\\n  address: 0x3\\w{7}\\n")
{
    __asm__ volatile("vmov s0, s0" ::: "memory");
    in_interrupt(use_fpu_with_save_misdirected);
}
#endif

FAULTING_CASE(b4_interrupt_without_a_handler,
              HEADING("non-secure", "interrupt 3, " TASK("test"), "no handler"))
{
    ARM_NVIC_ISER = ARM_NVIC_ISPR = 1u << UNHANDLED_IRQ;
    arm_synchronise();
}

static void just_return(void *unused)
{
    (void)unused;
}

FAULTING_CASE(b4_task_that_returns,
              ANY_REPORT("non-secure", TASK("quitter"), "returned from its function"))
{
    (void)xTaskCreate(just_return, "quitter", 256, NULL, ABOVE, NULL);
}

FAULTING_CASE(b4_misuse_found_by_software,
              ANY_REPORT("non-secure", TASK("test"), "that had not begun"))
{
    taskEXIT_CRITICAL();
}

/* ---- The address of an access, which QEMU does not record for a SecureFault ---- */

#if configENABLE_MPU
#define TARGET (MOTTE_SECURE_RAM_BASE + 0x1000)

/* Each runs with r0 and r4 at TARGET, and r1 and r5 at 8. */
#define ACCESSES(X)                                                                                \
    X(word, "ldr r2, [r0, #124]", 124)                                                             \
    X(half, "strh r2, [r4, #62]", 62)                                                              \
    X(byte, "ldrb r2, [r0, #31]", 31)                                                              \
    X(indexed, "ldrsh r2, [r4, r5]", 8)                                                            \
    X(several, "stmia r0!, {r1, r2}", 0)                                                           \
    X(far, "ldr.w r8, [r0, #4092]", 4092)                                                          \
    X(backward, "strb r8, [r0, #-255]", -255)                                                      \
    X(after, "ldr r2, [r0], #16", 0)                                                               \
    X(before, "str r2, [r4, #16]!", 16)                                                            \
    X(scaled, "ldrsb r2, [r0, r1, lsl #3]", 64)                                                    \
    X(downward, "stmdb r0, {r1, r2, r8}", -12)                                                     \
    X(pair, "ldrd r2, r3, [r0, #-1020]", -1020)                                                    \
    X(pair_after, "strd r2, r3, [r0], #8", 0)                                                      \
    X(exclusive, "ldrex r2, [r0, #40]", 40)                                                        \
    X(acquire, "ldab r2, [r4]", 0)                                                                 \
    X(table, "tbh [r0, r1, lsl #1]", 16)                                                           \
    FPU_ACCESSES(X)
#if ARCH_HAS_FPU
#define FPU_ACCESSES(X)                                                                            \
    X(single, "vldr s0, [r0, #-8]", -8)                                                            \
    X(singles, "vstmdb r0!, {s0-s3}", -16)
#else
#define FPU_ACCESSES(X)
#endif

#define DEFINE(name, text, offset)                                                                 \
    NAKED static void access_##name(UNUSED void *target)                                           \
    {                                                                                              \
        __asm__("mov r4, r0\n\tmovs r1, #8\n\tmov r5, r1\n\t" text "\n\tb .");                     \
    }
ACCESSES(DEFINE)

static bool stop_alone;

enum motte_fault_action motte_fault_hook(const struct motte_fault *fault)
{
    reported = *fault;
    return stop_alone ? MOTTE_FAULT_STOP_TASK : MOTTE_FAULT_HALT;
}

static void check_access(TaskFunction_t access, int32_t offset)
{
    TaskHandle_t task = NULL;

    reported.has_address = false;
    CHECK(xTaskCreate(access, "user", 128, (void *)TARGET, UNPRIVILEGED(ABOVE), &task) == pdPASS);
    CHECK(reported.has_address && reported.unprivileged && !reported.secure);
    CHECK_EQUAL(reported.address, TARGET + (uint32_t)offset);
    CHECK_EQUAL(reported.pc, ((uintptr_t)access & ~1u) + 6);
    vTaskDelete(task);
}

CASE(b4_the_address_is_found_for_every_addressing_mode)
{
    stop_alone = true;
#define RUN(name, text, offset) check_access(access_##name, offset);
    ACCESSES(RUN)
}
#endif
