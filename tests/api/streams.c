/* Stream, batching and message buffers. */
#include "fixture.h"

#define TEXT "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"

static size_t send(StreamBufferHandle_t stream, size_t size)
{
    return xStreamBufferSend(stream, TEXT, size, 0);
}

static size_t receive(StreamBufferHandle_t stream, size_t size, TickType_t ticks)
{
    char bytes[sizeof TEXT];

    return the.value = (uint32_t)xStreamBufferReceive(stream, bytes, size, ticks);
}

static bool read_stream(TickType_t ticks)
{
    return receive(the.stream, STREAM_SIZE, ticks);
}

static bool read_batch(TickType_t ticks)
{
    return receive(the.batches, STREAM_SIZE, ticks);
}

static bool write_ten(TickType_t ticks)
{
    return (the.count = (uint32_t)xStreamBufferSend(the.stream, TEXT, 10, ticks)) == 10;
}

API_CASE(bytes_come_out_as_they_went_in_at_every_offset)
{
    for (int round = 0; round <= STREAM_SIZE; round++) {
        char bytes[STREAM_SIZE + 1] = "";

        CHECK(xStreamBufferIsEmpty(the.stream) && !xStreamBufferIsFull(the.stream));
        CHECK_EQUAL(send(the.stream, 5), 5);
        CHECK_EQUAL(xStreamBufferSpacesAvailable(the.stream), STREAM_SIZE - 5);
        CHECK_EQUAL(xStreamBufferSend(the.stream, &TEXT[5], 20, 0), STREAM_SIZE - 5);
        CHECK(xStreamBufferIsFull(the.stream) && send(the.stream, 1) == 0);
        CHECK_EQUAL(xStreamBufferReceive(the.stream, bytes, 3, 0), 3);
        CHECK_EQUAL(xStreamBufferBytesAvailable(the.stream), STREAM_SIZE - 3);
        CHECK_EQUAL(xStreamBufferReceive(the.stream, bytes + 3, 14, 0), STREAM_SIZE - 3);
        CHECK(strcmp(bytes, "abcdefghijklmnop") == 0);
    }
}

CASE(long_runs_of_bytes_arrive_intact)
{
    StreamBufferHandle_t stream = xStreamBufferCreate(61, 1);

    for (size_t size = 0; size <= 60; size++) {
        char bytes[sizeof TEXT] = "";

        CHECK_EQUAL(send(stream, size), size);
        CHECK_EQUAL(xStreamBufferReceive(stream, bytes, 0, 0), 0);
        CHECK_EQUAL(xStreamBufferReceive(stream, bytes, size, 0), size);
        CHECK(memcmp(bytes, TEXT, size) == 0 && bytes[size] == '\0');
    }
}

API_CASE(trigger_level_affects_only_a_reader_that_found_nothing)
{
    CHECK(send(the.stream, 1) && read_stream(FOREVER));
    start(read_stream, HIGH, 'a', FOREVER);
    send(the.stream, TRIGGER - 1);
    CHECK_LOG("");
    send(the.stream, 1);
    CHECK_LOG("a");
    CHECK_EQUAL(the.value, TRIGGER);

    start(read_stream, HIGH, 'b', 3);
    send(the.stream, 2);
    vTaskDelay(4);
    CHECK_LOG("b");
    CHECK(the.value == 2 && the.logged_at == 3);

    CHECK(!xStreamBufferSetTriggerLevel(the.stream, STREAM_SIZE + 1));
    CHECK(xStreamBufferSetTriggerLevel(the.stream, STREAM_SIZE));
    CHECK(xStreamBufferSetTriggerLevel(the.stream, 0));
    start(read_stream, HIGH, 'c', FOREVER);
    send(the.stream, 1);
    CHECK_LOG("c");
}

API_CASE(batching_reader_waits_for_more_than_the_trigger_level)
{
    send(the.batches, 1);
    start(read_batch, HIGH, 'a', FOREVER);
    send(the.batches, TRIGGER - 1);
    CHECK_LOG("");
    send(the.batches, 1);
    CHECK_LOG("a");
    CHECK_EQUAL(the.value, TRIGGER + 1);
    CHECK(send(the.batches, TRIGGER) && !read_batch(2));
}

API_CASE(writer_waits_for_room_and_then_writes_what_fits)
{
    CHECK(write_ten(0));
    start(write_ten, HIGH, 'a', FOREVER);
    receive(the.stream, 3, 0);
    CHECK_LOG("");
    receive(the.stream, 1, 0);
    CHECK_LOG("a");

    receive(the.stream, 4, 0);
    CHECK(!write_ten(3));
    CHECK(the.count == 4 && elapsed() == 3);

    CHECK(xStreamBufferReset(the.stream));
    CHECK_EQUAL(xStreamBufferSend(the.stream, TEXT, 30, FOREVER), STREAM_SIZE);
}

