/* The kernel's calls that FreeRTOS's API does not reach: the doorbell, robust mutexes,
 * bad fields. */
#include "kernel/doorbell.h"
#include "kernel/mutex.h"
#include "kernel/stream.h"
#include "kernel/timer.h"

#include "fixture.h"

#if !configENABLE_MPU
static uint32_t rings(void)
{
    return MOTTE_PAIR_VALUE(motte_doorbell_wait(MOTTE_DOORBELL_CANNOT_WAIT, 5));
}

static bool await_ring(TickType_t ticks)
{
    uint32_t seen = rings();
    motte_pair_t answer = motte_doorbell_wait(seen, ticks);

    the.value = MOTTE_PAIR_STATUS(answer);
    return MOTTE_PAIR_VALUE(answer) != seen;
}

static void ring(BaseType_t *woken)
{
    (void)woken;
    CHECK(rings() & MOTTE_DOORBELL_CANNOT_WAIT);
    motte_doorbell_ring();
}

PRIVILEGED_CASE(doorbell_wakes_every_waiter_and_tells_the_time_left)
{
    start(await_ring, HIGH, 'b', 10);
    start(await_ring, TOP, 'a', FOREVER);
    vTaskDelay(3);
    motte_doorbell_ring();
    CHECK_LOG("ab");
    CHECK_EQUAL(the.value, 7);

    start(await_ring, HIGH, 'c', FOREVER);
    interrupt(ring);
    start(await_ring, HIGH, 'd', FOREVER);
    motte_doorbell_ring_later();
    motte_doorbell_finish();
    CHECK_LOG("c");
    vTaskDelay(1);
    CHECK_LOG("d");

    CHECK(!await_ring(2) && the.value == 0);
    CHECK(xTaskAbortDelay(start(await_ring, HIGH, 'e', FOREVER)));
    CHECK_LOG("E");
    vTaskSuspendAll();
    CHECK(rings() & MOTTE_DOORBELL_CANNOT_WAIT);
}

static bool hold_mutex(TickType_t ticks)
{
    return xSemaphoreTake(the.mutex[0], 0) && delay(ticks);
}

PRIVILEGED_CASE(robust_mutex_passes_on_when_its_holder_is_deleted)
{
    static struct motte_mutex mutex;

    CHECK_EQUAL(motte_mutex_init(&mutex, true), MOTTE_OK);
    the.mutex[0] = (SemaphoreHandle_t)&mutex;
    TaskHandle_t holder = start(hold_mutex, HIGH, 'x', 50);
    start(borrow_mutex, HIGH, 'a', FOREVER);
    vTaskDelete(holder);
    CHECK_LOG("a");
}

PRIVILEGED_CASE(o3_recursion_stops_before_its_count_wraps)
{
    CHECK(xSemaphoreTakeRecursive(the.recursive, 0));
    ((struct motte_mutex *)the.recursive)->depth = UINT32_MAX - 1;
    CHECK(xSemaphoreTakeRecursive(the.recursive, 0) && !xSemaphoreTakeRecursive(the.recursive, 5));
    CHECK(xSemaphoreGetMutexHolder(the.recursive) == the.body);
}

PRIVILEGED_CASE(s2_unknown_fields_and_commands_are_refused)
{
    const struct motte_timer_job job = {.kind = MOTTE_TIMER_DELETE, .first = the.once};
    void *service = ((struct motte_timer *)the.once)->service;
    struct motte_stream stream = {0};

    CHECK(motte_task_get(NULL, 99) == 0 && motte_stream_get(the.stream, 99) == 0);
    CHECK(!motte_timer_command(the.once, 0, 1, 0) && !motte_timer_command(the.once, 6, 1, 0));
    CHECK(!motte_timer_service_post(service, &job, 0));
    CHECK(!motte_timer_service_post_isr(service, &job));
    motte_timer_set(the.once, MOTTE_TIMER_PERIOD, 1);
    CHECK_EQUAL(xTimerGetPeriod(the.once), 5);
    CHECK(motte_stream_init(&stream, &(struct motte_stream_spec){.size = 8, .type = 3}));
    CHECK(motte_stream_init(&stream, &(struct motte_stream_spec){.size = SIZE_MAX}));
}

/* Two writers at once can leave any length there. */
PRIVILEGED_CASE(garbled_message_length_cannot_lead_outside_the_buffer)
{
    char bytes[200];

    CHECK(xMessageBufferSend(the.messages, "abc", 3, 0));
    ((struct motte_stream *)the.messages)->storage[0] = 100;
    CHECK_EQUAL(xMessageBufferReceive(the.messages, bytes, sizeof bytes, 0), 0);
}
#endif
