/* Before the start, creating and deleting tasks, deleting objects in use, and fatal misuse. */
#include "fixture.h"

static portTASK_FUNCTION_PROTO(log_and_end, letter);

static portTASK_FUNCTION(log_and_end, letter)
{
    portTASK_USES_FLOATING_POINT();
    note((char)(uintptr_t)letter);
    vTaskDelete(NULL);
    CHECK(!"a deleted task ran on");
}

static void check_first_order(void *unused)
{
    (void)unused;
    CHECK_LOG("cab");
    test_pass();
}

CASE_IN_MAIN(last_created_of_top_equals_runs_first)
{
    spawn(log_and_end, (void *)'a', TOP);
    spawn(log_and_end, (void *)'b', TOP);
    TaskHandle_t last = spawn(log_and_end, (void *)'c', TOP);
    spawn(check_first_order, NULL, LOW);
    if (!MOTTE_LAYOUT_SECURE_KERNEL)
        CHECK(xTaskGetCurrentTaskHandle() == last);
    vTaskStartScheduler();
    CHECK(!"the scheduler returned");
}

static void check_early_work(void *unused)
{
    uint32_t item = 0;

    (void)unused;
    CHECK(xQueueReceive(the.queue, &item, 0) && item == 2);
    CHECK(xSemaphoreTake(the.mutex[0], 0));
    CHECK_EQUAL(ulTaskNotifyTake(pdTRUE, 0), 1);
    vTaskDelay(2);
    CHECK_LOG("");
    vTaskResume(the.other);
    vTaskDelay(1);
    CHECK_LOG("s");
    test_pass();
}

CASE_IN_MAIN(objects_and_tasks_can_be_used_before_the_start)
{
    uint32_t items[] = {1, 2}, item = 0;

    vTaskResetState();
    vTimerResetState();
    CHECK_EQUAL(xTaskGetSchedulerState(), taskSCHEDULER_NOT_STARTED);
    CHECK(xTaskGetCurrentTaskHandle() == NULL);
    CHECK_EQUAL(uxTaskGetNumberOfTasks(), 0);
    the.queue = xQueueCreate(2, sizeof item);
    the.mutex[0] = xSemaphoreCreateMutex();
    CHECK(xQueueSend(the.queue, &items[0], FOREVER) && xQueueSend(the.queue, &items[1], 0));
    CHECK(xQueueReceive(the.queue, &item, 0) && item == 1);
    CHECK(xSemaphoreTake(the.mutex[0], FOREVER) && !xSemaphoreTake(the.mutex[0], 0));
    CHECK(xSemaphoreGive(the.mutex[0]));
    taskYIELD();
    taskENTER_CRITICAL();
    taskEXIT_CRITICAL();

    vTaskDelete(spawn(log_and_end, (void *)'d', TOP));
    vTaskSuspend(the.other = spawn(log_and_end, (void *)'s', TOP));
    xTaskResumeFromISR(the.other);
    vTaskSuspend(the.other);
    TaskHandle_t first = spawn(check_early_work, NULL, LOW);
    vTaskPrioritySet(first, MID);
    xTaskNotifyGive(first);
    CHECK_EQUAL(uxTaskGetNumberOfTasks(), 2);
    vTaskStartScheduler();
    CHECK(!"the scheduler returned");
}

#if !MOTTE_LAYOUT_SECURE_KERNEL
CASE_IN_MAIN(calls_on_the_current_task_are_refused_before_there_is_one)
{
    vTaskSuspend(NULL);
    vTaskDelete(NULL);
    vTaskPrioritySet(NULL, 1);
    vTaskSetApplicationTaskTag(NULL, NULL);
    vTaskSetThreadLocalStoragePointer(NULL, 0, &the);
    CHECK(pvTaskGetThreadLocalStoragePointer(NULL, 0) == NULL);
    CHECK_EQUAL(eTaskGetState(NULL), eInvalid);
    CHECK_EQUAL(pcTaskGetName(NULL)[0], '\0');
    CHECK(!xTaskAbortDelay(NULL) && !xTaskNotifyStateClear(NULL));
    CHECK(!ulTaskNotifyTake(pdTRUE, 1) && !xTaskNotifyWait(0, 0, NULL, 1));
    CHECK_EQUAL(ulTaskNotifyValueClear(NULL, 1), 0);
    CHECK_EQUAL(ulTaskGetRunTimeCounter(NULL), 0);

    StackType_t *stack;
    StaticTask_t *buffer;
    CHECK(!xTaskGetStaticBuffers(NULL, &stack, &buffer));
}
#endif

