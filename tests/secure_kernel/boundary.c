/* What the gateway does with bad handles and pointers, and with memory that changes under it. */
#include <motte_partition.h>
#include <string.h>

#include "suite.h"

#include "kernel/timer.h"

static QueueHandle_t queue_holding(uint32_t item)
{
    QueueHandle_t queue = xQueueCreate(2, sizeof item);

    CHECK(xQueueSend(queue, &item, 0));
    return queue;
}

static void check_is_no_queue(void *handle)
{
    uint32_t item = 7;

    CHECK(!xQueueReceive(handle, &item, 0) && !xQueuePeek(handle, &item, 0) && item == 7);
    CHECK(!xQueueSend(handle, &item, 0) && !xQueueReset(handle));
    CHECK_EQUAL(uxQueueSpacesAvailable(handle), 0);
}

CASE(s1_forged_stale_and_wrong_typed_handles)
{
    static StaticQueue_t copy;
    QueueHandle_t queue = queue_holding(1), stale = queue_holding(2);
    EventGroupHandle_t events = xEventGroupCreate();

    vQueueDelete(stale);
    memcpy(&copy, queue, sizeof(struct motte_queue));

    void *const bad[] = {NULL,
                         (void *)1,
                         (void *)0xF0000000u,
                         &copy,
                         stale,
                         (char *)queue + 4,
                         events,
                         xTaskGetCurrentTaskHandle(),
                         secure_private_queue()};

    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        check_is_no_queue(bad[i]);
    CHECK_EQUAL(xEventGroupSetBits((EventGroupHandle_t)queue, 1), 0);
    CHECK(!xQueueAddToSet(xSemaphoreCreateBinary(), queue));
    CHECK(!xTaskNotify((TaskHandle_t)queue, 1, eSetBits));
    CHECK(!MOTTE_CALL(object_delete)(secure_private_queue()));
    CHECK_EQUAL(uxQueueMessagesWaiting(queue), 1);
    check_all_is_well();
}

CASE(secure_tasks_are_invisible)
{
    static TaskStatus_t tasks[8];
    TaskHandle_t secret = secure_private_task();

    CHECK_EQUAL(uxTaskGetNumberOfTasks(), 3); /* this one, the timers' and the idle one */
    CHECK_EQUAL(uxTaskGetSystemState(tasks, 8, NULL), 3);
    CHECK(xTaskGetHandle("secret") == NULL && xTaskGetHandle("motte") == NULL);
    CHECK(!xTaskNotify(secret, 1, eSetBits) && !xTaskAbortDelay(secret));
    CHECK_EQUAL(uxTaskPriorityGet(secret), 0);
    vTaskSuspend(secret);
    MOTTE_CALL(task_delete)(secret);
    check_all_is_well();
}

CASE(e3_secure_and_straddling_buffers)
{
    QueueHandle_t queue = queue_holding(1);
    StreamBufferHandle_t stream = xStreamBufferCreate(64, 1);
    void *const bad[] = {
        secure_canary(), (void *)(MOTTE_NONSECURE_RAM_BASE + MOTTE_NONSECURE_RAM_SIZE - 2),
        (void *)(MOTTE_NONSECURE_RAM_BASE - 2), (void *)&ARM_SYST_CSR, (void *)0xFFFFFFFEu};

    CHECK_EQUAL(xStreamBufferSend(stream, "12345678", 8, 0), 8);
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        CHECK(!xQueueSend(queue, bad[i], 0) && !xQueueReceive(queue, bad[i], 0));
        CHECK_EQUAL(xStreamBufferSend(stream, bad[i], 4, 0), 0);
        CHECK_EQUAL(xStreamBufferReceive(stream, bad[i], 4, 0), 0);
        CHECK_EQUAL(MOTTE_CALL(world_lookup)(bad[i], 4), 0);
    }
    CHECK(uxQueueMessagesWaiting(queue) == 1 && xStreamBufferBytesAvailable(stream) == 8);
    check_all_is_well();
}

static _Alignas(32) volatile uint32_t guarded[8];

/* Region 1 is the application's. */
static void make_read_only(void)
{
    ARM_MPU_RNR = 1;
    ARM_MPU_RBAR = (uintptr_t)guarded | 4;
    ARM_MPU_RLAR = (uintptr_t)guarded | 1;
    ARM_MPU_CTRL = MPU_CTRL_ENABLE | MPU_CTRL_PRIVDEFENA;
    arm_synchronise();
}

CASE(e4_outputs_need_write_permission)
{
    QueueHandle_t queue = queue_holding(5);
    StreamBufferHandle_t stream = xStreamBufferCreate(64, 1);

    make_read_only();
    CHECK(xQueueSend(queue, (void *)guarded, 0));
    CHECK_EQUAL(xStreamBufferSend(stream, "1234", 4, 0), 4);
    CHECK(!xQueueReceive(queue, (void *)guarded, 0) && !xQueuePeek(queue, (void *)guarded, 0));
    CHECK_EQUAL(xStreamBufferReceive(stream, (void *)guarded, 4, 0), 0);
    CHECK(guarded[0] == 0 && uxQueueMessagesWaiting(queue) == 2);
    check_all_is_well();
}

static volatile int outcome = -1;

static void receive_into_guarded(void *queue)
{
    outcome = xQueueReceive(queue, (void *)guarded, portMAX_DELAY);
    vTaskDelete(NULL);
}

