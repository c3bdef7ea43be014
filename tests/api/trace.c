/* The trace macros, and the other hooks that are macros. Each must fire, with the
 * right arguments. */
#include "fixture.h"

#if TEST_TRACE
#define ANY UINTPTR_MAX

uint32_t test_blocks_made, *test_block;

static struct event {
    const char *name;
    uintptr_t first, last;
} events[1024];
static uint32_t count;

void test_traced(const char *name, uintptr_t first, uintptr_t last)
{
    uint32_t place = __atomic_fetch_add(&count, 1, __ATOMIC_SEQ_CST);

    if (place < sizeof events / sizeof *events)
        events[place] = (struct event){name, first, last};
}

/* Uses the event up, so that two checks need two events. */
static bool fired(const char *name, uintptr_t first, uintptr_t last)
{
    for (struct event *event = events; event != events + configMIN(count, 1024); event++) {
        if (strcmp(event->name, name) == 0 && (first == ANY || event->first == first) &&
            (last == ANY || event->last == last)) {
            event->name = "";
            return true;
        }
    }
    return false;
}

#define FIRED_WITH(name, first, last) CHECK(fired(#name, (uintptr_t)(first), (uintptr_t)(last)))
#define FIRED(name, first)            FIRED_WITH(name, first, ANY)

/* Forgets the events of the set-up. */
#define TRACE_CASE(name)                                                                           \
    static void name##_traced(void);                                                               \
    PRIVILEGED_CASE(name)                                                                          \
    {                                                                                              \
        count = 0;                                                                                 \
        name##_traced();                                                                           \
    }                                                                                              \
    static void name##_traced(void)

CASE(start_tick_and_sleep_are_traced)
{
    TickType_t now = xTaskGetTickCount();

    FIRED(ADDITIONS, ANY);
    FIRED(STARTING_SCHEDULER, ANY);
    FIRED(TASK_SWITCHED_IN, xTaskGetCurrentTaskHandle());
    hooks.fast_forward = true;
    vTaskDelay(FOREVER);
    FIRED(TASK_DELAY, ANY);
    FIRED(TASK_SWITCHED_OUT, xTaskGetCurrentTaskHandle());
    FIRED(TASK_SWITCHED_IN, xTaskGetIdleTaskHandle());
    FIRED(LOW_POWER_IDLE_BEGIN, ANY);
    FIRED(INCREASE_TICK_COUNT, ANY);
    FIRED(LOW_POWER_IDLE_END, ANY);
    FIRED(ISR_ENTER, ANY);
    FIRED(TASK_INCREMENT_TICK, (TickType_t)(now - 2));
    FIRED(ISR_EXIT, ANY);

    now = xTaskGetTickCount();
    vTaskDelayUntil(&now, 3);
    FIRED(TASK_DELAY_UNTIL, now);
    FIRED(MOVED_TASK_TO_DELAYED_LIST, ANY);
    FIRED(MOVED_TASK_TO_OVERFLOW_DELAYED_LIST, ANY);
}

static void check_own_block(void *serial)
{
    for (;;) {
        CHECK_EQUAL(*test_block, serial);
        vTaskSuspend(NULL);
    }
}

static void resume_other(BaseType_t *woken)
{
    *woken = xTaskResumeFromISR(the.other);
}

TRACE_CASE(tasks_are_traced_and_have_their_own_tls_block)
{
    uintptr_t serial = test_blocks_made + 1;
    const uint32_t *own = test_block;
    TaskHandle_t task = the.other = spawn(check_own_block, (void *)serial, HIGH);

    vTaskResume(task);
    interrupt(resume_other);
    vTaskPrioritySet(task, LOW);
    vTaskDelete(task);
    xTaskCreate(check_own_block, "", 0x1000000, NULL, LOW, NULL);
    CHECK(test_block == own);
    FIRED(TASK_CREATE, task);
    FIRED(MALLOC, task);
    FIRED(MOVED_TASK_TO_READY_STATE, task);
    FIRED(POST_MOVED_TASK_TO_READY_STATE, task);
    FIRED(TASK_SUSPEND, task);
    FIRED(TASK_RESUME, task);
    FIRED(TASK_RESUME_FROM_ISR, task);
    FIRED(ISR_EXIT_TO_SCHEDULER, ANY);
    FIRED_WITH(TASK_PRIORITY_SET, task, LOW);
    FIRED(TASK_DELETE, task);
    FIRED(DEINIT_TLS, serial);
    FIRED(CLEAN_UP, task);
    FIRED(FREE, task);
    FIRED(TASK_CREATE_FAILED, ANY);
    FIRED_WITH(MALLOC, NULL, 0x4000000);
}

static void use_mailbox(BaseType_t *woken)
{
    uint32_t item = 0;

    for (int i = 0; i < 2; i++)
        xQueueSendFromISR(the.mailbox, &item, woken);
    for (int i = 0; i < 2; i++) {
        xQueuePeekFromISR(the.mailbox, &item);
        xQueueReceiveFromISR(the.mailbox, &item, woken);
    }
}

