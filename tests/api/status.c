/* Task lists, run-time statistics, stack marks and the numbers that trace tools keep in objects. */
#include "fixture.h"

#if configUSE_TRACE_FACILITY
static void suspend_self(void *unused)
{
    (void)unused;
    vTaskSuspend(NULL);
}

API_CASE(task_info_describes_a_task)
{
    TaskStatus_t status, own;

    xSemaphoreTake(the.mutex[0], 0);
    vTaskGetInfo(start(borrow_mutex, HIGH, 'a', FOREVER), &status, pdTRUE, eInvalid);
    CHECK(status.xHandle == the.other && status.pcTaskName == pcTaskGetName(the.other));
    CHECK(status.eCurrentState == eBlocked && status.uxCurrentPriority == HIGH);
    if (!configENABLE_MPU) /* or it has blocked on the stack for system calls */
        CHECK(status.pxStackBase < status.pxTopOfStack &&
              status.pxTopOfStack < status.pxEndOfStack);
    CHECK_EQUAL(status.pxEndOfStack - status.pxStackBase, 511);
    CHECK(status.usStackHighWaterMark > 0 && status.usStackHighWaterMark < 512);

    vTaskGetInfo(NULL, &own, pdFALSE, eReady);
    CHECK(own.xHandle == the.body && own.eCurrentState == eRunning);
    CHECK(own.uxCurrentPriority == HIGH && own.uxBasePriority == MID);
    CHECK(own.usStackHighWaterMark == 0 && own.xTaskNumber != status.xTaskNumber);
}

CASE(high_water_mark_is_the_deepest_word_written)
{
    static StackType_t stack[256];
    static StaticTask_t buffer;
    TaskHandle_t task =
        xTaskCreateStatic(suspend_self, "", 256, NULL, HIGH | portPRIVILEGE_BIT, stack, &buffer);

    stack[50] = 0;
    UBaseType_t mark = uxTaskGetStackHighWaterMark(task);
    CHECK(mark <= 50 && mark >= 38); /* the context switch keeps some words in reserve */
    stack[30] = 0;
    CHECK_EQUAL(uxTaskGetStackHighWaterMark2(task), mark - 20);
}

static void count_blocked(TaskHandle_t task, eTaskState state, void *count)
{
    CHECK_EQUAL(state, eTaskGetState(task));
    *(int *)count += state == eBlocked && task == the.other;
}

API_CASE(system_state_lists_the_tasks_that_the_caller_may_see)
{
    const UBaseType_t visible = WORKERS + (configENABLE_MPU ? 0 : 3);
    TaskStatus_t statuses[WORKERS + 3];
    uint32_t total = 0;
    int count = 0;

    start(delay, HIGH, 'a', 50);
    CHECK_EQUAL(uxTaskCallForEachTask(count_blocked, &count, NULL), visible);
    CHECK_EQUAL(count, 1);
    CHECK_EQUAL(uxTaskGetSystemState(statuses, visible - 1, NULL), 0);
    CHECK_EQUAL(uxTaskGetSystemState(statuses, visible, &total), visible);
    CHECK(total > 0);
    for (UBaseType_t i = 0; i < visible; i++)
        CHECK_EQUAL(statuses[i].eCurrentState == eRunning, statuses[i].xHandle == the.body);
}

API_CASE(run_time_goes_to_the_task_that_ran)
{
    start(spin, HIGH, 'a', 20);
    CHECK_EQUAL(ulTaskGetRunTimeCounter(the.other), 2000);
    CHECK_EQUAL(ulTaskGetRunTimeCounter(NULL), 0);

    /* Counting began at some time during the set-up. */
    uint32_t percent = ulTaskGetRunTimePercent(the.other);

    CHECK(percent >= 2000 / (20 + TEST_SET_UP_TICKS) &&
          percent < 2000 / (20 + TEST_SET_UP_TICKS / 2));
}

API_CASE(s5_idle_time_can_be_read_by_any_task)
{
    uint32_t before = ulTaskGetIdleRunTimeCounter();

    vTaskDelay(80);
    CHECK_EQUAL(ulTaskGetIdleRunTimeCounter() - before, 8000);
    CHECK(ulTaskGetIdleRunTimePercent() >= 80 && ulTaskGetIdleRunTimePercent() <= 100);
}

