/* Crossing to the non-secure world without leaving secure values behind. */
#include "arch/armv8m/assembly.h"
#include "secure/runtime.h"

/* TS has an exception save and clear all FPU registers of secure code, and CLRONRET has a return
 * from a handler clear them. The two S bits keep the other world from changing that. */
void motte_protect_fpu(bool lazy)
{
    if (ARCH_HAS_FPU) {
        ARM_FPCCR = (ARM_FPCCR & ~FPCCR_LSPEN) | (lazy ? FPCCR_LSPEN : 0) | FPCCR_LSPENS |
                    FPCCR_TS | FPCCR_CLRONRET | FPCCR_CLRONRETS;
        arm_synchronise();
    }
}

#ifdef __ARM_PCS_VFP
#define USES_HARD_FLOAT 1
#else
#define USES_HARD_FLOAT 0
#endif

ASSEMBLY_BEGIN
CONSTANT(HARD_FLOAT, USES_HARD_FLOAT);
CONSTANT(SECURE_KERNEL, MOTTE_TWO_WORLDS);
CONSTANT(NO_SECURE_STACK, offsetof(struct arch_scheduler, unless.no_secure_stack));
ASSEMBLY_END("secure/boundary.S")