static void check_queue_events(QueueHandle_t queue)
{
    uint32_t item = 0;

    the.mailbox = queue;
    interrupt(use_mailbox);
    for (int i = 0; i < 2; i++)
        xQueueSend(queue, &item, 1);
    for (int i = 0; i < 2; i++) {
        xQueuePeek(queue, &item, 1);
        xQueueReceive(queue, &item, 1);
    }
    FIRED(QUEUE_SEND, queue);
    FIRED(BLOCKING_ON_QUEUE_SEND, queue);
    FIRED(QUEUE_SEND_FAILED, queue);
    FIRED(QUEUE_PEEK, queue);
    FIRED(BLOCKING_ON_QUEUE_PEEK, queue);
    FIRED(QUEUE_PEEK_FAILED, queue);
    FIRED(QUEUE_RECEIVE, queue);
    FIRED(BLOCKING_ON_QUEUE_RECEIVE, queue);
    FIRED(QUEUE_RECEIVE_FAILED, queue);
    FIRED(QUEUE_SEND_FROM_ISR, queue);
    FIRED(QUEUE_SEND_FROM_ISR_FAILED, queue);
    FIRED(QUEUE_PEEK_FROM_ISR, queue);
    FIRED(QUEUE_PEEK_FROM_ISR_FAILED, queue);
    FIRED(QUEUE_RECEIVE_FROM_ISR, queue);
    FIRED(QUEUE_RECEIVE_FROM_ISR_FAILED, queue);
    CHECK(!fired("QUEUE_SEND", (uintptr_t)queue, ANY));
}

TRACE_CASE(queues_and_semaphores_are_traced)
{
    const char *name = "name";
    QueueHandle_t queue = xQueueCreate(1, sizeof(uint32_t));

    xQueueCreateSet(0);
    xSemaphoreCreateCounting(1, 2);
    xQueueAddToSet(queue, the.set);
    vQueueAddToRegistry(queue, name);
    check_queue_events(queue);
    check_queue_events(xSemaphoreCreateCounting(1, 0));
    vQueueDelete(queue);
    FIRED(QUEUE_CREATE, queue);
    FIRED(QUEUE_CREATE_FAILED, queueQUEUE_TYPE_SET);
    FIRED(CREATE_COUNTING_SEMAPHORE, ANY);
    FIRED(CREATE_COUNTING_SEMAPHORE_FAILED, ANY);
    FIRED_WITH(QUEUE_REGISTRY_ADD, queue, name);
    FIRED(QUEUE_SET_SEND, the.set);
    FIRED(QUEUE_DELETE, queue);
}

TRACE_CASE(mutexes_are_traced)
{
    SemaphoreHandle_t mutex = the.mutex[0] = xSemaphoreCreateRecursiveMutex();

    xSemaphoreGiveRecursive(mutex);
    xSemaphoreTakeRecursive(mutex, 0);
    start(borrow_mutex, HIGH, 'a', FOREVER);
    xSemaphoreGiveRecursive(mutex);
    xQueueReset(mutex);
    xSemaphoreTakeRecursive(mutex, 0);
    FIRED(CREATE_MUTEX, mutex);
    FIRED(GIVE_MUTEX_RECURSIVE_FAILED, mutex);
    FIRED(TAKE_MUTEX_RECURSIVE, mutex);
    FIRED(BLOCKING_ON_QUEUE_RECEIVE, mutex);
    FIRED_WITH(TASK_PRIORITY_INHERIT, the.body, HIGH);
    FIRED(GIVE_MUTEX_RECURSIVE, mutex);
    FIRED_WITH(TASK_PRIORITY_DISINHERIT, the.body, MID);
    FIRED(TAKE_MUTEX_RECURSIVE_FAILED, mutex);

    for (size_t size = 0x8000; size >= 8;)
        size /= pvPortMalloc(size) == NULL ? 2 : 1;
    xSemaphoreCreateMutex();
    FIRED(CREATE_MUTEX_FAILED, ANY);
}

static void notify_body(BaseType_t *woken)
{
    xTaskNotifyIndexedFromISR(the.body, 1, 0, eNoAction, woken);
    vTaskNotifyGiveIndexedFromISR(the.body, 2, woken);
}

TRACE_CASE(notifications_are_traced)
{
    ulTaskNotifyTakeIndexed(1, pdTRUE, 1);
    xTaskNotifyWaitIndexed(2, 0, 0, NULL, 1);
    xTaskNotifyIndexed(the.body, 1, 0, eNoAction);
    xTaskNotifyGiveIndexed(the.body, 2);
    interrupt(notify_body);
    FIRED(TASK_NOTIFY_TAKE_BLOCK, 1);
    FIRED(TASK_NOTIFY_TAKE, 1);
    FIRED(TASK_NOTIFY_WAIT_BLOCK, 2);
    FIRED(TASK_NOTIFY_WAIT, 2);
    FIRED(TASK_NOTIFY, 1);
    FIRED(TASK_NOTIFY, 2);
    FIRED(TASK_NOTIFY_FROM_ISR, 1);
    FIRED(TASK_NOTIFY_GIVE_FROM_ISR, 2);
}

