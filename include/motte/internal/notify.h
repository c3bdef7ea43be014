/* FreeRTOS's task notifications. Part of task.h. */
#ifndef MOTTE_INTERNAL_NOTIFY_H
#define MOTTE_INTERNAL_NOTIFY_H

MOTTE_BEGIN_C

#define tskDEFAULT_INDEX_TO_NOTIFY 0

typedef enum {
    eNoAction = MOTTE_NOTIFY_TOUCH,
    eSetBits = MOTTE_NOTIFY_OR,
    eIncrement = MOTTE_NOTIFY_INCREMENT,
    eSetValueWithOverwrite = MOTTE_NOTIFY_REPLACE,
    eSetValueWithoutOverwrite = MOTTE_NOTIFY_REPLACE_IF_READ
} eNotifyAction;

MOTTE_INLINE uint32_t motte_notify_result(motte_pair_t result, uint32_t *value)
{
    if (value != NULL)
        *value = MOTTE_PAIR_VALUE(result);
    return MOTTE_PAIR_STATUS(result);
}

MOTTE_API BaseType_t xTaskNotifyAndQueryIndexed(TaskHandle_t task, UBaseType_t index,
                                                uint32_t value, eNotifyAction action,
                                                uint32_t *previous)
{
    motte_pair_t result = MOTTE_CALL(notify)(task, (uint32_t)index, value, (uint32_t)action);

    return (BaseType_t)(motte_notify_result(result, previous) & MOTTE_DONE);
}

MOTTE_API BaseType_t xTaskNotifyAndQueryIndexedFromISR(TaskHandle_t task, UBaseType_t index,
                                                       uint32_t value, eNotifyAction action,
                                                       uint32_t *previous, BaseType_t *woken)
{
    motte_pair_t result = MOTTE_CALL(notify_isr)(task, (uint32_t)index, value, (uint32_t)action);

    return motte_isr_result(motte_notify_result(result, previous), woken);
}

MOTTE_API BaseType_t xTaskNotifyGiveIndexed(TaskHandle_t task, UBaseType_t index)
{
    return MOTTE_CALL(notify_give)(task, (uint32_t)index);
}

MOTTE_API void vTaskNotifyGiveIndexedFromISR(TaskHandle_t task, UBaseType_t index,
                                             BaseType_t *woken)
{
    (void)motte_isr_result(MOTTE_CALL(notify_give_isr)(task, (uint32_t)index), woken);
}

MOTTE_API uint32_t ulTaskNotifyTakeIndexed(UBaseType_t index, BaseType_t clear, TickType_t ticks)
{
    return MOTTE_CALL(notify_take)((uint32_t)index, clear != pdFALSE, ticks);
}

MOTTE_API BaseType_t xTaskNotifyWaitIndexed(UBaseType_t index, uint32_t clear_on_entry,
                                            uint32_t clear_on_exit, uint32_t *value,
                                            TickType_t ticks)
{
    motte_pair_t result =
        MOTTE_CALL(notify_wait)((uint32_t)index, clear_on_entry, clear_on_exit, ticks);

    return (BaseType_t)motte_notify_result(result, value);
}

MOTTE_API BaseType_t xTaskNotifyStateClearIndexed(TaskHandle_t task, UBaseType_t index)
{
    return MOTTE_CALL(notify_dismiss)(task, (uint32_t)index);
}

MOTTE_API uint32_t ulTaskNotifyValueClearIndexed(TaskHandle_t task, UBaseType_t index,
                                                 uint32_t bits)
{
    return MOTTE_CALL(notify_clear)(task, (uint32_t)index, bits);
}

#define xTaskNotifyIndexed(task, index, value, action)                                             \
    xTaskNotifyAndQueryIndexed(task, index, value, action, NULL)
#define xTaskNotifyIndexedFromISR(task, index, value, action, woken)                               \
    xTaskNotifyAndQueryIndexedFromISR(task, index, value, action, NULL, woken)
#define xTaskNotify(task, value, action) xTaskNotifyIndexed(task, 0, value, action)
#define xTaskNotifyFromISR(task, value, action, woken)                                             \
    xTaskNotifyIndexedFromISR(task, 0, value, action, woken)
#define xTaskNotifyAndQuery(task, value, action, previous)                                         \
    xTaskNotifyAndQueryIndexed(task, 0, value, action, previous)
#define xTaskNotifyAndQueryFromISR(task, value, action, previous, woken)                           \
    xTaskNotifyAndQueryIndexedFromISR(task, 0, value, action, previous, woken)
#define xTaskNotifyWait(clear_on_entry, clear_on_exit, value, ticks)                               \
    xTaskNotifyWaitIndexed(0, clear_on_entry, clear_on_exit, value, ticks)
#define xTaskNotifyGive(task)               xTaskNotifyGiveIndexed(task, 0)
#define vTaskNotifyGiveFromISR(task, woken) vTaskNotifyGiveIndexedFromISR(task, 0, woken)
#define ulTaskNotifyTake(clear, ticks)      ulTaskNotifyTakeIndexed(0, clear, ticks)
#define xTaskNotifyStateClear(task)         xTaskNotifyStateClearIndexed(task, 0)
#define ulTaskNotifyValueClear(task, bits)  ulTaskNotifyValueClearIndexed(task, 0, bits)

MOTTE_END_C

#endif