API_CASE(reset_fails_while_a_task_waits)
{
    start(read_stream, HIGH, 'a', 2);
    CHECK(!xStreamBufferReset(the.stream));
    vTaskDelay(2);
    CHECK(write_ten(0));
    start(write_ten, HIGH, 'b', FOREVER);
    CHECK(!xStreamBufferReset(the.stream));
    CHECK(xTaskAbortDelay(the.other));
    CHECK_LOG("AB");
    CHECK(xStreamBufferReset(the.stream) && xStreamBufferIsEmpty(the.stream));
}

API_CASE(notification_at_the_streams_index_ends_a_wait)
{
    CHECK_EQUAL(uxStreamBufferGetStreamBufferNotificationIndex(the.stream), 0);
    xTaskNotifyGive(start(read_stream, HIGH, 'a', FOREVER));
    CHECK_LOG("A");

    vStreamBufferSetStreamBufferNotificationIndex(the.stream, 2);
    vStreamBufferSetStreamBufferNotificationIndex(the.stream, 3);
    CHECK_EQUAL(uxStreamBufferGetStreamBufferNotificationIndex(the.stream), 2);
    xTaskNotifyGive(start(read_stream, HIGH, 'b', FOREVER));
    CHECK_LOG("");
    send(the.stream, TRIGGER);
    CHECK_LOG("b");
    CHECK(xTaskNotifyStateClear(the.other));
}

API_CASE(message_costs_a_length_and_arrives_whole_or_not_at_all)
{
    for (int round = 0; round < MESSAGES_SIZE; round++) {
        char bytes[8] = "";

        CHECK(xMessageBufferIsEmpty(the.messages) && !xMessageBufferNextLengthBytes(the.messages));
        CHECK_EQUAL(xMessageBufferSend(the.messages, TEXT, 7, 0), 7);
        size_t space = xMessageBufferSpacesAvailable(the.messages);
        CHECK_EQUAL(space, MESSAGES_SIZE - 7 - HEADER);
        CHECK_EQUAL(send(the.messages, space - HEADER + 1), 0);
        CHECK_EQUAL(xMessageBufferSpaceAvailable(the.messages), space);
        CHECK(!xMessageBufferIsFull(the.messages) && send(the.messages, space - HEADER));
        CHECK(xMessageBufferIsFull(the.messages) && !send(the.messages, 1));

        CHECK_EQUAL(xMessageBufferReceive(the.messages, bytes, 6, 0), 0);
        CHECK_EQUAL(xStreamBufferNextMessageLengthBytes(the.messages), 7);
        CHECK_EQUAL(xMessageBufferReceive(the.messages, bytes, 7, 0), 7);
        CHECK(strcmp(bytes, "abcdefg") == 0);
        CHECK_EQUAL(receive(the.messages, MESSAGES_SIZE, 0), space - HEADER);
    }
}

API_CASE(message_that_can_never_fit_is_refused_without_waiting)
{
    CHECK_EQUAL(xMessageBufferSend(the.messages, TEXT, MESSAGES_SIZE - HEADER + 1, FOREVER), 0);
    CHECK_EQUAL(send(the.messages, 0), 0);
    CHECK(xMessageBufferIsEmpty(the.messages));
    CHECK(send(the.messages, 30) && !xMessageBufferSend(the.messages, TEXT, 30, 2));
    CHECK(xMessageBufferReset(the.messages) && !receive(the.messages, 30, 2));
    CHECK_EQUAL(elapsed(), 4);
}

static void send_huge_messages(BaseType_t *woken)
{
    for (size_t less = 0; less <= HEADER; less++)
        CHECK_EQUAL(xMessageBufferSendFromISR(the.messages, TEXT, SIZE_MAX - less, woken), 0);
}

API_CASE(o1_message_whose_size_wraps_is_refused)
{
    for (size_t less = 0; less <= HEADER; less++)
        CHECK_EQUAL(xMessageBufferSend(the.messages, TEXT, SIZE_MAX - less, 5), 0);
    interrupt(send_huge_messages);
    CHECK(xMessageBufferIsEmpty(the.messages) && elapsed() == 0);
}

#if TEST_LEAN
CASE(o1_message_too_long_for_its_length_type_is_refused)
{
    static char bytes[256];
    MessageBufferHandle_t messages = xMessageBufferCreate(600);

    CHECK_EQUAL(xMessageBufferSend(messages, bytes, 256, 0), 0);
    CHECK_EQUAL(xMessageBufferSend(messages, bytes, 255, 0), 255);
}
#endif