PRIVILEGED_CASE(lists_are_in_freertos_format)
{
    static char text[2000];

    spawn(suspend_self, NULL, TOP);
    vTaskList(text);
    CHECK(strstr(text, "spawned        \tS\t55\t") == text);
    CHECK(strstr(text, "\r\nIDLE           \tR\t0\t") != NULL);
    CHECK(strstr(text, "Tmr Svc        \tB\t54\t") != NULL);
    CHECK(strstr(text, "worker         \tX\t27\t") != NULL);

    start(spin, HIGH, 'a', elapsed() + 30);
    vTaskGetRunTimeStats(text);
    CHECK(strstr(text, "worker         \t3000\t\t") != NULL);
    CHECK(strstr(text, "worker         \t0\t\t<1%\r\n") != NULL);
}

static void create_and_delete(void *unused)
{
    (void)unused;
    for (;; the.count++) {
        TaskHandle_t task = spawn(suspend_self, NULL, TOP);

        vTaskDelay(1);
        vTaskDelete(task);
    }
}

CASE(o2_lists_stay_inside_their_buffer_while_tasks_come_and_go)
{
    static char text[160];

    spawn(create_and_delete, NULL, HIGH);
    for (size_t round = 0; round < 150 || the.count < 5; round++) {
        size_t size = round % 150;

        for (int kind = 0; kind < 2; kind++) {
            memset(text, '#', sizeof text);
            (kind ? vTaskListTasks : vTaskGetRunTimeStatistics)(text, size);
            CHECK(text[size] == '#' && (size == 0 || memchr(text, '\0', size) != NULL));
            taskYIELD();
        }
    }
}

API_CASE(s5_event_group_keeps_a_number)
{
    vEventGroupSetNumber(the.events, 3);
    CHECK_EQUAL(uxEventGroupGetNumber(the.events), 3);
    CHECK_EQUAL(uxEventGroupGetNumber(NULL), 0);
}

PRIVILEGED_CASE(objects_keep_a_number_and_know_their_type)
{
    vTaskSetTaskNumber(the.body, 1);
    vTaskSetTaskNumber(NULL, 9);
    vQueueSetQueueNumber(the.queue, 2);
    vStreamBufferSetStreamBufferNumber(the.stream, 4);
    vTimerSetTimerNumber(the.once, 5);
    CHECK(uxTaskGetTaskNumber(the.body) == 1 && uxTaskGetTaskNumber(NULL) == 0);
    CHECK(uxQueueGetQueueNumber(the.queue) == 2 && uxTimerGetTimerNumber(the.once) == 5);
    CHECK_EQUAL(uxStreamBufferGetStreamBufferNumber(the.stream), 4);

    CHECK_EQUAL(ucQueueGetQueueType(the.queue), queueQUEUE_TYPE_BASE);
    CHECK_EQUAL(ucQueueGetQueueType(the.set), queueQUEUE_TYPE_SET);
    CHECK_EQUAL(ucQueueGetQueueType(the.binary), queueQUEUE_TYPE_BINARY_SEMAPHORE);
    CHECK_EQUAL(ucQueueGetQueueType(the.counting), queueQUEUE_TYPE_COUNTING_SEMAPHORE);
    CHECK_EQUAL(ucQueueGetQueueType(the.mutex[0]), queueQUEUE_TYPE_MUTEX);
    CHECK_EQUAL(ucQueueGetQueueType(the.recursive), queueQUEUE_TYPE_RECURSIVE_MUTEX);
    CHECK(ucStreamBufferGetStreamBufferType(the.messages) == 1);
    CHECK(ucStreamBufferGetStreamBufferType(the.stream) == 0);
}

CASE(old_names_for_statistics_work)
{
    xTaskStatusType status;

    vTaskDelay(2);
    vTaskGetTaskInfo(xTaskGetIdleTaskHandle(), &status, pdFALSE, eInvalid);
    CHECK(status.ulRunTimeCounter > 0 && status.ulRunTimeCounter == xTaskGetIdleRunTimeCounter());
}
#endif
