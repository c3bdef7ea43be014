/* FreeRTOS's queues, queue sets and queue registry. Queue calls take semaphores and mutexes too. */
#ifndef QUEUE_H
#define QUEUE_H

#ifndef INC_FREERTOS_H
#error "Include FreeRTOS.h before queue.h"
#endif

#include "task.h"

MOTTE_BEGIN_C

typedef struct QueueDefinition *QueueHandle_t;
typedef struct QueueDefinition *QueueSetHandle_t;
typedef struct QueueDefinition *QueueSetMemberHandle_t;

#define queueQUEUE_TYPE_BASE               ((uint8_t)0U)
#define queueQUEUE_TYPE_MUTEX              ((uint8_t)1U)
#define queueQUEUE_TYPE_COUNTING_SEMAPHORE ((uint8_t)2U)
#define queueQUEUE_TYPE_BINARY_SEMAPHORE   ((uint8_t)3U)
#define queueQUEUE_TYPE_RECURSIVE_MUTEX    ((uint8_t)4U)
#define queueQUEUE_TYPE_SET                ((uint8_t)5U)

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
QueueHandle_t xQueueCreateStatic(UBaseType_t length, UBaseType_t item_size, uint8_t *storage,
                                 StaticQueue_t *buffer);
BaseType_t xQueueGetStaticBuffers(QueueHandle_t queue, uint8_t **storage, StaticQueue_t **buffer);
void vQueueDelete(QueueHandle_t queue);

void vQueueSetQueueNumber(QueueHandle_t queue, UBaseType_t number);
UBaseType_t uxQueueGetQueueNumber(QueueHandle_t queue);
uint8_t ucQueueGetQueueType(QueueHandle_t queue);

/* ---- From tasks ---- */

MOTTE_API BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks)
{
    return MOTTE_CALL(queue_send)(queue, item, ticks);
}

#define xQueueSendToBack xQueueSend

MOTTE_API BaseType_t xQueueSendToFront(QueueHandle_t queue, const void *item, TickType_t ticks)
{
    return MOTTE_CALL(queue_insert)(queue, item, ticks, MOTTE_TO_FRONT);
}

MOTTE_API BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item)
{
    return MOTTE_CALL(queue_insert)(queue, item, 0, MOTTE_OVERWRITE);
}

MOTTE_API BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks)
{
    return MOTTE_CALL(queue_receive)(queue, item, ticks);
}

MOTTE_API BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t ticks)
{
    return MOTTE_CALL(queue_peek)(queue, item, ticks);
}

MOTTE_API BaseType_t xQueueReset(QueueHandle_t queue)
{
    return MOTTE_CALL(queue_reset)(queue);
}

/* ---- From interrupts ---- */

MOTTE_API BaseType_t xQueueSendFromISR(QueueHandle_t queue, const void *item, BaseType_t *woken)
{
    return motte_isr_result(MOTTE_CALL(queue_insert_isr)(queue, item, MOTTE_TO_BACK), woken);
}

#define xQueueSendToBackFromISR xQueueSendFromISR

MOTTE_API BaseType_t xQueueSendToFrontFromISR(QueueHandle_t queue, const void *item,
                                              BaseType_t *woken)
{
    return motte_isr_result(MOTTE_CALL(queue_insert_isr)(queue, item, MOTTE_TO_FRONT), woken);
}

MOTTE_API BaseType_t xQueueOverwriteFromISR(QueueHandle_t queue, const void *item,
                                            BaseType_t *woken)
{
    return motte_isr_result(MOTTE_CALL(queue_insert_isr)(queue, item, MOTTE_OVERWRITE), woken);
}

MOTTE_API BaseType_t xQueueReceiveFromISR(QueueHandle_t queue, void *item, BaseType_t *woken)
{
    return motte_isr_result(MOTTE_CALL(queue_receive_isr)(queue, item), woken);
}

MOTTE_API BaseType_t xQueuePeekFromISR(QueueHandle_t queue, void *item)
{
    return MOTTE_CALL(queue_peek_isr)(queue, item);
}

/* ---- Queries, from anywhere ---- */

MOTTE_API UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue)
{
    return MOTTE_CALL(queue_get)(queue, MOTTE_QUEUE_COUNT);
}

#define uxQueueMessagesWaitingFromISR uxQueueMessagesWaiting

MOTTE_API UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue)
{
    return MOTTE_CALL(queue_get)(queue, MOTTE_QUEUE_SPACE);
}

MOTTE_API UBaseType_t uxQueueGetQueueLength(QueueHandle_t queue)
{
    return MOTTE_CALL(queue_get)(queue, MOTTE_QUEUE_LENGTH);
}

MOTTE_API UBaseType_t uxQueueGetQueueItemSize(QueueHandle_t queue)
{
    return MOTTE_CALL(queue_get)(queue, MOTTE_QUEUE_ITEM_SIZE);
}

MOTTE_API BaseType_t xQueueIsQueueEmptyFromISR(QueueHandle_t queue)
{
    return uxQueueMessagesWaiting(queue) == 0;
}

MOTTE_API BaseType_t xQueueIsQueueFullFromISR(QueueHandle_t queue)
{
    return uxQueueSpacesAvailable(queue) == 0;
}

/* ---- The registry ---- */

MOTTE_API void vQueueAddToRegistry(QueueHandle_t queue, const char *name)
{
    if (configQUEUE_REGISTRY_SIZE > 0 && name != NULL)
        MOTTE_CALL(object_set_label)(queue, name);
}

MOTTE_API void vQueueUnregisterQueue(QueueHandle_t queue)
{
    if (configQUEUE_REGISTRY_SIZE > 0)
        MOTTE_CALL(object_set_label)(queue, NULL);
}

MOTTE_API const char *pcQueueGetName(QueueHandle_t queue)
{
    return (const char *)MOTTE_CALL(object_label)(queue);
}

/* ---- Queue sets ---- */

QueueSetHandle_t xQueueCreateSet(UBaseType_t length);
QueueSetHandle_t xQueueCreateSetStatic(UBaseType_t length, uint8_t *storage, StaticQueue_t *buffer);

MOTTE_API BaseType_t xQueueAddToSet(QueueSetMemberHandle_t member, QueueSetHandle_t set)
{
    return MOTTE_CALL(set_add)(set, member);
}

MOTTE_API BaseType_t xQueueRemoveFromSet(QueueSetMemberHandle_t member, QueueSetHandle_t set)
{
    return MOTTE_CALL(set_remove)(set, member);
}

MOTTE_API QueueSetMemberHandle_t xQueueSelectFromSet(QueueSetHandle_t set, TickType_t ticks)
{
    return (QueueSetMemberHandle_t)MOTTE_CALL(set_select)(set, ticks);
}

MOTTE_API QueueSetMemberHandle_t xQueueSelectFromSetFromISR(QueueSetHandle_t set)
{
    return xQueueSelectFromSet(set, 0);
}

MOTTE_END_C

#endif
