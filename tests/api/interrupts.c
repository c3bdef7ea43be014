/* Masking, and interrupts that come at awkward moments. */
#include "fixture.h"

/* More steps than any call takes to block. */
#define PHASES 600u

static void log_interrupt(BaseType_t *woken)
{
    UBaseType_t mask = taskENTER_CRITICAL_FROM_ISR();

    (void)woken;
    CHECK(xPortIsInsideInterrupt());
    portASSERT_IF_INTERRUPT_PRIORITY_INVALID();
    note('i');
    taskEXIT_CRITICAL_FROM_ISR(mask);
}

PRIVILEGED_CASE(critical_sections_nest_and_hold_off_interrupts_and_switches)
{
    CHECK(!xPortIsInsideInterrupt());
    portASSERT_IF_IN_ISR();
    taskENTER_CRITICAL();
    portENTER_CRITICAL();
    vPortEnterCritical();
    interrupt(log_interrupt);
    start(nothing, HIGH, 'a', 0);
    vPortExitCritical();
    portEXIT_CRITICAL();
    CHECK_LOG("");
    taskEXIT_CRITICAL();
    CHECK_LOG("ia");
}

#define CHECK_MASKS(mask, unmask)                                                                  \
    do {                                                                                           \
        mask;                                                                                      \
        interrupt(log_interrupt);                                                                  \
        portNOP();                                                                                 \
        CHECK_LOG("");                                                                             \
        unmask;                                                                                    \
        CHECK_LOG("i");                                                                            \
    } while (0)

PRIVILEGED_CASE(every_way_to_mask_masks)
{
    uint32_t mask;

    CHECK_MASKS(taskDISABLE_INTERRUPTS(), taskENABLE_INTERRUPTS());
    CHECK_MASKS(portDISABLE_INTERRUPTS(), portENABLE_INTERRUPTS());
    CHECK_MASKS(mask = portSET_INTERRUPT_MASK(), portCLEAR_INTERRUPT_MASK(mask));
    CHECK_MASKS(mask = portSET_INTERRUPT_MASK_FROM_ISR(), portCLEAR_INTERRUPT_MASK_FROM_ISR(mask));
    CHECK_MASKS(mask = ulSetInterruptMask();
                vClearInterruptMask(ulSetInterruptMask()), vClearInterruptMask(mask));
}

PRIVILEGED_CASE(switch_pending_behind_a_critical_section_waits_for_resume_all)
{
    taskENTER_CRITICAL();
    start(nothing, HIGH, 'a', 0);
    vTaskSuspendAll();
    taskEXIT_CRITICAL();
    CHECK_LOG("");
    xTaskResumeAll();
    CHECK_LOG("a");
}

static void give_binary(BaseType_t *woken)
{
    CHECK(xSemaphoreGiveFromISR(the.binary, woken));
}

/* CMSIS-RTOS2 does this whenever it finds interrupts masked. */
PRIVILEGED_CASE(from_isr_calls_work_in_a_task)
{
    BaseType_t woken = pdFALSE;

    start(take_binary, HIGH, 'a', FOREVER);
    taskENTER_CRITICAL();
    give_binary(&woken);
    portEND_SWITCHING_ISR(woken);
    CHECK(woken);
    CHECK_LOG("");
    taskEXIT_CRITICAL();
    CHECK_LOG("a");
}

static void only_yield(BaseType_t *woken)
{
    *woken = pdTRUE;
}

API_CASE(yield_from_an_interrupt_rotates_equals)
{
    start(nothing, MID, 'a', 0);
    interrupt(only_yield);
    CHECK_LOG("a");
}

static void give_without_yield(BaseType_t *woken)
{
    (void)woken;
    give_binary(NULL);
}

API_CASE(i8_switch_happens_though_the_interrupt_does_not_yield)
{
    start(take_binary, HIGH, 'a', FOREVER);
    CHECK(!interrupt(give_without_yield));
    CHECK_LOG("a");
}

PRIVILEGED_CASE(i8_task_woken_while_the_scheduler_is_suspended_reads_as_ready)
{
    start(take_binary, HIGH, 'a', 5);
    vTaskSuspendAll();
    CHECK(interrupt(give_binary));
    CHECK_EQUAL(eTaskGetState(the.other), eReady);
    CHECK_LOG("");
    CHECK(xTaskResumeAll());
    CHECK_LOG("a");
}

/* Has the interrupt come at each step of `wait`. None may be lost, and so none may time out. */
static void sweep(handler_t *handler, job_t *wait)
{
    the.handler = handler;
    for (the.count = 1; the.count < PHASES; the.count++) {
        TickType_t before = elapsed();

        platform_raise_after(the.count);
        CHECK(wait(10));
        CHECK(elapsed() - before < 10);
    }
}

static void send_item(BaseType_t *woken)
{
    CHECK(xQueueSendFromISR(the.queue, (void *)&the.count, woken));
}

static void notify_body(BaseType_t *woken)
{
    vTaskNotifyGiveFromISR(the.body, woken);
}

static void set_bit(BaseType_t *woken)
{
    CHECK(xEventGroupSetBitsFromISR(the.events, 1, woken));
}

static bool take_bit(TickType_t ticks)
{
    return xEventGroupWaitBits(the.events, 1, pdTRUE, pdTRUE, ticks) == 1;
}

PRIVILEGED_CASE(i8_wake_just_as_a_task_blocks_is_never_lost)
{
    start(spin, LOW, 's', FOREVER);
    sweep(give_binary, take_binary);
    sweep(send_item, receive_item);
    sweep(notify_body, take_notification);
    sweep(set_bit, take_bit);
}

