/*
 * Whichever task is running makes a random call, tick or interrupt. Before each, all that the API
 * can tell of tasks and objects is compared with the model. MODEL_SEED and MODEL_STEPS set the run,
 * and MODEL_VERBOSE prints its last steps.
 */
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "event_groups.h"
#include "semphr.h"

#include "harness.h"
#include "host.h"
#include "model.h"
#include "platform.h"

static TaskHandle_t tasks[ACTORS + 1];
static QueueHandle_t queues[QUEUES];
static SemaphoreHandle_t mutexes[MUTEXES];
static EventGroupHandle_t events;

static unsigned seed;
static unsigned long steps, last_step, switches, waits[OPERATIONS];
static struct call in_interrupt;

static uint32_t below(uint32_t limit)
{
    return ((uint32_t)rand_r(&seed) >> 8) % limit;
}

static struct call choose(int self)
{
    static const uint32_t timeouts[] = {0, 0, 1, 1, 2, 3, 9, NO_TIMEOUT};
    struct call call = {.from_interrupt = below(8) == 0, .clear = below(2), .all = below(2)};

    call.operation = below(call.from_interrupt ? TICK : self == IDLE ? LOCK : OPERATIONS);
    call.value = 1 + below(15);
    call.target = (int)below(ACTORS);
    if (model.held && below(3) == 0)
        return (struct call){.operation = SUSPEND_OR_RESUME_ALL};
    if (!call.from_interrupt && self != IDLE && !model.held)
        call.ticks = timeouts[below(8)];

    switch (call.operation) {
    case SEND:
    case SEND_TO_FRONT:
    case RECEIVE:
    case PEEK:
    case RESET:
        call.target %= QUEUES;
        break;
    case OVERWRITE:
        call.target = 0;
        break;
    case LOCK:
    case UNLOCK:
        call.target %= MUTEXES;
        if (model.mutexes[call.target].holder == self && below(2) == 0)
            call.operation = UNLOCK; /* or the mutexes would seldom be free */
        break;
    case SET_PRIORITY:
        call.value = 1 + call.value % (configMAX_PRIORITIES - 1);
        break;
    case SUSPEND:
        if (below(2) == 0 || (model.held && call.target == self))
            call.operation = RESUME;
        break;
    case DELAY:
        if (call.ticks == 0 || call.ticks == NO_TIMEOUT)
            call.operation = TICK;
        break;
    default:
        break;
    }
    return call;
}

/* No item is 0, and a semaphore's counts as 1. */
static uint32_t receive(const struct call *call, BaseType_t *woken)
{
    QueueHandle_t queue = queues[call->target];
    uint32_t item = 1;
    BaseType_t received;

    if (call->from_interrupt)
        received = xQueueReceiveFromISR(queue, &item, woken);
    else if (call->operation == PEEK)
        received = xQueuePeek(queue, &item, call->ticks);
    else if (call->target == SEMAPHORE)
        received = xSemaphoreTake(queue, call->ticks);
    else
        received = xQueueReceive(queue, &item, call->ticks);
    return received ? item : 0;
}

void platform_interrupt(void)
{
    const struct call *call = &in_interrupt;
    BaseType_t woken = pdFALSE;
    uintptr_t result = 0;

    if (call->operation == SEND)
        result = xQueueSendFromISR(queues[call->target], &call->value, &woken);
    else if (call->operation == SEND_TO_FRONT)
        result = xQueueSendToFrontFromISR(queues[call->target], &call->value, &woken);
    else if (call->operation == RECEIVE)
        result = receive(call, &woken);
    else if (call->operation == NOTIFY_GIVE)
        vTaskNotifyGiveFromISR(tasks[call->target], &woken);
    else
        woken = xTaskResumeFromISR(tasks[call->target]);
    CHECK_EQUAL(result, model.tasks[model.running].result);
    CHECK_EQUAL(woken, model.woken);
    portYIELD_FROM_ISR(woken);
}

/* For the calls that return nothing. */
static void command(const struct call *call)
{
    TaskHandle_t task = tasks[call->target];

    if (call->operation == NOTIFY_GIVE)
        xTaskNotifyGive(task);
    else if (call->operation == RESUME)
        vTaskResume(task);
    else if (call->operation == SUSPEND)
        vTaskSuspend(task);
    else if (call->operation == SET_PRIORITY)
        vTaskPrioritySet(task, call->value);
    else if (call->operation == TICK)
        host_tick();
    else if (call->operation == DELAY)
        vTaskDelay(call->ticks);
    else if (call->operation == YIELD)
        taskYIELD();
    else if (model.held)
        vTaskSuspendAll();
    else
        xTaskResumeAll();
}

static uintptr_t perform(const struct call *call)
{
    int target = call->target;

    switch (call->operation) {
    case SEND:
        if (target == SEMAPHORE && call->ticks == 0)
            return xSemaphoreGive(queues[target]);
        return xQueueSend(queues[target], &call->value, call->ticks);
    case SEND_TO_FRONT:
        return xQueueSendToFront(queues[target], &call->value, call->ticks);
    case OVERWRITE:
        return xQueueOverwrite(queues[target], &call->value);
    case RECEIVE:
    case PEEK:
        return receive(call, NULL);
    case RESET:
        return xQueueReset(queues[target]);
    case LOCK:
        return target == RECURSIVE ? xSemaphoreTakeRecursive(mutexes[target], call->ticks)
                                   : xSemaphoreTake(mutexes[target], call->ticks);
    case UNLOCK:
        return target == RECURSIVE ? xSemaphoreGiveRecursive(mutexes[target])
                                   : xSemaphoreGive(mutexes[target]);
    case SET_BITS:
        return xEventGroupSetBits(events, call->value);
    case CLEAR_BITS:
        return xEventGroupClearBits(events, call->value);
    case WAIT_BITS:
        return xEventGroupWaitBits(events, call->value, call->clear, call->all, call->ticks);
    case NOTIFY_TAKE:
        return ulTaskNotifyTake(call->clear, call->ticks);
    case ABORT:
        return xTaskAbortDelay(tasks[target]);
    default:
        command(call);
        return 0;
    }
}

