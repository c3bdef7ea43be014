/* Setting the processor up for the scheduler, in the application's image. */
#include "arch/system.h"

#include "arch/armv8m/mpu.h"
#include "arch/armv8m/priority.h"
#include "arch/armv8m/secure_stacks.h"

void PendSV_Handler(void);
void SVC_Handler(void);

/* Only system calls need SVC, but a project's vector table names it in any case. */
#if !MOTTE_OWN_STARTUP && !MOTTE_CHECKED
__attribute__((weak)) void SVC_Handler(void)
{
    motte_fatal(MOTTE_ERROR_UNHANDLED_INTERRUPT);
}
#endif

static bool is_installed(uint32_t exception, void (*handler)(void))
{
    return ((const uint32_t *)ARM_VTOR)[exception] == (uintptr_t)handler;
}

void arch_prepare(void)
{
    ARM_SHPR(EXCEPTION_PENDSV) = ARM_SHPR(EXCEPTION_SYSTICK) = MOTTE_PRIORITY_MASK;
    if (!arch_ceiling_is_sound(MOTTE_CEILING, ARM_SHPR(EXCEPTION_PENDSV), MOTTE_TWO_IMAGES))
        motte_fatal(MOTTE_ERROR_BAD_CEILING);

    /* SysTick is not checked: a vendor's handler often stands in front of ours. */
    if (MOTTE_CHECK_VECTORS && (!is_installed(EXCEPTION_PENDSV, PendSV_Handler) ||
                                (MOTTE_CHECKED && !is_installed(EXCEPTION_SVC, SVC_Handler))))
        motte_fatal(MOTTE_ERROR_VECTOR_MISSING);

    /* CPACR ignores this world until the secure side has opened the FPU to it. */
    if (MOTTE_SECURE_STACKS && !MOTTE_OWN_STARTUP)
        arch_secure_stacks_attach();
    if (ARCH_HAS_FPU && !MOTTE_OWN_STARTUP) {
        ARM_CPACR |= CPACR_FPU;
        ARM_FPCCR |= FPCCR_ASPEN | FPCCR_LSPEN;
    }
    if (MOTTE_CHECKED)
        ARM_SHPR(EXCEPTION_SVC) = 0;
    if (MOTTE_MPU) {
        /* If an SVC's frame cannot be pushed, the fault has to come before the handler uses it. */
        ARM_SHPR_WORD(0) = 0;
        arch_mpu_start();
    }
    arm_synchronise();
}

uint32_t arch_resting_mask(void)
{
    return 0;
}
