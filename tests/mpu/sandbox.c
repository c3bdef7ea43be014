/* Starting the guest, and seeing how it ends. */
#include "sandbox.h"

#include <string.h>

#define PATIENCE 2000 /* ticks */

struct shared shared;
struct guest_memory guest_memory;
TaskHandle_t guest;
struct motte_fault last_fault;
volatile uint32_t faults;
enum motte_fault_action fault_action = MOTTE_FAULT_STOP_TASK;

enum motte_fault_action motte_fault_hook(const struct motte_fault *fault)
{
    CHECK(xTaskGetCurrentTaskHandle() == guest);
    last_fault = *fault;
    faults++;
    return fault_action;
}

static void on_expiry(TimerHandle_t timer)
{
    (void)timer;
    shared.count++;
}

void create_objects(void)
{
    shared.queue = xQueueCreate(4, sizeof(uint32_t));
    shared.set = xQueueCreateSet(4);
    shared.mutex = xSemaphoreCreateRecursiveMutex();
    shared.events = xEventGroupCreate();
    shared.stream = xStreamBufferCreate(4 * sizeof(uint32_t), 1);
    shared.timer = xTimerCreate("timer", 2, pdFALSE, NULL, on_expiry);
    shared.host = xTaskGetCurrentTaskHandle();
    CHECK(shared.queue && shared.set && shared.mutex && shared.events && shared.stream &&
          shared.timer);
}

static void guest_task(void *body)
{
    ((void (*)(void))body)();
    shared.done = true;
    vTaskSuspend(NULL);
}

TaskParameters_t guest_definition(void (*body)(void))
{
    return (TaskParameters_t){.pvTaskCode = guest_task,
                              .pcName = "guest",
                              .usStackDepth = GUEST_WORDS,
                              .pvParameters = (void *)body,
                              .uxPriority = TEST_PRIORITY - 1,
                              .puxStackBuffer = guest_memory.stack,
                              .xRegions = {{&shared, sizeof shared, DATA}}};
}

void start_defined(const TaskParameters_t *definition)
{
    void *objects[] = {shared.queue,  shared.set,   shared.mutex, shared.events,
                       shared.stream, shared.timer, shared.host};

    if (guest != NULL)
        vTaskDelete(guest);
    for (size_t i = 0; i < 32; i++)
        guest_memory.below[i] = guest_memory.above[i] = UNTOUCHED;
    shared.done = false;
    faults = 0;
    CHECK(xTaskCreateRestricted(definition, &guest) == pdPASS);
    for (size_t i = 0; i < sizeof objects / sizeof *objects; i++)
        vGrantAccessToKernelObject(guest, (intptr_t)objects[i]);
}

void start_guest(void (*body)(void))
{
    TaskParameters_t definition = guest_definition(body);

    start_defined(&definition);
}

static void await_end(void)
{
    for (int i = 0; i < PATIENCE && !shared.done && faults == 0; i++)
        vTaskDelay(1);
    for (size_t i = 0; i < 32; i++)
        CHECK(guest_memory.below[i] == UNTOUCHED && guest_memory.above[i] == UNTOUCHED);
}

void finish_guest(void)
{
    await_end();
    CHECK_EQUAL(faults, 0);
    CHECK(shared.done);
}

void run_guest(void (*body)(void))
{
    start_guest(body);
    finish_guest();
}

void expect_fault(const char *cause)
{
    await_end();
    CHECK_EQUAL(faults, 1);
    CHECK(!shared.done && last_fault.unprivileged);
    CHECK(strstr(motte_fault_cause(&last_fault), cause) != NULL);
    CHECK(strcmp(last_fault.task, "guest") == 0);
    CHECK_EQUAL(eTaskGetState(guest), eSuspended);
}
