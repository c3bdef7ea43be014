/* FreeRTOS's semaphores and mutexes. */
#ifndef SEMAPHORE_H
#define SEMAPHORE_H

#ifndef INC_FREERTOS_H
#error "Include FreeRTOS.h before semphr.h"
#endif

#include "queue.h"
#include "motte/internal/semaphore.h"

MOTTE_BEGIN_C

typedef QueueHandle_t SemaphoreHandle_t;

SemaphoreHandle_t xSemaphoreCreateBinary(void);
SemaphoreHandle_t xSemaphoreCreateBinaryStatic(StaticSemaphore_t *buffer);
SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t limit, UBaseType_t count);
SemaphoreHandle_t xSemaphoreCreateCountingStatic(UBaseType_t limit, UBaseType_t count,
                                                 StaticSemaphore_t *buffer);
SemaphoreHandle_t xSemaphoreCreateMutex(void);
SemaphoreHandle_t xSemaphoreCreateMutexStatic(StaticSemaphore_t *buffer);
SemaphoreHandle_t xSemaphoreCreateRecursiveMutex(void);
SemaphoreHandle_t xSemaphoreCreateRecursiveMutexStatic(StaticSemaphore_t *buffer);

/* Unlike xSemaphoreCreateBinary, the new semaphore is available. */
#define vSemaphoreCreateBinary(semaphore)                                                          \
    do {                                                                                           \
        (semaphore) = xSemaphoreCreateBinary();                                                    \
        if ((semaphore) != NULL)                                                                   \
            (void)xSemaphoreGive(semaphore);                                                       \
    } while (0)

/* These take void *, since FreeRTOS's macros cast their argument and C++ callers rely on it. */

MOTTE_API BaseType_t xSemaphoreTake(void *semaphore, TickType_t ticks)
{
    return motte_semaphore_take_fast(semaphore, ticks);
}

MOTTE_API BaseType_t xSemaphoreGive(void *semaphore)
{
    return motte_semaphore_give_fast(semaphore);
}

MOTTE_API BaseType_t xSemaphoreTakeFromISR(void *semaphore, BaseType_t *woken)
{
    return motte_isr_result(MOTTE_CALL(semaphore_take_isr)(semaphore), woken);
}

MOTTE_API BaseType_t xSemaphoreGiveFromISR(void *semaphore, BaseType_t *woken)
{
    return motte_isr_result(MOTTE_CALL(semaphore_give_isr)(semaphore), woken);
}

MOTTE_API BaseType_t xSemaphoreTakeRecursive(void *mutex, TickType_t ticks)
{
    return MOTTE_CALL(mutex_take_recursive)(mutex, ticks);
}

MOTTE_API BaseType_t xSemaphoreGiveRecursive(void *mutex)
{
    return MOTTE_CALL(mutex_give_recursive)(mutex);
}

MOTTE_API TaskHandle_t xSemaphoreGetMutexHolder(void *mutex)
{
    return (TaskHandle_t)MOTTE_CALL(mutex_holder)(mutex);
}

#define xSemaphoreGetMutexHolderFromISR       xSemaphoreGetMutexHolder
#define vSemaphoreDelete(semaphore)           vQueueDelete((QueueHandle_t)(semaphore))
#define uxSemaphoreGetCount(semaphore)        uxQueueMessagesWaiting((QueueHandle_t)(semaphore))
#define uxSemaphoreGetCountFromISR(semaphore) uxSemaphoreGetCount(semaphore)
#define xSemaphoreGetStaticBuffer(semaphore, buffer)                                               \
    xQueueGetStaticBuffers((QueueHandle_t)(semaphore), NULL, buffer)

MOTTE_END_C

#endif
