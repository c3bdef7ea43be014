/* Faults at known instructions. Each world has a copy. */
#include <motte_partition.h>
#include <secure_port_macros.h>

#include "entries.h"

#define NOTHING_THERE 0x1F000000u /* secure, and executable */

static void print_word(uint32_t word, const char *if_zero)
{
    char text[] = "0x00000000";

    for (uint32_t i = 0; i < 8; i++)
        text[9 - i] = "0123456789abcdef"[word >> 4 * i & 15];
    test_print(word != 0 ? text : if_zero);
}

void expect(uintptr_t pc, uintptr_t address)
{
    test_print("expect ");
    print_word(pc & ~1u, "not saved");
    test_print(", ");
    print_word(address, "none");
    test_print("\n");
}

#define INSTRUCTION(name, text)                                                                    \
    NAKED static void name(UNUSED uint32_t r0)                                                     \
    {                                                                                              \
        __asm__(text "\n\tbx lr");                                                                 \
    }

INSTRUCTION(load, "ldr r0, [r0]")
INSTRUCTION(store, "str r0, [r0]")
INSTRUCTION(load_two, "ldrd r0, r1, [r0]")
INSTRUCTION(jump, "bx r0")
INSTRUCTION(undefined, "udf #1")
INSTRUCTION(divide, "udiv r0, r0, r0")
INSTRUCTION(use_fpu, ".inst.w 0xEEB00A40") /* vmov s0, s0, also in a build without the FPU */
INSTRUCTION(call_svc, "svc #1")
INSTRUCTION(take_stack, "sub sp, sp, #0x8000")

static void fault_at(void (*instruction)(uint32_t), uint32_t address)
{
    expect((uintptr_t)instruction, address);
    arm_synchronise();
    instruction(address);
}

static void fault_after_jump(uint32_t target, uint32_t address)
{
    expect(target, address);
    jump(target);
}

void raise_fault(enum trouble trouble)
{
    switch (trouble) {
    case READ_SECURE:
        fault_at(load, MOTTE_SECURE_RAM_BASE + 0x24);
        break;
    case JUMP_TO_SECURE:
        fault_after_jump(MOTTE_SECURE_CODE_BASE + 0x401, MOTTE_SECURE_CODE_BASE + 0x400);
        break;
    case JUMP_TO_NONSECURE:
        fault_after_jump(MOTTE_NONSECURE_CODE_BASE + 0x401, MOTTE_NONSECURE_CODE_BASE + 0x400);
        break;
    case READ_NOTHING:
        fault_at(load, NOTHING_THERE);
        break;
    case RUN_NOTHING:
        fault_after_jump(NOTHING_THERE + 1, NOTHING_THERE);
        break;
    case RUN_SYSTEM_SPACE:
        fault_after_jump(0xE000E101u, 0xE000E100u);
        break;
    case WRITE_CODE:
        fault_at(store, MOTTE_NONSECURE_CODE_BASE + 0x40);
        break;
    case WRITE_NVIC_UNPRIVILEGED:
        WRITE_SPECIAL(control, READ_SPECIAL(control) | CONTROL_NPRIV);
        fault_at(store, (uintptr_t)&ARM_NVIC_ISER);
        break;
    case UNDEFINED:
        fault_at(undefined, NO_ADDRESS);
        break;
    case EVEN_JUMP:
        fault_after_jump((uintptr_t)load & ~1u, NO_ADDRESS);
        break;
    case FPU_OFF:
        WRITE_SPECIAL(control, READ_SPECIAL(control) & 3);
        ARM_CPACR = 0;
        fault_at(use_fpu, NO_ADDRESS);
        break;
    case UNALIGNED:
        fault_at(load_two, MOTTE_NONSECURE_RAM_BASE + 2);
        break;
    case DIVIDE:
        ARM_CCR |= CCR_DIV_0_TRP;
        fault_at(divide, NO_ADDRESS);
        break;
    case MASKED_SVC:
        expect((uintptr_t)call_svc + 2, NO_ADDRESS);
        WRITE_SPECIAL(primask, 1);
        call_svc(0);
        break;
    case OVERFLOW:
        fault_at(take_stack, READ_SPECIAL(ipsr) == 0 && (READ_SPECIAL(control) & CONTROL_SPSEL)
                                 ? READ_SPECIAL(psplim)
                                 : READ_SPECIAL(msplim));
        break;
    case ASSERTION:
        secureportASSERT(trouble != ASSERTION);
        break;
    }
    test_fail(__FILE__, __LINE__, "there was no fault");
}

NAKED void squeeze(UNUSED uint32_t words, UNUSED uint32_t fpu)
{
    __asm__("mrs  r2, control\n\t"
            "bic  r2, #4\n\t"
            "msr  control, r2\n\t"
            "isb\n\t"
#if ARCH_HAS_FPU
            "cbz  r1, 1f\n\t"
            "vmov s0, r1\n"
#endif
            "1: mov r12, sp\n\t"
            "mrs  r2, psplim\n\t"
            "add  r2, r2, r0, lsl #2\n\t"
            "mov  sp, r2\n\t"
            "movw r2, #0xE200\n\t"
            "movt r2, #0xE000\n\t"
            "mov  r3, #1 << 30\n\t" /* SOFTWARE_IRQ */
            "str  r3, [r2]\n\t"
            "dsb\n\t"
            "isb\n\t"
            "mov  sp, r12\n\t"
            "bx   lr");
}
