/* Setting up, and the log. fixture.h has the model. */
#include "fixture.h"

#define STACK_WORDS 512

/* QEMU prints from a page only if the caller may read the start of it. */
#define PAGE 1024

_Alignas(PAGE) struct fixture the;

TickType_t elapsed(void)
{
    return xTaskGetTickCount() - FIRST_TICK;
}

void spin_until(TickType_t ticks_elapsed)
{
    while (elapsed() < ticks_elapsed)
        continue;
}

void note(char letter)
{
    uint32_t place = __atomic_fetch_add(&the.logged, 1, __ATOMIC_SEQ_CST);

    CHECK(place + 1 < sizeof the.log);
    the.log[place] = letter;
    the.logged_at = elapsed();
}

void check_log(const char *expected, const char *file, int line)
{
    the.log[the.logged] = '\0';
    if (strcmp(the.log, expected) != 0) {
        test_print("the log is \"");
        test_print(the.log);
        test_print("\"\n");
        test_fail(file, line, expected);
    }
    the.logged = 0;
}

BaseType_t interrupt(handler_t *handler)
{
    the.handler = handler;
    platform_raise();
    return the.woken;
}

void platform_interrupt(void)
{
    BaseType_t woken = pdFALSE;

    the.handler(&woken);
    the.woken = woken;
    portYIELD_FROM_ISR(woken);
}

/* ---- Workers ---- */

static void work(void *argument)
{
    struct worker *self = argument;

    for (;;) {
        CHECK(self->job != NULL);
        note(self->job(self->ticks) ? self->letter : (char)(self->letter - 'a' + 'A'));
        self->job = NULL;
        vTaskSuspend(NULL);
    }
}

TaskHandle_t start(job_t *job, UBaseType_t priority, char letter, TickType_t ticks)
{
    struct worker *worker = the.workers;

    while (worker->priority != priority || worker->job != NULL)
        CHECK(++worker != the.workers + WORKERS);
    *worker = (struct worker){worker->task, priority, job, ticks, letter};
    the.other = worker->task;
    vTaskResume(worker->task);
    return worker->task;
}

TaskHandle_t spawn(TaskFunction_t code, void *argument, UBaseType_t priority)
{
    TaskHandle_t task = NULL;

    CHECK_EQUAL(xTaskCreate(code, "spawned", 256, argument, priority | portPRIVILEGE_BIT, &task),
                pdPASS);
    return task;
}

bool nothing(TickType_t ticks)
{
    return ticks == 0;
}

bool delay(TickType_t ticks)
{
    vTaskDelay(ticks);
    return true;
}

bool spin(TickType_t ticks)
{
    while (!the.stop && elapsed() < ticks)
        continue;
    return true;
}

bool take_binary(TickType_t ticks)
{
    return xSemaphoreTake(the.binary, ticks);
}

bool receive_item(TickType_t ticks)
{
    return xQueueReceive(the.queue, (void *)&the.value, ticks);
}

bool borrow_mutex(TickType_t ticks)
{
    return xSemaphoreTake(the.mutex[0], ticks) && xSemaphoreGive(the.mutex[0]);
}

bool take_notification(TickType_t ticks)
{
    return (the.value = ulTaskNotifyTake(pdTRUE, ticks)) != 0;
}

/* ---- Setting up ---- */

static void log_timer(TimerHandle_t timer)
{
    note(pcTimerGetName(timer)[0]);
}

static void create_static_objects(void)
{
    static StaticQueue_t queues[9];
    static StaticStreamBuffer_t streams[3];
    static StaticEventGroup_t events;
    static StaticTimer_t timers[2];
    static uint32_t items[3], item;
    static void *members[4];
    static uint8_t bytes[2][STREAM_SIZE + 1], messages[MESSAGES_SIZE + 1];

    the.queue = xQueueCreateStatic(3, sizeof item, (uint8_t *)items, &queues[0]);
    the.mailbox = xQueueCreateStatic(1, sizeof item, (uint8_t *)&item, &queues[1]);
    the.set = xQueueCreateSetStatic(4, (uint8_t *)members, &queues[2]);
    the.binary = xSemaphoreCreateBinaryStatic(&queues[3]);
    the.counting = xSemaphoreCreateCountingStatic(3, 0, &queues[4]);
    the.recursive = xSemaphoreCreateRecursiveMutexStatic(&queues[5]);
    for (int i = 0; i < 3; i++)
        the.mutex[i] = xSemaphoreCreateMutexStatic(&queues[6 + i]);
    the.events = xEventGroupCreateStatic(&events);
    the.stream = xStreamBufferCreateStatic(STREAM_SIZE + 1, TRIGGER, bytes[0], &streams[0]);
    the.batches =
        xStreamBatchingBufferCreateStatic(STREAM_SIZE + 1, TRIGGER, bytes[1], &streams[1]);
    the.messages = xMessageBufferCreateStatic(sizeof messages, messages, &streams[2]);
    the.once = xTimerCreateStatic("once", 5, pdFALSE, NULL, log_timer, &timers[0]);
    the.repeating = xTimerCreateStatic("repeating", 3, pdTRUE, &the, log_timer, &timers[1]);
}

