/* FreeRTOS's message buffers: stream buffers in which each message carries its length. */
#ifndef FREERTOS_MESSAGE_BUFFER_H
#define FREERTOS_MESSAGE_BUFFER_H

#ifndef INC_FREERTOS_H
#error "Include FreeRTOS.h before message_buffer.h"
#endif

#include "stream_buffer.h"

typedef StreamBufferHandle_t MessageBufferHandle_t;

#define xMessageBufferCreate(size) xMessageBufferCreateWithCallback(size, NULL, NULL)
#define xMessageBufferCreateWithCallback(size, on_sent, on_received)                               \
    motte_stream_create(sbTYPE_MESSAGE_BUFFER, size, 0, on_sent, on_received)
#define xMessageBufferCreateStatic(size, storage, buffer)                                          \
    xMessageBufferCreateStaticWithCallback(size, storage, buffer, NULL, NULL)
#define xMessageBufferCreateStaticWithCallback(size, storage, buffer, on_sent, on_received)        \
    motte_stream_create_static(sbTYPE_MESSAGE_BUFFER, size, 0, storage, buffer, on_sent,           \
                               on_received)

#define xMessageBufferGetStaticBuffers        xStreamBufferGetStaticBuffers
#define vMessageBufferDelete                  vStreamBufferDelete
#define xMessageBufferSend                    xStreamBufferSend
#define xMessageBufferSendFromISR             xStreamBufferSendFromISR
#define xMessageBufferReceive                 xStreamBufferReceive
#define xMessageBufferReceiveFromISR          xStreamBufferReceiveFromISR
#define xMessageBufferIsFull                  xStreamBufferIsFull
#define xMessageBufferIsEmpty                 xStreamBufferIsEmpty
#define xMessageBufferReset                   xStreamBufferReset
#define xMessageBufferResetFromISR            xStreamBufferResetFromISR
#define xMessageBufferSpaceAvailable          xStreamBufferSpacesAvailable
#define xMessageBufferSpacesAvailable         xStreamBufferSpacesAvailable
#define xMessageBufferNextLengthBytes         xStreamBufferNextMessageLengthBytes
#define xMessageBufferSendCompletedFromISR    xStreamBufferSendCompletedFromISR
#define xMessageBufferReceiveCompletedFromISR xStreamBufferReceiveCompletedFromISR

#endif