static void use_streams(BaseType_t *woken)
{
    char bytes[8] = "";

    CHECK_EQUAL(xMessageBufferSendFromISR(the.messages, TEXT, 3, woken), 3);
    CHECK_EQUAL(xMessageBufferReceiveFromISR(the.messages, bytes, sizeof bytes, woken), 3);
    CHECK(strcmp(bytes, "abc") == 0);
    CHECK_EQUAL(xMessageBufferReceiveFromISR(the.messages, bytes, sizeof bytes, woken), 0);
    CHECK(xMessageBufferSendFromISR(the.messages, TEXT, 3, NULL));
    CHECK(xMessageBufferResetFromISR(the.messages) && xMessageBufferIsEmpty(the.messages));
    CHECK(!xMessageBufferSendCompletedFromISR(the.messages, woken));
    CHECK(!xMessageBufferReceiveCompletedFromISR(the.messages, woken));
}

static void feed_reader(BaseType_t *woken)
{
    CHECK(!xStreamBufferResetFromISR(the.stream));
    CHECK_EQUAL(xStreamBufferSendFromISR(the.stream, TEXT, 20, woken), STREAM_SIZE);
}

static void drain_for_writer(BaseType_t *woken)
{
    char bytes[4];

    CHECK_EQUAL(xStreamBufferReceiveFromISR(the.stream, bytes, 4, woken), 4);
}

API_CASE(interrupt_reads_and_writes)
{
    CHECK(!interrupt(use_streams));
    start(read_stream, HIGH, 'a', FOREVER);
    CHECK(interrupt(feed_reader));
    CHECK(write_ten(0));
    start(write_ten, HIGH, 'b', FOREVER);
    CHECK(interrupt(drain_for_writer));
    CHECK_LOG("ab");
}

static void on_sent(StreamBufferHandle_t stream, BaseType_t inside_isr, BaseType_t *woken)
{
    CHECK(stream == the.stream && (inside_isr || woken == NULL));
    note(inside_isr ? 'S' : 's');
}

static void on_received(StreamBufferHandle_t stream, BaseType_t inside_isr, BaseType_t *woken)
{
    CHECK(stream == the.stream && (inside_isr || woken == NULL));
    note(inside_isr ? 'R' : 'r');
}

static void send_and_receive(BaseType_t *woken)
{
    char bytes[8];

    CHECK(xStreamBufferSendFromISR(the.stream, TEXT, 5, woken));
    CHECK(xStreamBufferReceiveFromISR(the.stream, bytes, sizeof bytes, woken));
}

PRIVILEGED_CASE(every_kind_of_buffer_calls_its_completion_callbacks)
{
    static uint8_t bytes[3][32];
    static StaticStreamBuffer_t buffers[3];
    const StreamBufferHandle_t streams[] = {
        xStreamBufferCreateWithCallback(32, 4, on_sent, on_received),
        xStreamBatchingBufferCreateWithCallback(32, 4, on_sent, on_received),
        xMessageBufferCreateWithCallback(32, on_sent, on_received),
        xStreamBufferCreateStaticWithCallback(32, 4, bytes[0], &buffers[0], on_sent, on_received),
        xStreamBatchingBufferCreateStaticWithCallback(32, 4, bytes[1], &buffers[1], on_sent,
                                                      on_received),
        xMessageBufferCreateStaticWithCallback(32, bytes[2], &buffers[2], on_sent, on_received)};

    for (size_t i = 0; i < 6; i++) {
        the.stream = streams[i];
        CHECK_EQUAL(xStreamBufferSpacesAvailable(the.stream), i < 3 ? 32 : 31);
        CHECK(!read_stream(0) && send(the.stream, 5) && read_stream(0));
        interrupt(send_and_receive);
        CHECK_LOG("srSR");
    }
}

static void complete_send(BaseType_t *woken)
{
    CHECK(xStreamBufferSendCompletedFromISR(the.stream, woken));
}

static void complete_receive(BaseType_t *woken)
{
    CHECK(xStreamBufferReceiveCompletedFromISR(the.stream, woken));
}

PRIVILEGED_CASE(callback_replaces_the_wake_until_completion_is_signalled)
{
    the.stream = xStreamBufferCreateWithCallback(STREAM_SIZE, 1, on_sent, on_received);
    start(read_stream, HIGH, 'a', FOREVER);
    send(the.stream, 5);
    CHECK_LOG("s");
    CHECK(interrupt(complete_send));
    CHECK_LOG("ra");

    CHECK(write_ten(0));
    start(write_ten, HIGH, 'b', FOREVER);
    CHECK(read_stream(0));
    CHECK_LOG("sr");
    CHECK(interrupt(complete_receive));
    CHECK_LOG("sb");
}
