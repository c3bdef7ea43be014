/* Starting the non-secure world, and its faults, when the kernel is there. */
#include "secure/stacks/stacks.h"

/* The boot's frames are dropped, so that both secure stacks are empty, and end in their seals. */
void motte_secure_run(void)
{
    uint32_t entry = motte_prepare_nonsecure();

    if (entry == 0)
        motte_board_halt(MOTTE_EXIT_FAULT);
    motte_stacks_init();
    __asm__ volatile("mov r0, %0\n\t"
                     "msr msp, %1\n\t"
                     "msr control, %2\n\t"
                     "isb\n\t"
                     "b   motte_enter_nonsecure"
                     :
                     : "r"(entry), "r"(motte_main_stack_top), "r"(CONTROL_SPSEL)
                     : "r0", "memory");
    __builtin_unreachable();
}

/* The name is in non-secure memory, behind pointers that may be anything. */
static void name_task(struct motte_fault *fault)
{
    if (motte_peer == NULL)
        return;

    struct motte_link_page link = *(volatile struct motte_link_page *)motte_peer;

    if ((uintptr_t)link.current % 4 != 0 ||
        !RANGE_HAS(tta, (uintptr_t)link.current, sizeof *link.current, TT_NS_READ))
        return;

    uintptr_t name = (uintptr_t)*link.current + link.name_offset;

    if (RANGE_HAS(tta, name, link.name_size, TT_NS_READ))
        motte_fault_set_task(fault, (const char *)name, link.name_size);
}

void motte_fail(struct motte_fault *fault)
{
    arch_disable_interrupts();
    name_task(fault);
    motte_fault_report(fault);
    motte_board_halt(MOTTE_EXIT_FAULT);
}

void motte_fault_handle(struct motte_fault *fault, struct motte_fault_context *context)
{
    if (motte_forward_fault(fault))
        return;
    if (fault->cause == MOTTE_ERROR_SECURE_STACK_OVERFLOW &&
        (context->exc_return & EXC_RETURN_THREAD) != 0 && motte_stacks_are_exhausted())
        fault->cause = MOTTE_ERROR_SECURE_POOL_EMPTY;
    motte_fail(fault);
}
