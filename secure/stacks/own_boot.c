/* In place of handover.c, for a project that boots, and takes faults, by itself. */
#include "secure/runtime.h"

void motte_fail(struct motte_fault *fault)
{
    arch_disable_interrupts();
    motte_fault_report(fault);
    motte_board_halt(MOTTE_EXIT_FAULT);
}
