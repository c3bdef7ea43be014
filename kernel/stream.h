/*
 * Byte streams between one writer and one reader, and the message and batching buffers built on
 * them.
 *
 * The writer alone moves `head` and the reader alone moves `tail`, each after its copy, so copying
 * needs no lock and a message appears whole or not at all. Two writers or two readers at once
 * garble the data, but every index and length is bounded by itself, so they cannot leave the
 * storage.
 */
#ifndef MOTTE_KERNEL_STREAM_H
#define MOTTE_KERNEL_STREAM_H

#include "kernel/wait.h"

enum motte_stream_type { MOTTE_STREAM_BYTES, MOTTE_STREAM_MESSAGES, MOTTE_STREAM_BATCHES };

struct motte_stream_spec {
    uint8_t *storage;
    size_t size; /* one more than the stream can hold */
    size_t trigger;
    uint32_t type;

    /* If one is not 0, the kernel wakes nobody, and returns MOTTE_COMPLETED for the caller to act
     * on. It only keeps the values. */
    uintptr_t on_sent, on_received;
};

struct motte_stream {
    struct motte_object object;
    size_t head, tail; /* below twice the capacity, which tells a full ring from an empty one */
    size_t capacity;
    uint8_t *storage;
    size_t trigger;   /* a waiting reader is woken at this many bytes */
    size_t threshold; /* a reader gets nothing until there are more than this */
    motte_ring_t reader, writer;
    uintptr_t on_sent, on_received;
    uint8_t type;
    uint8_t header;       /* the bytes of length in front of each message, or 0 */
    uint8_t notify_index; /* a notification in this slot ends a wait, as in FreeRTOS */
};

#endif
