/* The check that an interrupt which calls the kernel is one that the kernel's lock holds off. */
#include "kernel/arch.h"

/* Secure code also runs in non-secure handlers, which the secure ceiling always holds off. */
void motte_check_interrupt_priority(void)
{
    uint32_t exception = motte_cpu_exception();

    if (exception < EXCEPTION_IRQ0)
        return;

    uint32_t irq = exception - EXCEPTION_IRQ0;

    if (MOTTE_SECURE_IMAGE && (ARM_NVIC_ITNS(irq / 32) >> irq % 32 & 1) != 0)
        return;
    if (ARM_NVIC_IPR(irq) < MOTTE_CEILING)
        motte_fatal(MOTTE_ERROR_ABOVE_CEILING);
    if (MOTTE_TWO_WORLDS && ARM_NVIC_IPR(irq) > 0x7E)
        motte_fatal(MOTTE_ERROR_AMONG_NONSECURE);
}
