/* FreeRTOS's stream and batching buffers: one reader and one writer at a time. */
#ifndef STREAM_BUFFER_H
#define STREAM_BUFFER_H

#ifndef INC_FREERTOS_H
#error "Include FreeRTOS.h before stream_buffer.h"
#endif

MOTTE_BEGIN_C

#define sbTYPE_STREAM_BUFFER          ((BaseType_t)0)
#define sbTYPE_MESSAGE_BUFFER         ((BaseType_t)1)
#define sbTYPE_STREAM_BATCHING_BUFFER ((BaseType_t)2)

typedef struct StreamBufferDef_t *StreamBufferHandle_t;
typedef void (*StreamBufferCallbackFunction_t)(StreamBufferHandle_t stream, BaseType_t inside_isr,
                                               BaseType_t *woken);

StreamBufferHandle_t motte_stream_create(BaseType_t type, size_t size, size_t trigger,
                                         StreamBufferCallbackFunction_t on_sent,
                                         StreamBufferCallbackFunction_t on_received);
StreamBufferHandle_t motte_stream_create_static(BaseType_t type, size_t size, size_t trigger,
                                                uint8_t *storage, StaticStreamBuffer_t *buffer,
                                                StreamBufferCallbackFunction_t on_sent,
                                                StreamBufferCallbackFunction_t on_received);

#define xStreamBufferCreate(size, trigger)                                                         \
    xStreamBufferCreateWithCallback(size, trigger, NULL, NULL)
#define xStreamBufferCreateWithCallback(size, trigger, on_sent, on_received)                       \
    motte_stream_create(sbTYPE_STREAM_BUFFER, size, trigger, on_sent, on_received)
#define xStreamBufferCreateStatic(size, trigger, storage, buffer)                                  \
    xStreamBufferCreateStaticWithCallback(size, trigger, storage, buffer, NULL, NULL)
#define xStreamBufferCreateStaticWithCallback(size, trigger, storage, buffer, on_sent,             \
                                              on_received)                                         \
    motte_stream_create_static(sbTYPE_STREAM_BUFFER, size, trigger, storage, buffer, on_sent,      \
                               on_received)

#define xStreamBatchingBufferCreate(size, trigger)                                                 \
    xStreamBatchingBufferCreateWithCallback(size, trigger, NULL, NULL)
#define xStreamBatchingBufferCreateWithCallback(size, trigger, on_sent, on_received)               \
    motte_stream_create(sbTYPE_STREAM_BATCHING_BUFFER, size, trigger, on_sent, on_received)
#define xStreamBatchingBufferCreateStatic(size, trigger, storage, buffer)                          \
    xStreamBatchingBufferCreateStaticWithCallback(size, trigger, storage, buffer, NULL, NULL)
#define xStreamBatchingBufferCreateStaticWithCallback(size, trigger, storage, buffer, on_sent,     \
                                                      on_received)                                 \
    motte_stream_create_static(sbTYPE_STREAM_BATCHING_BUFFER, size, trigger, storage, buffer,      \
                               on_sent, on_received)

BaseType_t xStreamBufferGetStaticBuffers(StreamBufferHandle_t stream, uint8_t **storage,
                                         StaticStreamBuffer_t **buffer);
void vStreamBufferDelete(StreamBufferHandle_t stream);

size_t xStreamBufferSend(StreamBufferHandle_t stream, const void *data, size_t size,
                         TickType_t ticks);
size_t xStreamBufferReceive(StreamBufferHandle_t stream, void *data, size_t size, TickType_t ticks);
size_t xStreamBufferSendFromISR(StreamBufferHandle_t stream, const void *data, size_t size,
                                BaseType_t *woken);
size_t xStreamBufferReceiveFromISR(StreamBufferHandle_t stream, void *data, size_t size,
                                   BaseType_t *woken);
BaseType_t xStreamBufferReset(StreamBufferHandle_t stream);
BaseType_t xStreamBufferResetFromISR(StreamBufferHandle_t stream);

void vStreamBufferSetStreamBufferNumber(StreamBufferHandle_t stream, UBaseType_t number);
UBaseType_t uxStreamBufferGetStreamBufferNumber(StreamBufferHandle_t stream);
uint8_t ucStreamBufferGetStreamBufferType(StreamBufferHandle_t stream);

MOTTE_API BaseType_t xStreamBufferSendCompletedFromISR(StreamBufferHandle_t stream,
                                                       BaseType_t *woken)
{
    return motte_isr_result(MOTTE_CALL(stream_wake_isr)(stream, true), woken);
}

MOTTE_API BaseType_t xStreamBufferReceiveCompletedFromISR(StreamBufferHandle_t stream,
                                                          BaseType_t *woken)
{
    return motte_isr_result(MOTTE_CALL(stream_wake_isr)(stream, false), woken);
}

MOTTE_API size_t xStreamBufferBytesAvailable(StreamBufferHandle_t stream)
{
    return MOTTE_CALL(stream_get)(stream, MOTTE_STREAM_AVAILABLE);
}

MOTTE_API size_t xStreamBufferSpacesAvailable(StreamBufferHandle_t stream)
{
    return MOTTE_CALL(stream_get)(stream, MOTTE_STREAM_SPACE);
}

MOTTE_API size_t xStreamBufferNextMessageLengthBytes(StreamBufferHandle_t stream)
{
    return MOTTE_CALL(stream_get)(stream, MOTTE_STREAM_NEXT_LENGTH);
}

MOTTE_API BaseType_t xStreamBufferIsEmpty(StreamBufferHandle_t stream)
{
    return xStreamBufferBytesAvailable(stream) == 0;
}

MOTTE_API BaseType_t xStreamBufferIsFull(StreamBufferHandle_t stream)
{
    return (BaseType_t)MOTTE_CALL(stream_get)(stream, MOTTE_STREAM_IS_FULL);
}

MOTTE_API BaseType_t xStreamBufferSetTriggerLevel(StreamBufferHandle_t stream, size_t level)
{
    return MOTTE_CALL(stream_set)(stream, MOTTE_STREAM_TRIGGER, level);
}

MOTTE_API UBaseType_t uxStreamBufferGetStreamBufferNotificationIndex(StreamBufferHandle_t stream)
{
    return MOTTE_CALL(stream_get)(stream, MOTTE_STREAM_NOTIFY_INDEX);
}

MOTTE_API void vStreamBufferSetStreamBufferNotificationIndex(StreamBufferHandle_t stream,
                                                             UBaseType_t index)
{
    (void)MOTTE_CALL(stream_set)(stream, MOTTE_STREAM_NOTIFY_INDEX, index);
}

MOTTE_END_C

#endif
