/* FreeRTOS's software timers and pended calls. Commands are queued for the timer task. */
#ifndef TIMERS_H
#define TIMERS_H

#ifndef INC_FREERTOS_H
#error "Include FreeRTOS.h before timers.h"
#endif

#include "task.h"

MOTTE_BEGIN_C

typedef struct tmrTimerControl *TimerHandle_t;
typedef void (*TimerCallbackFunction_t)(TimerHandle_t timer);
typedef void (*PendedFunction_t)(void *first, uint32_t second);

TimerHandle_t xTimerCreate(const char *name, TickType_t period, BaseType_t auto_reload, void *id,
                           TimerCallbackFunction_t callback);
TimerHandle_t xTimerCreateStatic(const char *name, TickType_t period, BaseType_t auto_reload,
                                 void *id, TimerCallbackFunction_t callback, StaticTimer_t *buffer);
BaseType_t xTimerGetStaticBuffer(TimerHandle_t timer, StaticTimer_t **buffer);
TaskHandle_t xTimerGetTimerDaemonTaskHandle(void);
void vTimerResetState(void);
void vTimerSetTimerNumber(TimerHandle_t timer, UBaseType_t number);
UBaseType_t uxTimerGetTimerNumber(TimerHandle_t timer);

BaseType_t xTimerPendFunctionCall(PendedFunction_t function, void *first, uint32_t second,
                                  TickType_t ticks);
BaseType_t xTimerPendFunctionCallFromISR(PendedFunction_t function, void *first, uint32_t second,
                                         BaseType_t *woken);

#define MOTTE_TIMER_COMMAND(timer, command, period, ticks)                                         \
    ((BaseType_t)MOTTE_CALL(timer_command)(timer, MOTTE_TIMER_##command, period, ticks))
#define MOTTE_TIMER_COMMAND_ISR(timer, command, period, woken)                                     \
    motte_isr_result(MOTTE_CALL(timer_command_isr)(timer, MOTTE_TIMER_##command, period), woken)

MOTTE_API BaseType_t xTimerStart(TimerHandle_t timer, TickType_t ticks)
{
    return MOTTE_TIMER_COMMAND(timer, START, 0, ticks);
}

MOTTE_API BaseType_t xTimerStartFromISR(TimerHandle_t timer, BaseType_t *woken)
{
    return MOTTE_TIMER_COMMAND_ISR(timer, START, 0, woken);
}

MOTTE_API BaseType_t xTimerReset(TimerHandle_t timer, TickType_t ticks)
{
    return MOTTE_TIMER_COMMAND(timer, RESET, 0, ticks);
}

MOTTE_API BaseType_t xTimerResetFromISR(TimerHandle_t timer, BaseType_t *woken)
{
    return MOTTE_TIMER_COMMAND_ISR(timer, RESET, 0, woken);
}

MOTTE_API BaseType_t xTimerStop(TimerHandle_t timer, TickType_t ticks)
{
    return MOTTE_TIMER_COMMAND(timer, STOP, 0, ticks);
}

MOTTE_API BaseType_t xTimerStopFromISR(TimerHandle_t timer, BaseType_t *woken)
{
    return MOTTE_TIMER_COMMAND_ISR(timer, STOP, 0, woken);
}

MOTTE_API BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t ticks)
{
    return MOTTE_TIMER_COMMAND(timer, SET_PERIOD, period, ticks);
}

MOTTE_API BaseType_t xTimerChangePeriodFromISR(TimerHandle_t timer, TickType_t period,
                                               BaseType_t *woken)
{
    return MOTTE_TIMER_COMMAND_ISR(timer, SET_PERIOD, period, woken);
}

MOTTE_API BaseType_t xTimerDelete(TimerHandle_t timer, TickType_t ticks)
{
    return MOTTE_TIMER_COMMAND(timer, DELETE, 0, ticks);
}

MOTTE_API BaseType_t xTimerIsTimerActive(TimerHandle_t timer)
{
    return (BaseType_t)MOTTE_CALL(timer_get)(timer, MOTTE_TIMER_IS_ACTIVE);
}

MOTTE_API const char *pcTimerGetName(TimerHandle_t timer)
{
    return (const char *)MOTTE_CALL(timer_get)(timer, MOTTE_TIMER_NAME);
}

MOTTE_API TickType_t xTimerGetPeriod(TimerHandle_t timer)
{
    return (TickType_t)MOTTE_CALL(timer_get)(timer, MOTTE_TIMER_PERIOD);
}

MOTTE_API TickType_t xTimerGetExpiryTime(TimerHandle_t timer)
{
    return (TickType_t)MOTTE_CALL(timer_get)(timer, MOTTE_TIMER_EXPIRY);
}

MOTTE_API BaseType_t xTimerGetReloadMode(TimerHandle_t timer)
{
    return (BaseType_t)MOTTE_CALL(timer_get)(timer, MOTTE_TIMER_REPEATS);
}

MOTTE_API UBaseType_t uxTimerGetReloadMode(TimerHandle_t timer)
{
    return (UBaseType_t)MOTTE_CALL(timer_get)(timer, MOTTE_TIMER_REPEATS);
}

MOTTE_API void *pvTimerGetTimerID(TimerHandle_t timer)
{
    return (void *)MOTTE_CALL(timer_get)(timer, MOTTE_TIMER_ID);
}

MOTTE_API void vTimerSetTimerID(TimerHandle_t timer, void *id)
{
    MOTTE_CALL(timer_set)(timer, MOTTE_TIMER_ID, (uintptr_t)id);
}

MOTTE_API void vTimerSetReloadMode(TimerHandle_t timer, BaseType_t auto_reload)
{
    MOTTE_CALL(timer_set)(timer, MOTTE_TIMER_REPEATS, auto_reload != pdFALSE);
}

#if configSUPPORT_STATIC_ALLOCATION && defined(MOTTE_STACK_DEPTH_IS_32BIT)
void vApplicationGetTimerTaskMemory(StaticTask_t **task, StackType_t **stack, uint32_t *depth);
#endif
#if configUSE_DAEMON_TASK_STARTUP_HOOK
void vApplicationDaemonTaskStartupHook(void);
#endif

MOTTE_END_C

#endif
