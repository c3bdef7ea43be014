/* The application image's side of stopping a faulting task. */
#include "arch/system.h"
#include "secure/link.h"

struct motte_link_page motte_link;

void arch_take_forwarded_fault(struct motte_fault *fault)
{
    if (MOTTE_TWO_IMAGES && MOTTE_MPU && motte_link.fault.cause != MOTTE_OK) {
        *fault = motte_link.fault;
        motte_link.fault.cause = MOTTE_OK;
    }
}

/* If the fault came while an exception was being taken, that one is still pending, and so may be a
 * lazy save to the same bad stack. Both would hit the next task. */
void arch_forget_faulting_task(void)
{
    ARM_SHCSR &= ~(SHCSR_SVCALLPENDED | SHCSR_MEMFAULTPENDED | SHCSR_USGFAULTPENDED);
    if (ARCH_HAS_FPU)
        ARM_FPCCR &= ~FPCCR_LSPACT;
    arm_synchronise();
}

__attribute__((naked)) void arch_task_returned(void)
{
    __asm__("udf #0x52");
}