static void compare(int self)
{
    static const eTaskState states[] = {
        [READY] = eReady, [BLOCKED] = eBlocked, [SUSPENDED] = eSuspended};

    model_check_running(self);
    CHECK_EQUAL(xTaskGetTickCount(), (TickType_t)(configINITIAL_TICK_COUNT + model.now));
    CHECK_EQUAL(xEventGroupGetBits(events), model.bits);
    for (int i = 0; i < ACTORS; i++) {
        CHECK_EQUAL(eTaskGetState(tasks[i]), i == self ? eRunning : states[model.tasks[i].state]);
        CHECK_EQUAL(uxTaskPriorityGet(tasks[i]), model.tasks[i].priority);
    }
    for (int i = 0; i < QUEUES; i++)
        CHECK_EQUAL(uxQueueMessagesWaiting(queues[i]), model.queues[i].count);
    for (int i = 0; i < MUTEXES; i++) {
        int holder = model.mutexes[i].holder;

        CHECK(xSemaphoreGetMutexHolder(mutexes[i]) == (holder != NOBODY ? tasks[holder] : NULL));
    }
}

/* A run in which little blocks would pass without showing much. */
static void finish(void)
{
    static const enum operation blocking[] = {SEND, RECEIVE,     PEEK, WAIT_BITS,
                                              LOCK, NOTIFY_TAKE, DELAY};

    for (size_t i = 0; i < sizeof blocking / sizeof *blocking; i++)
        CHECK(waits[blocking[i]] > steps / 1000);
    CHECK(model.now > 0u - configINITIAL_TICK_COUNT);
    test_pass();
}

/* The last steps, to read when a run has failed. Operations are numbered as in model.h. */
static void tell(int self, const struct call *call)
{
    if (last_step - steps >= 30 || getenv("MODEL_VERBOSE") == NULL)
        return;
    for (int i = 0; i < ACTORS; i++)
        printf("%c%u/%u ", "RBS"[model.tasks[i].state], model.tasks[i].priority,
               model.tasks[i].base);
    printf("holders %d %d: task %d%s does %d on %d with %u for %d\n", model.mutexes[0].holder,
           model.mutexes[1].holder, self, call->from_interrupt ? "'s interrupt" : "",
           call->operation, call->target, call->value, (int)call->ticks);
}

static void step(int self)
{
    host_stop_clock();
    compare(self);
    if (steps == last_step)
        finish();
    steps++;

    const struct call call = choose(self);

    tell(self, &call);
    model_call(&call);
    waits[call.operation] += model.tasks[self].in_call;
    if (call.from_interrupt) {
        in_interrupt = call;
        platform_raise();
    } else {
        uintptr_t result = perform(&call);

        CHECK_EQUAL(result, model.tasks[self].result);
    }
}

static void act(void *self)
{
    for (;;)
        step((int)(intptr_t)self);
}

void vApplicationIdleHook(void)
{
    step(IDLE);
    if (!configUSE_PREEMPTION) { /* the idle task yields next */
        compare(IDLE);
        model_call(&(struct call){.operation = YIELD});
    }
}

void driver_saw_switch(void)
{
    int task = 0;

    while (task < ACTORS && tasks[task] != xTaskGetCurrentTaskHandle())
        task++;
    switches += task != model.running;
    model_switch_to(task);
}

static void report(void)
{
    printf("%lu steps, %lu switches, %lu ticks\n", steps, switches, (unsigned long)model.now);
}

static unsigned long setting(const char *name, unsigned long otherwise)
{
    const char *text = getenv(name);

    return text != NULL ? strtoul(text, NULL, 0) : otherwise;
}

CASE_IN_MAIN(kernel_agrees_with_the_model)
{
    seed = (unsigned)setting("MODEL_SEED", 1);
    last_step = setting("MODEL_STEPS", 100000);
    CHECK(atexit(report) == 0);

    for (int i = 0; i < QUEUES; i++) {
        uint32_t length = model.queues[i].length = i == 0 ? 1 : LONGEST;

        queues[i] = i == SEMAPHORE ? xSemaphoreCreateCounting(length, 0)
                                   : xQueueCreate(length, sizeof(uint32_t));
    }
    for (int i = 0; i < MUTEXES; i++) {
        mutexes[i] = i == RECURSIVE ? xSemaphoreCreateRecursiveMutex() : xSemaphoreCreateMutex();
        model.mutexes[i].holder = NOBODY;
    }
    events = xEventGroupCreate();
    for (intptr_t i = 0; i < ACTORS; i++) {
        model.tasks[i].priority = model.tasks[i].base = 1;
        CHECK(xTaskCreate(act, "actor", 128, (void *)i, 1, &tasks[i]) == pdPASS);
    }
    model.running = IDLE;
    model.must_switch = true;
    vTaskStartScheduler();
    CHECK(!"the scheduler returned");
}
