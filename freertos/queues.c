/* Creating and deleting queues, queue sets, semaphores and mutexes. */
#include "freertos/records.h"
#include "semphr.h"

/* The memory for an object of this family. A null `buffer` means the heap. */
static void *new_record(StaticQueue_t *buffer, uint8_t *storage, size_t size, size_t length,
                        size_t item_size)
{
    size_t bytes;

    if (buffer == NULL)
        return motte_record_allocate(size, length, item_size);
    if (__builtin_mul_overflow(length, item_size, &bytes) || (storage == NULL && item_size != 0))
        return NULL;

    struct static_queue *record = motte_record_clear(buffer, sizeof *record);
    record->storage = storage;
    return record;
}

static QueueHandle_t finish(void *record, uint32_t error, uint8_t type)
{
    struct motte_object *object = record != NULL ? motte_record_finish(record, error) : NULL;

    if (object == NULL) {
        MOTTE_TRACE(QUEUE_CREATE_FAILED, (type));
        return NULL;
    }
    object->type = type;
    MOTTE_TRACE(QUEUE_CREATE, ((QueueHandle_t)object));
    return (QueueHandle_t)object;
}

static QueueHandle_t create_queue(UBaseType_t length, UBaseType_t item_size, uint8_t *storage,
                                  StaticQueue_t *buffer)
{
    struct motte_queue *queue = new_record(buffer, storage, sizeof *queue, length, item_size);
    uint32_t error = queue != NULL
                         ? MOTTE_CALL(queue_init)(queue, (uint32_t)length, item_size,
                                                  buffer != NULL ? storage : (void *)(queue + 1))
                         : 0;

    return finish(queue, error, queueQUEUE_TYPE_BASE);
}

static QueueHandle_t create_set(UBaseType_t length, uint8_t *storage, StaticQueue_t *buffer)
{
    struct motte_queue *set = new_record(buffer, storage, sizeof *set, length, sizeof(void *));
    uint32_t error = set != NULL
                         ? MOTTE_CALL(set_init)(set, (uint32_t)length,
                                                buffer != NULL ? storage : (void *)(set + 1))
                         : 0;

    return finish(set, error, queueQUEUE_TYPE_SET);
}

static QueueHandle_t create_semaphore(UBaseType_t limit, UBaseType_t count, StaticQueue_t *buffer,
                                      uint8_t type)
{
    void *semaphore = new_record(buffer, NULL, sizeof(struct motte_semaphore), 0, 0);

    return finish(semaphore,
                  semaphore != NULL
                      ? MOTTE_CALL(semaphore_init)(semaphore, (uint32_t)limit, (uint32_t)count)
                      : 0,
                  type);
}

static QueueHandle_t create_counting(UBaseType_t limit, UBaseType_t count, StaticQueue_t *buffer)
{
    QueueHandle_t semaphore =
        create_semaphore(limit, count, buffer, queueQUEUE_TYPE_COUNTING_SEMAPHORE);

    if (semaphore != NULL) { /* NOLINT(bugprone-branch-clone): alike only when untraced */
        MOTTE_TRACE(CREATE_COUNTING_SEMAPHORE, ());
    } else {
        MOTTE_TRACE(CREATE_COUNTING_SEMAPHORE_FAILED, ());
    }
    return semaphore;
}

static QueueHandle_t create_mutex(StaticQueue_t *buffer, uint8_t type)
{
    void *record = new_record(buffer, NULL, sizeof(struct motte_mutex), 0, 0);
    QueueHandle_t mutex =
        finish(record, record != NULL ? MOTTE_CALL(mutex_init)(record, false) : 0, type);

    if (mutex != NULL) { /* NOLINT(bugprone-branch-clone): alike only when untraced */
        MOTTE_TRACE(CREATE_MUTEX, (mutex));
    } else {
        MOTTE_TRACE(CREATE_MUTEX_FAILED, ());
    }
    return mutex;
}

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size)
{
    return create_queue(length, item_size, NULL, NULL);
}

QueueHandle_t xQueueCreateStatic(UBaseType_t length, UBaseType_t item_size, uint8_t *storage,
                                 StaticQueue_t *buffer)
{
    return buffer != NULL ? create_queue(length, item_size, storage, buffer) : NULL;
}

QueueSetHandle_t xQueueCreateSet(UBaseType_t length)
{
    return create_set(length, NULL, NULL);
}

QueueSetHandle_t xQueueCreateSetStatic(UBaseType_t length, uint8_t *storage, StaticQueue_t *buffer)
{
    return buffer != NULL ? create_set(length, storage, buffer) : NULL;
}

SemaphoreHandle_t xSemaphoreCreateBinary(void)
{
    return create_semaphore(1, 0, NULL, queueQUEUE_TYPE_BINARY_SEMAPHORE);
}

SemaphoreHandle_t xSemaphoreCreateBinaryStatic(StaticSemaphore_t *buffer)
{
    return buffer != NULL ? create_semaphore(1, 0, buffer, queueQUEUE_TYPE_BINARY_SEMAPHORE) : NULL;
}

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t limit, UBaseType_t count)
{
    return create_counting(limit, count, NULL);
}

SemaphoreHandle_t xSemaphoreCreateCountingStatic(UBaseType_t limit, UBaseType_t count,
                                                 StaticSemaphore_t *buffer)
{
    return buffer != NULL ? create_counting(limit, count, buffer) : NULL;
}

SemaphoreHandle_t xSemaphoreCreateMutex(void)
{
    return create_mutex(NULL, queueQUEUE_TYPE_MUTEX);
}

SemaphoreHandle_t xSemaphoreCreateMutexStatic(StaticSemaphore_t *buffer)
{
    return buffer != NULL ? create_mutex(buffer, queueQUEUE_TYPE_MUTEX) : NULL;
}

SemaphoreHandle_t xSemaphoreCreateRecursiveMutex(void)
{
    return create_mutex(NULL, queueQUEUE_TYPE_RECURSIVE_MUTEX);
}

SemaphoreHandle_t xSemaphoreCreateRecursiveMutexStatic(StaticSemaphore_t *buffer)
{
    return buffer != NULL ? create_mutex(buffer, queueQUEUE_TYPE_RECURSIVE_MUTEX) : NULL;
}

void vQueueDelete(QueueHandle_t queue)
{
    MOTTE_TRACE(QUEUE_DELETE, (queue));
    motte_record_delete(queue);
}

BaseType_t xQueueGetStaticBuffers(QueueHandle_t queue, uint8_t **storage, StaticQueue_t **buffer)
{
    if (!motte_record_is_static(queue, buffer))
        return pdFALSE;
    if (storage != NULL)
        *storage = ((struct static_queue *)queue)->storage;
    return pdTRUE;
}

void vQueueSetQueueNumber(QueueHandle_t queue, UBaseType_t number)
{
    motte_record_set_number(queue, number);
}

UBaseType_t uxQueueGetQueueNumber(QueueHandle_t queue)
{
    return motte_record_number(queue);
}

uint8_t ucQueueGetQueueType(QueueHandle_t queue)
{
    return ((struct motte_object *)queue)->type;
}
