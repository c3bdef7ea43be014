/* The API for unprivileged tasks: grants, regions, and what such a task is refused. */
#include "fixture.h"

#if configENABLE_MPU
static _Alignas(32) uint32_t window[8];
static uint32_t privileged_word;

/* Whether the caller may use object number `which`. */
static bool may_use(TickType_t which)
{
    switch (which) {
    case 0:
        return uxQueueGetQueueLength(the.queue) != 0;
    case 1:
        return uxQueueGetQueueLength(the.set) != 0;
    case 2:
        return xSemaphoreGive(the.counting);
    case 3:
        return xEventGroupSetBits(the.events, 1) != 0;
    case 4:
        return xStreamBufferSpacesAvailable(the.stream) != 0;
    case 5:
        return xMessageBufferSpacesAvailable(the.messages) != 0;
    case 6:
        return xTimerGetPeriod(the.once) != 0;
    case 7:
        return uxTaskPriorityGet(the.body) != 0;
    default:
        return uxQueueGetQueueLength(the.mailbox) != 0;
    }
}

/* Leaves the first HIGH worker unprivileged for good. */
static bool drop_privilege(TickType_t unused)
{
    (void)unused;
    CHECK(portIS_TASK_PRIVILEGED());
    portRESET_PRIVILEGE();
    portRESET_PRIVILEGE();
    return !portIS_PRIVILEGED();
}

static TaskHandle_t restrict_a_worker(void)
{
    start(drop_privilege, HIGH, 'a', 0);
    CHECK_LOG("a");
    return the.other;
}

static void try_all(const char *expected)
{
    for (TickType_t which = 0; which < 9; which++)
        start(may_use, HIGH, (char)('a' + which), which);
    CHECK_LOG(expected);
}

PRIVILEGED_CASE(access_lasts_until_it_is_revoked)
{
    TaskHandle_t task = restrict_a_worker();

    try_all("abcdefghi");
    vRevokeAccessToQueue(task, the.queue);
    vRevokeAccessToQueueSet(task, the.set);
    vRevokeAccessToSemaphore(task, the.counting);
    vRevokeAccessToEventGroup(task, the.events);
    try_all("ABCDefghi");
    vRevokeAccessToStreamBuffer(task, the.stream);
    vRevokeAccessToMessageBuffer(task, the.messages);
    vRevokeAccessToTimer(task, the.once);
    vRevokeAccessToTask(task, the.body);
    vRevokeAccessToKernelObject(task, (intptr_t)the.mailbox);
    try_all("ABCDEFGHI");
    vGrantAccessToKernelObject(task, (intptr_t)the.mailbox);
    try_all("ABCDEFGHi");
}

PRIVILEGED_CASE(grant_does_not_pass_to_a_new_object)
{
    restrict_a_worker();
    vQueueDelete(the.queue);
    the.queue = xQueueCreate(3, sizeof(uint32_t));
    start(may_use, HIGH, 'a', 0);
    CHECK_LOG("A");
}

static bool receive_into_window(TickType_t ticks)
{
    return xQueueReceive(the.queue, window, ticks);
}

static void set_window(TaskHandle_t task, uint32_t access)
{
    const MemoryRegion_t regions[portNUM_CONFIGURABLE_REGIONS] = {
        {&the, sizeof the, tskMPU_REGION_READ_WRITE},
        {window, sizeof window, access | tskMPU_REGION_EXECUTE_NEVER}};

    vTaskAllocateMPURegions(task, regions);
}

PRIVILEGED_CASE(buffer_must_be_the_callers_also_after_the_wait)
{
    TaskHandle_t task = restrict_a_worker();

    start(receive_into_window, HIGH, 'a', FOREVER);
    set_window(task, tskMPU_REGION_READ_WRITE);
    start(receive_into_window, HIGH, 'b', FOREVER);
    xQueueSend(the.queue, &(uint32_t){7}, 0);
    start(receive_into_window, HIGH, 'c', FOREVER);
    set_window(task, tskMPU_REGION_READ_ONLY);
    xQueueSend(the.queue, &(uint32_t){8}, 0);
    CHECK_LOG("AbC");
    CHECK(window[0] == 7 && uxQueueMessagesWaiting(the.queue) == 1);
}

static void never_called(void *first, uint32_t second)
{
    (void)first, (void)second;
    CHECK(!"the timer task ran an unprivileged task's function");
}

