/* Critical sections and TimeOut_t: the two parts of the API that need no kernel object. */
#include "freertos/port.h"

/* One count serves all tasks, since no switch takes place inside a section. */
static uint32_t depth;

/* Not 0 in the secure image, where a protected task or a handler has a mask of its own to go back
 * to. */
static uint32_t outer_mask;

void vPortEnterCritical(void)
{
    uint32_t mask = motte_cpu_mask(MOTTE_CEILING);

    if (depth++ == 0 && MOTTE_SECURE_IMAGE)
        outer_mask = mask;
    (void)mask;
}

void vPortExitCritical(void)
{
    if (depth == 0)
        motte_fatal(MOTTE_ERROR_UNBALANCED);
    if (--depth == 0)
        motte_cpu_unmask(outer_mask);
}

void motte_forget_critical(void)
{
    depth = 0;
}

void motte_enable_interrupts(void)
{
    motte_cpu_unmask(arch_resting_mask());
}

/* Unsigned subtraction is right across a wrap of the tick count, so the wraps are not counted. */
void vTaskSetTimeOutState(TimeOut_t *timeout)
{
    if (INCLUDE_xTaskAbortDelay)
        (void)MOTTE_CALL(task_was_aborted)(); /* an earlier wait's abort must not end this one */
    timeout->xOverflowCount = 0;
    timeout->xTimeOnEntering = xTaskGetTickCount();
}

BaseType_t xTaskCheckForTimeOut(TimeOut_t *timeout, TickType_t *ticks)
{
    TickType_t now = xTaskGetTickCount(), elapsed = now - timeout->xTimeOnEntering;

    if (INCLUDE_xTaskAbortDelay && MOTTE_CALL(task_was_aborted)())
        return pdTRUE;
    if (INCLUDE_vTaskSuspend && *ticks == portMAX_DELAY)
        return pdFALSE;
    if (elapsed >= *ticks) {
        *ticks = 0;
        return pdTRUE;
    }
    *ticks -= elapsed;
    timeout->xTimeOnEntering = now;
    return pdFALSE;
}