CASE(mpu_changes_while_blocked)
{
    QueueHandle_t queue = xQueueCreate(1, 4);

    start_task(receive_into_guarded, (uintptr_t)queue, 3);
    make_read_only();
    CHECK(xQueueSend(queue, "1234", 0));
    CHECK(outcome == pdFALSE && guarded[0] == 0 && uxQueueMessagesWaiting(queue) == 1);
    check_all_is_well();
}

static struct motte_task_spec spec;
static uint32_t *canary, good_stack[64];

static void flip_stack(void)
{
    TIMER0_CLEAR = 1;
    spec.stack = spec.stack == good_stack ? canary : good_stack;
}

/* The kernel paints the stack that it is given, so using the wrong one would show in the canary. */
CASE(e5_descriptor_changes_in_mid_call)
{
    static StaticTask_t handle;
    uint32_t accepted = 0;

    canary = secure_canary();
    spec = (struct motte_task_spec){.name = (const char *)good_stack,
                                    .stack = good_stack,
                                    .stack_size = sizeof good_stack,
                                    .privileged = true};
    irq_attach(IRQ_TIMER0, 0, flip_stack);
    timer_start(97);
    for (uint32_t phase = 0; phase < 400; phase++) {
        spin(phase);
        if (MOTTE_CALL(task_init)(&handle, &spec) == MOTTE_OK) {
            accepted++;
            CHECK_EQUAL(MOTTE_CALL(task_get)(&handle, MOTTE_TASK_STACK_BASE), good_stack);
            MOTTE_CALL(task_delete)(&handle);
            CHECK(MOTTE_CALL(task_reap)() == &handle);
        }
    }
    timer_stop();
    CHECK(accepted > 20 && accepted < 380);
    check_all_is_well();
}

static void take_two(void *queue)
{
    uint32_t item;

    CHECK(xQueueReceive(queue, &item, portMAX_DELAY) && item == 1);
    CHECK(xQueueReceive(queue, &item, portMAX_DELAY) && item == 2);
    outcome = 1;
    vTaskSuspend(NULL);
}

static void fill_with_canary_address(void *memory, size_t size)
{
    for (uint32_t **word = memory; (char *)word < (char *)memory + size; word++)
        *word = secure_canary();
}

CASE(static_buffers_are_handles_and_nothing_more)
{
    static StaticQueue_t queue_memory;
    static StaticTask_t task_memory;
    static StackType_t stack[256];
    static uint32_t storage[2];
    QueueHandle_t queue = xQueueCreateStatic(2, 4, (uint8_t *)storage, &queue_memory);
    TaskHandle_t task = xTaskCreateStatic(take_two, "static", 256, queue, 1 | portPRIVILEGE_BIT,
                                          stack, &task_memory);

    CHECK(queue == (void *)&queue_memory && task == (void *)&task_memory);
    for (uint32_t item = 1; item <= 2; item++) {
        CHECK(xQueueSend(queue, &item, 0));
        fill_with_canary_address(&queue_memory, sizeof queue_memory);
        fill_with_canary_address(&task_memory, sizeof task_memory);
        fill_with_canary_address(storage, sizeof storage);
        vTaskDelay(2);
    }
    CHECK_EQUAL(outcome, 1);
    check_all_is_well();
}

static volatile uint32_t callbacks;

/* To non-secure code TT says nothing of security. To secure code it says that this
 * is non-secure. */
static void check_world(void)
{
    CHECK((TEST_TARGET(tt, &callbacks) & (TT_NS_READ | TT_SECURE)) == 0);
    callbacks++;
}

static void expired(TimerHandle_t timer)
{
    (void)timer;
    check_world();
}

static void pended(void *first, uint32_t second)
{
    (void)first, (void)second;
    check_world();
}

CASE(s2_callbacks_run_in_their_own_world)
{
    CHECK(xTimerStart(xTimerCreate("", 1, pdFALSE, NULL, expired), 0));
    CHECK(xTimerPendFunctionCall(pended, NULL, 0, 0));
    vTaskDelay(3);
    CHECK_EQUAL(callbacks, 2);
    on_tick = check_world;
    vTaskDelay(3);
    CHECK(callbacks >= 4);
}

RESTARTING_CASE(s2_secure_address_as_a_callback, "task \"Tmr Svc\"")
{
    CHECK(xTimerPendFunctionCall((PendedFunction_t)secure_serve(0), NULL, 0, 0));
    vTaskDelay(3);
}

RESTARTING_CASE(s2_secure_address_as_a_task, "non-secure world, task \"helper\"")
{
    start_task((TaskFunction_t)secure_serve(0), 0, 3);
}

static QueueHandle_t awaited;

static void call_in_mid_wait(void)
{
    CHECK(!MOTTE_CALL(object_delete)(awaited));
    secure_verify();
    test_pass();
}

static void catch_the_wait(void)
{
    timer_stop();
    if (MOTTE_CALL(task_get)(NULL, MOTTE_TASK_STATE) == MOTTE_TASK_BLOCKED) {
        __asm__ volatile("cpsid i");
        fake_return_to_thread(call_in_mid_wait);
    }
}

/* Were the queue deleted and that news overwritten, the outer call would go on to use
 * its memory. */
CASE(faked_thread_cannot_call_in_mid_wait)
{
    awaited = xQueueCreate(1, sizeof(uint32_t));
    irq_attach(IRQ_TIMER0, 0x80, catch_the_wait);
    for (uint32_t counts = 20, item; counts < 1000; counts += 20) {
        timer_start(counts); /* until it comes due inside the call */
        CHECK(!xQueueReceive(awaited, &item, 1));
    }
    CHECK(false);
}