static void change_bits(BaseType_t *woken)
{
    xEventGroupSetBitsFromISR(the.events, 3, woken);
    xEventGroupClearBitsFromISR(the.events, 2);
}

TRACE_CASE(event_groups_are_traced)
{
    EventGroupHandle_t group = the.events = xEventGroupCreate();

    xEventGroupCreateStatic(NULL);
    interrupt(change_bits);
    xEventGroupWaitBits(group, 1, pdFALSE, pdFALSE, 1);
    xEventGroupWaitBits(group, 4, pdFALSE, pdFALSE, 1);
    xEventGroupSync(group, 8, 12, 1);
    vEventGroupDelete(group);
    FIRED(EVENT_GROUP_CREATE, group);
    FIRED(EVENT_GROUP_CREATE_FAILED, ANY);
    FIRED_WITH(EVENT_GROUP_SET_BITS_FROM_ISR, group, 3);
    FIRED_WITH(EVENT_GROUP_CLEAR_BITS_FROM_ISR, group, 2);
    FIRED_WITH(PEND_FUNC_CALL_FROM_ISR, ANY, pdPASS);
    FIRED_WITH(EVENT_GROUP_SET_BITS, group, 3);
    FIRED_WITH(EVENT_GROUP_CLEAR_BITS, group, 2);
    FIRED_WITH(EVENT_GROUP_WAIT_BITS_END, group, pdFALSE);
    FIRED_WITH(EVENT_GROUP_WAIT_BITS_BLOCK, group, 4);
    FIRED_WITH(EVENT_GROUP_WAIT_BITS_END, group, pdTRUE);
    FIRED_WITH(EVENT_GROUP_SYNC_BLOCK, group, 12);
    FIRED_WITH(EVENT_GROUP_SYNC_END, group, pdTRUE);
    FIRED(EVENT_GROUP_DELETE, group);
}

static void use_stream(BaseType_t *woken)
{
    char bytes[3] = "";

    xStreamBufferSendFromISR(the.stream, bytes, 3, woken);
    xStreamBufferReceiveFromISR(the.stream, bytes, 2, woken);
    xStreamBufferResetFromISR(the.stream);
}

TRACE_CASE(streams_are_traced_and_run_the_completion_macros)
{
    StreamBufferHandle_t stream = the.stream = xStreamBufferCreate(4, 1);
    char bytes[4] = "";

    xMessageBufferCreate(0);
    xMessageBufferCreateStatic(0, NULL, NULL);
    interrupt(use_stream);
    for (int i = 0; i < 2; i++)
        xStreamBufferSend(stream, bytes, 4, 1);
    for (int i = 0; i < 2; i++)
        xStreamBufferReceive(stream, bytes, 4, 1);
    xStreamBufferReset(stream);
    vStreamBufferDelete(stream);
    FIRED_WITH(STREAM_BUFFER_CREATE, stream, sbTYPE_STREAM_BUFFER);
    FIRED(STREAM_BUFFER_CREATE_FAILED, sbTYPE_MESSAGE_BUFFER);
    FIRED_WITH(STREAM_BUFFER_CREATE_STATIC_FAILED, NULL, sbTYPE_MESSAGE_BUFFER);
    FIRED_WITH(STREAM_BUFFER_SEND_FROM_ISR, stream, 3);
    FIRED_WITH(STREAM_BUFFER_RECEIVE_FROM_ISR, stream, 2);
    FIRED(SB_RECEIVED, stream);
    FIRED(STREAM_BUFFER_RESET_FROM_ISR, stream);
    FIRED_WITH(STREAM_BUFFER_SEND, stream, 4);
    FIRED(SB_SENT, stream);
    FIRED(BLOCKING_ON_STREAM_BUFFER_SEND, stream);
    FIRED(STREAM_BUFFER_SEND_FAILED, stream);
    FIRED_WITH(STREAM_BUFFER_RECEIVE, stream, 4);
    FIRED(BLOCKING_ON_STREAM_BUFFER_RECEIVE, stream);
    FIRED(STREAM_BUFFER_RECEIVE_FAILED, stream);
    FIRED(STREAM_BUFFER_RESET, stream);
    FIRED(STREAM_BUFFER_DELETE, stream);
}

static void do_nothing(void *first, uint32_t second)
{
    (void)first, (void)second;
}

TRACE_CASE(timers_are_traced)
{
    TimerHandle_t timer = xTimerCreate("", 1, pdFALSE, NULL, NULL);

    xTimerCreate("", 0, pdFALSE, NULL, NULL);
    xTimerChangePeriod(the.once, 2, 0);
    xTimerPendFunctionCall(do_nothing, NULL, 0, 0);
    spin_until(3);
    FIRED(TIMER_CREATE, timer);
    FIRED(TIMER_CREATE_FAILED, ANY);
    FIRED_WITH(TIMER_COMMAND_SEND, the.once, pdPASS);
    FIRED_WITH(TIMER_COMMAND_RECEIVED, the.once, 2);
    FIRED(TIMER_EXPIRED, the.once);
    FIRED_WITH(PEND_FUNC_CALL, do_nothing, pdPASS);
}
#endif
