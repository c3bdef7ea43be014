/* freertos/faults.c, with faults made up here. The suites on QEMU raise real ones. */
#include "runtime/fault.h"

#include "fixture.h"
#include "host.h"

static void handle_fault(void)
{
    struct motte_fault fault = {.cause = the.value, .unprivileged = the.stop};

    motte_fault_handle(&fault, NULL);
}

#if configCHECK_FOR_STACK_OVERFLOW
CASE_PRINTING(stack_overflow_is_reported_before_the_hook, "stack overflow.*the hook saw test")
{
    the.value = MOTTE_ERROR_STACK_OVERFLOW;
    host_fault(handle_fault);
    CHECK(!"the task ran on");
}
#endif

FAULTING_CASE(fault_halts_unless_a_hook_says_otherwise, "task \"test\".*the MPU refused")
{
    the.value = MOTTE_ERROR_MPU_DATA;
    the.stop = !configENABLE_MPU;
    host_fault(handle_fault);
}

#if configENABLE_MPU
enum motte_fault_action motte_fault_hook(const struct motte_fault *fault)
{
    return strcmp(fault->task, "worker") == 0 ? MOTTE_FAULT_STOP_TASK : MOTTE_FAULT_HALT;
}

static bool fault(TickType_t cause)
{
    the.value = cause;
    the.stop = true;
    host_fault(handle_fault);
    return true;
}

API_CASE(hook_stops_an_unprivileged_task_alone)
{
    CHECK_EQUAL(eTaskGetState(start(fault, HIGH, 'a', MOTTE_ERROR_MPU_DATA)), eSuspended);
    CHECK_LOG("");
}
#endif
