/*
 * Creating stream buffers, and their completion callbacks. A callback, or one of the sb*_COMPLETED
 * macros, replaces the kernel's wake-up. It runs here, in the caller and with the caller's rights.
 */
#include "freertos/records.h"
#include "stream_buffer.h"

/* Kept in place of a callback where a macro does the work. */
#define BY_MACRO ((uintptr_t)1)

#if defined(sbSEND_COMPLETED) || defined(sbSEND_COMPLETE_FROM_ISR)
#define SENT_DEFAULT BY_MACRO
#else
#define SENT_DEFAULT 0
#endif
#if defined(sbRECEIVE_COMPLETED) || defined(sbRECEIVE_COMPLETED_FROM_ISR)
#define RECEIVED_DEFAULT BY_MACRO
#else
#define RECEIVED_DEFAULT 0
#endif

/* An application may define any of the four, and the others then do what the kernel would have. */
#ifndef sbSEND_COMPLETED
#define sbSEND_COMPLETED(stream) (void)MOTTE_CALL(stream_wake_isr)(stream, true)
#endif
#ifndef sbRECEIVE_COMPLETED
#define sbRECEIVE_COMPLETED(stream) (void)MOTTE_CALL(stream_wake_isr)(stream, false)
#endif
#ifndef sbSEND_COMPLETE_FROM_ISR
#define sbSEND_COMPLETE_FROM_ISR(stream, woken)                                                    \
    (void)xStreamBufferSendCompletedFromISR(stream, woken)
#endif
#ifndef sbRECEIVE_COMPLETED_FROM_ISR
#define sbRECEIVE_COMPLETED_FROM_ISR(stream, woken)                                                \
    (void)xStreamBufferReceiveCompletedFromISR(stream, woken)
#endif

#define HAS_CALLBACKS                                                                              \
    (configUSE_SB_COMPLETED_CALLBACK || SENT_DEFAULT != 0 || RECEIVED_DEFAULT != 0)

static StreamBufferHandle_t create(struct motte_object *record, BaseType_t type, uint8_t *storage,
                                   size_t size, size_t trigger,
                                   StreamBufferCallbackFunction_t on_sent,
                                   StreamBufferCallbackFunction_t on_received)
{
    const struct motte_stream_spec spec = {
        .storage = storage,
        .size = size,
        .trigger = trigger,
        .type = (uint32_t)type,
        .on_sent =
            configUSE_SB_COMPLETED_CALLBACK && on_sent != NULL ? (uintptr_t)on_sent : SENT_DEFAULT,
        .on_received = configUSE_SB_COMPLETED_CALLBACK && on_received != NULL
                           ? (uintptr_t)on_received
                           : RECEIVED_DEFAULT,
    };

    if (motte_record_finish(record, MOTTE_CALL(stream_init)(record, &spec)) == NULL)
        return NULL;
    record->type = (uint8_t)type;
    MOTTE_TRACE(STREAM_BUFFER_CREATE, ((StreamBufferHandle_t)record, type));
    return (StreamBufferHandle_t)record;
}

/* One byte of a ring is never used, so this adds one. A static buffer holds one less than
 * its size. */
StreamBufferHandle_t motte_stream_create(BaseType_t type, size_t size, size_t trigger,
                                         StreamBufferCallbackFunction_t on_sent,
                                         StreamBufferCallbackFunction_t on_received)
{
    bool sensible =
        size > (type == sbTYPE_MESSAGE_BUFFER ? MOTTE_MESSAGE_HEADER : 0) && trigger <= size;
    struct motte_stream *record =
        sensible ? motte_record_allocate(sizeof *record + 1, size, 1) : NULL;
    StreamBufferHandle_t stream = NULL;

    if (record != NULL)
        stream = create(&record->object, type, (uint8_t *)(record + 1), size + 1, trigger, on_sent,
                        on_received);
    if (stream == NULL) {
        MOTTE_TRACE(STREAM_BUFFER_CREATE_FAILED, (type));
    }
    return stream;
}

