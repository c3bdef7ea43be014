/* What a fault means to the application's image: naming the task, its hooks, and stopping
 * it alone. */
#include "freertos/port.h"
#include "runtime/fault.h"

#if !configCHECK_FOR_STACK_OVERFLOW
#define vApplicationStackOverflowHook(task, name) (void)0
#endif

__attribute__((weak)) enum motte_fault_action motte_fault_hook(const struct motte_fault *fault)
{
    (void)fault;
    return MOTTE_FAULT_HALT;
}

static void name_task(struct motte_fault *fault)
{
    /* An unprivileged caller of motte_fatal cannot read even its own name. */
    if (xTaskGetSchedulerState() != taskSCHEDULER_NOT_STARTED &&
        (motte_cpu_exception() != 0 || motte_cpu_thread_is_privileged()))
        motte_fault_set_task(fault, pcTaskGetName(NULL), MOTTE_NAME_SIZE);
}

void motte_fail(struct motte_fault *fault)
{
    arch_disable_interrupts();
    name_task(fault);
    if (!MOTTE_KERNEL_IS_REMOTE)
        motte_fault_report(fault);
    if (fault->cause == MOTTE_ERROR_STACK_OVERFLOW && fault->task[0] != '\0')
        vApplicationStackOverflowHook(xTaskGetCurrentTaskHandle(), pcTaskGetName(NULL));
    if (MOTTE_KERNEL_IS_REMOTE)
        MOTTE_CALL(world_failed)(fault);

    /* Without Motte's start-up code there may be no console, so the application's
     * assertion tells. */
    if (!MOTTE_OWN_STARTUP) {
        configASSERT(fault->cause == MOTTE_OK);
    }
    motte_board_halt(MOTTE_EXIT_FAULT);
}

/* A task that gave up its privilege with the switch held off can never be switched out. */
static bool can_stop_alone(const struct motte_fault *fault)
{
    return MOTTE_MPU && fault->unprivileged &&
           (READ_SPECIAL(basepri) | READ_SPECIAL(primask)) == 0 &&
           xTaskGetSchedulerState() == taskSCHEDULER_RUNNING;
}

void motte_fault_handle(struct motte_fault *fault, struct motte_fault_context *context)
{
    (void)context;
    name_task(fault);
    if (!can_stop_alone(fault) || motte_fault_hook(fault) != MOTTE_FAULT_STOP_TASK)
        motte_fail(fault);

    motte_fault_report(fault);
    arch_forget_faulting_task();
    MOTTE_CALL(task_suspend)(xTaskGetCurrentTaskHandle());
}
