/* What both layouts do for the non-secure image: its console, and its unprivileged
 * tasks' faults. */
#include "secure/runtime.h"

SECURE_ENTRY uint32_t motte_secure_print(const char *text, uint32_t size)
{
    if (!motte_caller_may_read(text, size))
        return 0;
    motte_console_write(text, size);
    return 1;
}

/* The secure world gets some faults of non-secure tasks, such as a read of secure memory. A pended
 * UsageFault is taken before the task runs again. A fault that is still there was never collected.
 */
bool motte_forward_fault(const struct motte_fault *fault)
{
    if (!fault->unprivileged || motte_peer == NULL || motte_peer->fault.cause != MOTTE_OK ||
        (NONSECURE(ARM_SHCSR) & SHCSR_USGFAULTENA) == 0 ||
        (NONSECURE(ARM_MPU_CTRL) & MPU_CTRL_ENABLE) == 0 ||
        (READ_SPECIAL(primask_ns) | READ_SPECIAL(faultmask_ns)) != 0)
        return false;

    motte_peer->fault = *fault;
    NONSECURE(ARM_SHCSR) |= SHCSR_USGFAULTPENDED;
    arm_synchronise();
    return true;
}