static void check_own_handle(void *handle)
{
    CHECK(*(TaskHandle_t *)handle == xTaskGetCurrentTaskHandle());
    log_and_end((void *)'a');
}

PRIVILEGED_CASE(new_task_has_its_handle_name_and_priority)
{
    TaskHandle_t task = NULL;

    xTaskCreate(check_own_handle, NULL, 256, &task, HIGH | portPRIVILEGE_BIT, &task);
    CHECK_LOG("a");

    vTaskSuspendAll();
    xTaskCreate(log_and_end, "a name that is far too long", 256, NULL, 1000, &task);
    CHECK(strcmp(pcTaskGetName(task), "a name that is ") == 0);
    CHECK(xTaskGetHandle("a name that is ") == task);
    CHECK(xTaskGetHandle("a name") == NULL);
    CHECK(xTaskGetHandle("IDLE") == xTaskGetIdleTaskHandle());
    CHECK(xTaskGetHandle("Tmr Svc") == xTimerGetTimerDaemonTaskHandle());
    CHECK_EQUAL(uxTaskPriorityGet(task), configMAX_PRIORITIES - 1);
    vTaskDelete(task);
    xTaskResumeAll();
    CHECK_LOG("");
}

PRIVILEGED_CASE(task_deleted_in_any_state_is_gone_at_once)
{
    UBaseType_t tasks = uxTaskGetNumberOfTasks();

    vTaskDelete(start(nothing, LOW, 'a', 0));
    vTaskDelete(start(delay, HIGH, 'b', 2));
    vTaskDelete(start(take_binary, HIGH, 'c', 2));
    vTaskSuspend(start(delay, TOP, 'd', 2));
    vTaskDelete(the.other);
    CHECK_EQUAL(uxTaskGetNumberOfTasks(), tasks - 4);

    start(take_binary, HIGH, 'e', FOREVER);
    xSemaphoreGive(the.binary);
    vTaskDelay(4);
    CHECK_LOG("e");
}

PRIVILEGED_CASE(task_that_deletes_itself_is_freed_by_the_idle_task)
{
    UBaseType_t tasks = uxTaskGetNumberOfTasks();
    TaskHandle_t task = spawn(log_and_end, (void *)'a', HIGH);

    CHECK_EQUAL(eTaskGetState(task), eDeleted);
    vTaskSuspend(task);
    vTaskResume(task);
    CHECK_EQUAL(uxTaskGetNumberOfTasks(), tasks + 1);
    vTaskDelay(1);
    CHECK_EQUAL(uxTaskGetNumberOfTasks(), tasks);
    CHECK_LOG("a");
}

PRIVILEGED_CASE(o6_static_task_is_deleted_twice_and_reused_without_the_idle_task)
{
    static StackType_t stack[256];
    static StaticTask_t buffer;
    UBaseType_t tasks = uxTaskGetNumberOfTasks();

    for (int round = 0; round < 4; round++)
        CHECK(xTaskCreateStatic(log_and_end, "", 256, (void *)'a', HIGH | portPRIVILEGE_BIT, stack,
                                &buffer) == (TaskHandle_t)&buffer);
    CHECK_LOG("aaaa");

    TaskHandle_t task = xTaskCreateStatic(log_and_end, "", 256, (void *)'b',
                                          LOW | portPRIVILEGE_BIT, stack, &buffer);
    vTaskDelete(task);
    vTaskDelete(task);
    memset(&buffer, 0xFF, sizeof buffer);
    memset(stack, 0xFF, sizeof stack);
    vTaskDelay(2);
    CHECK_LOG("");
    CHECK_EQUAL(uxTaskGetNumberOfTasks(), tasks);
}

static void end_while_suspended(void *unused)
{
    (void)unused;
    vTaskSuspendAll();
    vTaskDelete(NULL);
    note('a');
    xTaskResumeAll();
    CHECK(!"a deleted task ran on");
}

PRIVILEGED_CASE(task_deleted_with_the_scheduler_suspended_ends_on_resume)
{
    UBaseType_t tasks = uxTaskGetNumberOfTasks();

    spawn(end_while_suspended, NULL, HIGH);
    vTaskDelay(1);
    CHECK_LOG("a");
    CHECK_EQUAL(uxTaskGetNumberOfTasks(), tasks);
}

