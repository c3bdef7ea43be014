/*
 * Keeping the other world from overflowing a secure handler.
 *
 * Non-secure handlers call in on the secure main stack, so that world decides how full it is.
 * MSPLIM therefore stands above a reserve, which the tick and each secure interrupt open as they
 * begin. An overflow at the higher limit is the other world's failure.
 *
 * That leaves the few instructions before a handler has opened the reserve. A second interrupt may
 * find no room for its frame there, and the first handler's registers are lost. But that one has
 * done nothing of its own yet, so it is started again, in the reserve.
 */
#include <motte_partition.h>

#include "arch/armv8m/assembly.h"
#include "kernel/trace.h"
#include "secure/kernel/world.h"

#define EXC_RETURN_S_HANDLER 0xFFFFFFF1u

extern const uint32_t motte_vectors[];
void motte_overflow_again(void);

/* What the tick keeps back when it returns to the common world: nothing, to a secure handler. */
__attribute__((used)) uint32_t motte_main_stack_reserve = MOTTE_MAIN_STACK_RESERVE;

uint32_t motte_innermost_secure_handler(void)
{
    uint32_t found = (ARM_SHCSR & SHCSR_SYSTICKACT) != 0 ? EXCEPTION_SYSTICK : 0;
    uint32_t priority = found != 0 ? ARM_SHPR(EXCEPTION_SYSTICK) : UINT32_MAX;

    for (uint32_t word = 0; word < MOTTE_NVIC_WORDS; word++) {
        uint32_t active = ARM_NVIC_IABR(word);

        if (active != 0)
            active &= ~ARM_NVIC_ITNS(word);
        for (; active != 0; active &= active - 1) {
            uint32_t irq = 32 * word + (uint32_t)__builtin_ctz(active);

            if (ARM_NVIC_IPR(irq) < priority) {
                priority = ARM_NVIC_IPR(irq);
                found = EXCEPTION_IRQ0 + irq;
            }
        }
    }
    return found;
}

/* The two frames overwrite the newest ones on the stack, which recovery is about to drop. */
bool motte_replay_handler(struct motte_fault_context *context)
{
    uint32_t limit = (uintptr_t)motte_main_stack_base + MOTTE_MAIN_STACK_RESERVE;
    uint32_t exception = motte_innermost_secure_handler();

    if (exception == 0 || context->msplim != limit || (ARM_CFSR & CFSR_STKOF) == 0 ||
        ARM_VTOR != (uintptr_t)motte_vectors)
        return false;

    struct exception_frame *frames = (struct exception_frame *)limit;

    frames[0].lr = EXC_RETURN_S_HANDLER;
    frames[0].pc = motte_vectors[exception] & ~1u;
    frames[0].xpsr = XPSR_THUMB | exception;
    frames[1].r0 = limit;
    frames[1].pc = (uintptr_t)motte_overflow_again & ~1u;
    frames[1].xpsr = XPSR_THUMB | EXCEPTION_PENDSV;      /* any handler will do */
    motte_main_stack_reserve = MOTTE_MAIN_STACK_RESERVE; /* it may have got as far as that */
    context->msp = limit;
    context->msplim = (uintptr_t)motte_main_stack_base;
    context->exc_return = EXC_RETURN_S_HANDLER;
    ARM_CFSR = CFSR_STKOF;
    ARM_HFSR = ARM_HFSR;
    return true;
}

ASSEMBLY_BEGIN
CONSTANT(RECORDS, MOTTE_RECORDS);
CONSTANT(FIRST_INTERRUPT, EXCEPTION_IRQ0);
ASSEMBLY_END("secure/kernel/main_stack.S")
