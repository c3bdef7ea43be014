/* Code such as an application has. It is compiled as C99, C11 and C++, and never run. */
#ifdef CMSIS_FIRST
#include "cmsis_style.h"
#endif

#include "FreeRTOS.h"
#include "atomic.h"
#include "croutine.h"
#include "event_groups.h"
#include "message_buffer.h"
#include "semphr.h"

#include "cmsis_style.h"

/* Each header brings in those that FreeRTOS's does. */
#if !defined(INC_FREERTOS_H) || !defined(INC_TASK_H) || !defined(LIST_H) || !defined(QUEUE_H) ||   \
    !defined(TIMERS_H) || !defined(STREAM_BUFFER_H)
#error "A guard is missing"
#endif

/* NXP's OS abstraction counts on the first, and has its own fields beside the second. */
typedef char queue_has_80_bytes[sizeof(StaticQueue_t) == 80 ? 1 : -1];
typedef char event_group_is_small[sizeof(StaticEventGroup_t) <= 32 ? 1 : -1];
#ifndef EVERYTHING
typedef char task_is_small[sizeof(StaticTask_t) <= 100 ? 1 : -1];
#endif

/* Code declares these tags to avoid an include. */
struct tskTaskControlBlock *task;
struct QueueDefinition *queue;

BaseType_t use(void *untyped, List_t *list, MessageBufferHandle_t messages);

BaseType_t use(void *untyped, List_t *list, MessageBufferHandle_t messages)
{
    long *base_is_long = (BaseType_t *)untyped;
    TickType_t wake = xTaskGetTickCount();
    uint32_t value = 0;
    ListItem_t *owner;

    configASSERT(base_is_long != NULL);
    vSemaphoreCreateBinary(queue);
    task = xTaskGetCurrentTaskHandle();
    vTaskDelayUntil(&wake, pdMS_TO_TICKS(10) / portTICK_PERIOD_MS);
    listGET_OWNER_OF_NEXT_ENTRY(owner, list);
    listLIST_ITEM_CONTAINER(owner) = list;
    list->xListEnd.pxNext = owner->pxPrevious;
    taskENTER_CRITICAL();
    xTaskNotifyFromISR(task, Atomic_Increment_u32(&value), eSetBits, base_is_long);
    taskEXIT_CRITICAL();
    vMessageBufferDelete(messages);
    if (xSemaphoreTake(untyped, portMAX_DELAY) == pdPASS)
        portYIELD_FROM_ISR(*base_is_long);
    else
        vSemaphoreDelete(untyped);
    return xQueueSendToBack(queue, &value, 0) && xMessageBufferCreate(32) != NULL;
}