/* The body has to pass this lesser waiter on its way into the queue. */
static bool take_and_pass_on(TickType_t ticks)
{
    while (take_binary(ticks))
        CHECK(xSemaphoreGive(the.binary));
    return false;
}

static bool take_ahead_of_others(TickType_t ticks)
{
    bool taken = take_binary(ticks);

    while (eTaskGetState(the.other) != eBlocked) {
        vTaskPrioritySet(NULL, LOW);
        taskYIELD();
        vTaskPrioritySet(NULL, MID);
    }
    return taken;
}

PRIVILEGED_CASE(i8_wake_while_a_task_passes_other_waiters_is_never_lost)
{
    start(take_and_pass_on, LOW, 'a', FOREVER);
    vTaskDelay(1);
    sweep(give_binary, take_ahead_of_others);
}

static void give_mutex(BaseType_t *woken)
{
    CHECK(xSemaphoreGiveFromISR(the.mutex[0], woken));
}

static bool take_and_disown(TickType_t ticks)
{
    return xSemaphoreTake(the.mutex[0], ticks) && xQueueReset(the.mutex[0]);
}

PRIVILEGED_CASE(i8_mutex_given_just_as_a_task_blocks_is_never_lost)
{
    start(spin, LOW, 's', FOREVER);
    xQueueReset(the.mutex[0]);
    sweep(give_mutex, take_and_disown);
}

static bool take_and_count(TickType_t ticks)
{
    for (;;) {
        if (xSemaphoreTake(the.counting, ticks))
            __atomic_fetch_add(&the.value, 1, __ATOMIC_SEQ_CST);
    }
    return false;
}

static void give_counting(BaseType_t *woken)
{
    CHECK(xSemaphoreGiveFromISR(the.counting, woken));
    the.count++;
}

PRIVILEGED_CASE(i8_wake_during_the_tick_that_ends_the_wait_is_never_lost)
{
    start(spin, LOW, 's', FOREVER);
    for (int i = 0; i < 3; i++)
        start(take_and_count, HIGH, 'a', 1);
    vTaskPrioritySet(NULL, TOP);
    the.handler = give_counting;
    for (uint32_t early = 0; early < 2 * PHASES; early += 7) {
        vTaskDelay(1);
        platform_raise_after(STEPS_PER_TICK - early);
        vTaskDelay(2);
        CHECK_EQUAL(the.count, early / 7 + 1);
        CHECK_EQUAL(the.value, the.count);
    }
}

/* A second wake would take the task out of a queue that it has left, at the other waiter's cost. */
PRIVILEGED_CASE(i8_tick_does_not_wake_a_task_that_an_interrupt_just_woke)
{
    start(spin, LOW, 's', FOREVER);
    start(take_and_count, MID, 'm', FOREVER);
    vTaskPrioritySet(NULL, TOP);
    the.handler = give_counting;

    TaskHandle_t timed = start(take_and_count, HIGH, 'a', 1);

    for (uint32_t early = 0; early < 2 * PHASES; early += 2) {
        vTaskDelay(1);
        platform_raise_after(STEPS_PER_TICK - early);
        vTaskDelay(2);
    }
    vTaskSuspend(timed);
    CHECK(xSemaphoreGive(the.counting));
    vTaskDelay(1);
    CHECK_EQUAL(the.value, the.count + 1);
}

static void post_hundreds(BaseType_t *woken)
{
    for (uint32_t item = 0; item < 300; item++)
        CHECK(xQueueSendFromISR(the.queue, &item, woken));
}

static bool receive_hundreds(TickType_t ticks)
{
    for (uint32_t item = 0; item < 300; item++)
        CHECK(receive_item(ticks) && the.value == item);
    return !receive_item(0);
}

PRIVILEGED_CASE(o3_interrupt_posts_hundreds_while_the_scheduler_is_suspended)
{
    the.queue = xQueueCreate(300, sizeof(uint32_t));
    start(receive_hundreds, HIGH, 'a', FOREVER);
    vTaskSuspendAll();
    interrupt(post_hundreds);
    xTaskResumeAll();
    CHECK_LOG("a");
}

/* Message n is 1 + n % 13 bytes of the value n. */
static size_t compose(uint8_t *message, uint32_t number)
{
    memset(message, (uint8_t)number, 13);
    return 1 + number % 13;
}

static bool read_message(TickType_t ticks)
{
    uint8_t message[13], expected[13];
    size_t size = xMessageBufferReceive(the.messages, message, sizeof message, ticks);

    if (size != 0)
        CHECK(size == compose(expected, ++the.value) && memcmp(message, expected, size) == 0);
    return size != 0;
}

static void send_message(BaseType_t *woken)
{
    uint8_t message[13];

    CHECK(xMessageBufferSendFromISR(the.messages, message, compose(message, the.count), woken));
}

PRIVILEGED_CASE(o4_writer_preempts_the_reader_at_any_point)
{
    start(spin, LOW, 's', FOREVER);
    sweep(send_message, read_message);
}

/* Reads once when the interrupt says so, and then until it has the message. */
static bool read_when_told(TickType_t ticks)
{
    while (take_binary(ticks)) {
        CHECK(read_message(0) || read_message(10));
        xTaskNotifyGive(the.body);
    }
    return false;
}

static bool write_message(TickType_t ticks)
{
    uint8_t message[13];

    return xMessageBufferSend(the.messages, message, compose(message, the.count), 0) &&
           ulTaskNotifyTake(pdTRUE, ticks);
}

PRIVILEGED_CASE(o4_reader_preempts_the_writer_at_any_point)
{
    start(spin, LOW, 's', FOREVER);
    start(read_when_told, HIGH, 'a', FOREVER);
    sweep(give_binary, write_message);
    CHECK_EQUAL(the.value, PHASES - 1);
}