API_CASE(unprivileged_task_is_refused_what_needs_privilege)
{
    vTaskPrioritySet(NULL, TOP);
    vTaskSuspendAll();
    vTaskDelete(start(delay, HIGH, 'a', 1));
    CHECK(!xTaskCatchUpTicks(5) && !xTimerPendFunctionCall(never_called, NULL, 0, 0));
    CHECK(!xSemaphoreGiveFromISR(the.binary, NULL));
    CHECK(!xQueueSend(the.queue, &privileged_word, 0));
    CHECK(!xStreamBufferSend(the.stream, &privileged_word, 4, 0));
    CHECK(!xQueueSend((QueueHandle_t)the.events, the.log, 0));
    CHECK(!xQueueSend((QueueHandle_t)the.log, the.log, 0));
    vTaskDelay(1);
    CHECK_LOG("a");
    CHECK(uxTaskPriorityGet(NULL) == MID && elapsed() == 1);
}

static void set_bad_window(TaskHandle_t task)
{
    const MemoryRegion_t regions[portNUM_CONFIGURABLE_REGIONS] = {{window + 1, 32, 0}};

    vTaskAllocateMPURegions(task, regions);
}

static void write_window(void *unused)
{
    (void)unused;
    window[0] = !portIS_PRIVILEGED();
    vTaskSuspend(NULL);
}

CASE_PRINTING(restricted_task_keeps_its_regions_when_new_ones_are_refused, "misaligned")
{
    static _Alignas(32) StackType_t stack[256];
    const TaskParameters_t definition = {.pvTaskCode = write_window,
                                         .usStackDepth = 256,
                                         .uxPriority = LOW,
                                         .puxStackBuffer = stack,
                                         .xRegions = {{window, sizeof window, 0}}};
    TaskHandle_t task = NULL;
    StackType_t *got_stack;
    StaticTask_t *got_buffer;

    CHECK(xTaskCreateRestrictedStatic(&definition, &task) != pdPASS);
    CHECK(xTaskCreateRestrictedStatic(&(TaskParameters_t){0}, &task) != pdPASS);
    CHECK(xTaskCreateRestricted(&definition, &task) == pdPASS);
    CHECK(xTaskGetStaticBuffers(task, &got_stack, &got_buffer));
    CHECK(got_stack == stack && got_buffer == NULL);
    set_bad_window(task);
    vTaskDelay(2);
    CHECK_EQUAL(window[0], 1);
    vTaskAllocateMPURegions(task, NULL);
    vTaskDelete(task);
}

static bool stream_into_window(TickType_t ticks)
{
    return xStreamBufferReceive(the.stream, window, sizeof window, ticks);
}

PRIVILEGED_CASE(aborted_read_does_not_write_to_a_buffer_that_was_taken_away)
{
    TaskHandle_t task = restrict_a_worker();

    set_window(task, tskMPU_REGION_READ_WRITE);
    start(stream_into_window, HIGH, 'a', FOREVER);
    xStreamBufferSend(the.stream, "x", 1, 0);
    set_window(task, tskMPU_REGION_READ_ONLY);
    xTaskAbortDelay(task);
    CHECK_LOG("A");
    CHECK_EQUAL(window[0], 0);
}

PRIVILEGED_CASE(o6_members_outlive_their_set)
{
    CHECK(xQueueAddToSet(the.queue, the.set));
    vQueueDelete(the.set);
    start(receive_item, HIGH, 'a', FOREVER);
    CHECK(xQueueSend(the.queue, &(uint32_t){1}, 0));
    CHECK_LOG("a");
}

static bool delete_then_start(TickType_t ticks)
{
    return xTimerDelete(the.once, ticks) && xTimerStart(the.once, ticks);
}

API_CASE(o6_command_for_a_timer_that_was_deleted_meanwhile_is_dropped)
{
    start(delete_then_start, TOP, 'a', 0);
    vTaskDelay(7);
    CHECK_LOG("a");
    CHECK(!xTimerStart(the.once, 0));
}

CASE_PRINTING(full_object_pool_is_named, "configPROTECTED_KERNEL_OBJECT_POOL_SIZE")
{
    SemaphoreHandle_t last = NULL, next;
    uint32_t count = uxTaskGetNumberOfTasks();

    for (; (next = xSemaphoreCreateBinary()) != NULL; count++)
        last = next;
    CHECK(count >= configPROTECTED_KERNEL_OBJECT_POOL_SIZE);
    CHECK(!xSemaphoreCreateMutex() && !xQueueCreate(1, 1) && !xQueueCreateSet(1));
    CHECK(!xEventGroupCreate() && !xStreamBufferCreate(8, 1));
    CHECK(!xTimerCreate("", 1, pdFALSE, NULL, NULL));
    CHECK(xTaskCreate(NULL, "", 64, NULL, portPRIVILEGE_BIT, NULL) != pdPASS);
    vSemaphoreDelete(last);
    CHECK(xEventGroupCreate() != NULL);
}
#endif