StreamBufferHandle_t motte_stream_create_static(BaseType_t type, size_t size, size_t trigger,
                                                uint8_t *storage, StaticStreamBuffer_t *buffer,
                                                StreamBufferCallbackFunction_t on_sent,
                                                StreamBufferCallbackFunction_t on_received)
{
    struct static_stream *record =
        storage != NULL ? motte_record_clear(buffer, sizeof *record) : NULL;
    StreamBufferHandle_t stream = NULL;

    if (record != NULL) {
        record->storage = storage;
        stream = create(&record->stream.object, type, storage, size, trigger, on_sent, on_received);
    }
    if (stream == NULL) {
        MOTTE_TRACE(STREAM_BUFFER_CREATE_STATIC_FAILED, (stream, type));
    }
    return stream;
}

BaseType_t xStreamBufferGetStaticBuffers(StreamBufferHandle_t stream, uint8_t **storage,
                                         StaticStreamBuffer_t **buffer)
{
    if (!motte_record_is_static(stream, buffer))
        return pdFALSE;
    *storage = ((struct static_stream *)stream)->storage;
    return pdTRUE;
}

void vStreamBufferDelete(StreamBufferHandle_t stream)
{
    MOTTE_TRACE(STREAM_BUFFER_DELETE, (stream));
    motte_record_delete(stream);
}

static void complete(StreamBufferHandle_t stream, bool sent, bool in_isr, BaseType_t *woken)
{
    uintptr_t callback =
        MOTTE_CALL(stream_get)(stream, sent ? MOTTE_STREAM_ON_SENT : MOTTE_STREAM_ON_RECEIVED);

    if (callback > BY_MACRO) {
        ((StreamBufferCallbackFunction_t)callback)(stream, in_isr, woken);
    } else if (sent && in_isr) {
        sbSEND_COMPLETE_FROM_ISR(stream, woken);
    } else if (sent) {
        sbSEND_COMPLETED(stream);
    } else if (in_isr) {
        sbRECEIVE_COMPLETED_FROM_ISR(stream, woken);
    } else {
        sbRECEIVE_COMPLETED(stream);
    }
}

static inline size_t finish(motte_pair_t result, StreamBufferHandle_t stream, bool sent,
                            bool in_isr, BaseType_t *woken)
{
    (void)motte_isr_result(MOTTE_PAIR_STATUS(result), woken);
    if (HAS_CALLBACKS && (MOTTE_PAIR_STATUS(result) & MOTTE_COMPLETED) != 0)
        complete(stream, sent, in_isr, woken);
    return MOTTE_PAIR_VALUE(result);
}

size_t xStreamBufferSend(StreamBufferHandle_t stream, const void *data, size_t size,
                         TickType_t ticks)
{
    return finish(MOTTE_CALL(stream_send)(stream, data, size, ticks), stream, true, false, NULL);
}

size_t xStreamBufferReceive(StreamBufferHandle_t stream, void *data, size_t size, TickType_t ticks)
{
    return finish(MOTTE_CALL(stream_receive)(stream, data, size, ticks), stream, false, false,
                  NULL);
}

size_t xStreamBufferSendFromISR(StreamBufferHandle_t stream, const void *data, size_t size,
                                BaseType_t *woken)
{
    return finish(MOTTE_CALL(stream_send_isr)(stream, data, size), stream, true, true, woken);
}

size_t xStreamBufferReceiveFromISR(StreamBufferHandle_t stream, void *data, size_t size,
                                   BaseType_t *woken)
{
    return finish(MOTTE_CALL(stream_receive_isr)(stream, data, size), stream, false, true, woken);
}

BaseType_t xStreamBufferReset(StreamBufferHandle_t stream)
{
    if (!MOTTE_CALL(stream_reset)(stream))
        return pdFAIL;
    MOTTE_TRACE(STREAM_BUFFER_RESET, (stream));
    return pdPASS;
}

BaseType_t xStreamBufferResetFromISR(StreamBufferHandle_t stream)
{
    if (!MOTTE_CALL(stream_reset)(stream))
        return pdFAIL;
    MOTTE_TRACE(STREAM_BUFFER_RESET_FROM_ISR, (stream));
    return pdPASS;
}

void vStreamBufferSetStreamBufferNumber(StreamBufferHandle_t stream, UBaseType_t number)
{
    motte_record_set_number(stream, number);
}

UBaseType_t uxStreamBufferGetStreamBufferNumber(StreamBufferHandle_t stream)
{
    return motte_record_number(stream);
}

uint8_t ucStreamBufferGetStreamBufferType(StreamBufferHandle_t stream)
{
    return ((struct motte_object *)stream)->type == sbTYPE_MESSAGE_BUFFER;
}