static void end(void *unused)
{
    (void)unused;
    the.count++;
    vTaskDelete(NULL);
}

/* Together they need several times the heap. */
PRIVILEGED_CASE(o6_reclaiming_does_not_wait_for_the_idle_task)
{
    for (int round = 0; round < 200; round++)
        spawn(end, NULL, HIGH);
    CHECK_EQUAL(the.count, 200);
}

static bool fill_mailbox(TickType_t ticks)
{
    return xQueueSend(the.mailbox, &ticks, 0) && xQueueSend(the.mailbox, &ticks, ticks);
}

static bool read_stream(TickType_t ticks)
{
    return xStreamBufferReceive(the.stream, &ticks, sizeof ticks, ticks);
}

static bool fill_messages(TickType_t ticks)
{
    return xMessageBufferSend(the.messages, the.log, 30, 0) &&
           xMessageBufferSend(the.messages, the.log, 30, ticks);
}

PRIVILEGED_CASE(o6_deleting_an_object_fails_its_waiters)
{
    start(receive_item, HIGH, 'a', FOREVER);
    start(receive_item, TOP, 'b', 3);
    vQueueDelete(the.queue);
    start(fill_mailbox, HIGH, 'c', FOREVER);
    vQueueDelete(the.mailbox);
    start(read_stream, HIGH, 'd', FOREVER);
    vStreamBufferDelete(the.stream);
    start(fill_messages, HIGH, 'e', FOREVER);
    vMessageBufferDelete(the.messages);
    CHECK_LOG("BACDE");

    xSemaphoreTake(the.mutex[0], 0);
    start(borrow_mutex, HIGH, 'f', FOREVER);
    vSemaphoreDelete(the.mutex[0]);
    CHECK_EQUAL(uxTaskPriorityGet(NULL), MID);
    vTaskDelay(5);
    CHECK_LOG("F");
}

PRIVILEGED_CASE(o6_woken_or_suspended_waiter_never_returns_to_a_deleted_object)
{
    start(take_binary, LOW, 'a', FOREVER);
    vTaskSuspend(start(take_binary, HIGH, 'b', FOREVER));
    vTaskDelay(1);
    xSemaphoreGive(the.binary);
    vSemaphoreDelete(the.binary);
    vTaskResume(the.other);
    vTaskDelay(1);
    CHECK_LOG("BA");
}

CASE(o6_static_object_is_deleted_twice_or_created_again)
{
    static StaticSemaphore_t buffer;
    SemaphoreHandle_t semaphore = xSemaphoreCreateCountingStatic(2, 2, &buffer);

    CHECK(xSemaphoreCreateCountingStatic(2, 1, &buffer) == semaphore);
    CHECK_EQUAL(uxSemaphoreGetCount(semaphore), 1);
    vSemaphoreDelete(semaphore);
    vSemaphoreDelete(semaphore);
    vSemaphoreDelete(NULL);
    CHECK_EQUAL(uxSemaphoreGetCount(xSemaphoreCreateCountingStatic(2, 2, &buffer)), 2);
}

/* A secure kernel outlives these. Its own suite has what happens there. */
#if !MOTTE_LAYOUT_SECURE_KERNEL
FAULTING_CASE(blocking_with_the_scheduler_suspended_is_fatal, "had to block")
{
    vTaskSuspendAll();
    vTaskDelay(1);
}

FAULTING_CASE(blocking_in_a_critical_section_is_fatal, "had to block")
{
    SemaphoreHandle_t semaphore = xSemaphoreCreateBinary();

    taskENTER_CRITICAL();
    xSemaphoreTake(semaphore, 1);
}

FAULTING_CASE_IN_MAIN(blocking_before_the_start_is_fatal, "had to block")
{
    xSemaphoreTake(xSemaphoreCreateBinary(), 1);
}

FAULTING_CASE(resume_all_without_suspend_all_is_fatal, "had not begun")
{
    xTaskResumeAll();
}

FAULTING_CASE(leaving_no_critical_section_is_fatal, "had not begun")
{
    taskEXIT_CRITICAL();
}

FAULTING_CASE(ending_the_scheduler_is_fatal, "vTaskEndScheduler")
{
    vTaskEndScheduler();
}

static void just_return(void *unused)
{
    (void)unused;
}

FAULTING_CASE(returning_from_a_task_is_fatal, "spawned.*a task returned")
{
    spawn(just_return, NULL, HIGH);
    vTaskDelay(1);
}
#endif
