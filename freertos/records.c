/* Allocating and freeing the memory behind handles. */
#include "freertos/records.h"

void *motte_record_clear(void *buffer, size_t size)
{
    return buffer != NULL ? memset(buffer, 0, size) : NULL;
}

void *motte_record_allocate(size_t size, size_t count, size_t item_size)
{
    size_t total;

    if (!configSUPPORT_DYNAMIC_ALLOCATION || __builtin_mul_overflow(count, item_size, &total) ||
        __builtin_add_overflow(total, size, &total))
        return NULL;

    struct motte_object *object = motte_record_clear(pvPortMalloc(total), size);

    if (object != NULL)
        object->on_heap = RECORD_ON_HEAP;
    return object;
}

static void free_record(struct motte_object *object)
{
    if (configSUPPORT_DYNAMIC_ALLOCATION && (object->on_heap & RECORD_ON_HEAP) != 0)
        vPortFree(object);
}

void *motte_record_finish(void *record, uint32_t error)
{
    if (error == MOTTE_OK)
        return record;
    if (error != MOTTE_ERROR_BAD_ARGUMENT)
        motte_warn((enum motte_error)error);
    free_record(record);
    return NULL;
}

void motte_record_delete(void *record)
{
    if (record != NULL && MOTTE_CALL(object_delete)(record))
        free_record(record);
}

BaseType_t motte_record_is_static(void *record, void *buffer)
{
    if ((((struct motte_object *)record)->on_heap & RECORD_ON_HEAP) != 0)
        return pdFALSE;
    if (buffer != NULL)
        memcpy(buffer, &record, sizeof record);
    return pdTRUE;
}

UBaseType_t motte_record_number(const void *record)
{
    return MOTTE_NUMBERED && record != NULL ? ((const struct motte_object *)record)->number[0] : 0;
}

void motte_record_set_number(void *record, UBaseType_t number)
{
    if (MOTTE_NUMBERED && record != NULL)
        ((struct motte_object *)record)->number[0] = number;
}