static void create_dynamic_objects(void)
{
    the.queue = xQueueCreate(3, sizeof(uint32_t));
    the.mailbox = xQueueCreate(1, sizeof(uint32_t));
    the.set = xQueueCreateSet(4);
    the.binary = xSemaphoreCreateBinary();
    the.counting = xSemaphoreCreateCounting(3, 0);
    the.recursive = xSemaphoreCreateRecursiveMutex();
    for (int i = 0; i < 3; i++)
        the.mutex[i] = xSemaphoreCreateMutex();
    the.events = xEventGroupCreate();
    the.stream = xStreamBufferCreate(STREAM_SIZE, TRIGGER);
    the.batches = xStreamBatchingBufferCreate(STREAM_SIZE, TRIGGER);
    the.messages = xMessageBufferCreate(MESSAGES_SIZE);
    the.once = xTimerCreate("once", 5, pdFALSE, NULL, log_timer);
    the.repeating = xTimerCreate("repeating", 3, pdTRUE, &the, log_timer);
}

#if configENABLE_MPU
static TaskHandle_t create_worker(struct worker *worker, StackType_t *stack, StaticTask_t *buffer,
                                  bool privileged)
{
    const TaskParameters_t definition = {
        work,
        "worker",
        STACK_WORDS,
        worker,
        worker->priority | (privileged ? portPRIVILEGE_BIT : 0),
        stack,
        {{&the, sizeof the, tskMPU_REGION_READ_WRITE | tskMPU_REGION_EXECUTE_NEVER}},
        buffer};
    TaskHandle_t task = NULL;

    CHECK_EQUAL(TEST_STATIC ? xTaskCreateRestrictedStatic(&definition, &task)
                            : xTaskCreateRestricted(&definition, &task),
                pdPASS);
    return task;
}

static void grant_all(TaskHandle_t task)
{
    vGrantAccessToQueue(task, the.queue);
    vGrantAccessToQueue(task, the.mailbox);
    vGrantAccessToQueueSet(task, the.set);
    vGrantAccessToSemaphore(task, the.binary);
    vGrantAccessToSemaphore(task, the.counting);
    vGrantAccessToSemaphore(task, the.recursive);
    for (int i = 0; i < 3; i++)
        vGrantAccessToSemaphore(task, the.mutex[i]);
    vGrantAccessToEventGroup(task, the.events);
    vGrantAccessToStreamBuffer(task, the.stream);
    vGrantAccessToStreamBuffer(task, the.batches);
    vGrantAccessToMessageBuffer(task, the.messages);
    vGrantAccessToTimer(task, the.once);
    vGrantAccessToTimer(task, the.repeating);
    for (int i = 0; i < WORKERS; i++)
        vGrantAccessToTask(task, the.workers[i].task);
}
#else
static TaskHandle_t create_worker(struct worker *worker, StackType_t *stack, StaticTask_t *buffer,
                                  bool privileged)
{
    (void)privileged;
    return xTaskCreateStatic(work, "worker", STACK_WORDS, worker, worker->priority, stack, buffer);
}

static void grant_all(TaskHandle_t task)
{
    (void)task;
}
#endif

static bool run_body(TickType_t privileged)
{
    TickType_t since = configINITIAL_TICK_COUNT;

#if configENABLE_MPU
    CHECK_EQUAL(portIS_PRIVILEGED(), privileged);
#endif
    (void)privileged;
    the.body = xTaskGetCurrentTaskHandle();
    CHECK(xTaskDelayUntil(&since, TEST_SET_UP_TICKS));
    the.run();
    test_pass();
}

void run_in_fixture(void (*run)(void), bool privileged)
{
    static const UBaseType_t priorities[] = {LOW, MID, HIGH, TOP};
    static _Alignas(PAGE) StackType_t stacks[WORKERS][STACK_WORDS];
    static StaticTask_t buffers[WORKERS];

    platform_init();
    if (TEST_STATIC)
        create_static_objects();
    else
        create_dynamic_objects();

    vTaskSuspendAll();
    for (int i = 0; i < WORKERS; i++) {
        struct worker *worker = &the.workers[i];

        worker->priority = priorities[i % 4];
        worker->task = create_worker(worker, stacks[i], &buffers[i], privileged);
        CHECK(worker->task != NULL);
        vTaskSuspend(worker->task);
    }
    for (int i = 0; i < WORKERS; i++)
        grant_all(the.workers[i].task);
    (void)xTaskResumeAll();

    the.run = run;
    start(run_body, MID, 'z', privileged);
    vTaskSuspend(NULL);
    CHECK(!"the task that set up was resumed");
}
