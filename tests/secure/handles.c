/* A non-secure kernel that gets the protocol of secure/link.h wrong, and tasks that speak it. */
#include "support.h"

static volatile uint32_t handle, finished;
static TaskHandle_t owner;

static uint32_t release(uint32_t which, TaskHandle_t task)
{
    return motte_secure_request(MOTTE_REQUEST_RELEASE, which, (uintptr_t)task);
}

static void own_and_park(void)
{
    CHECK(claim(512));
    handle = secure_stack_handle();
    secure_visit(suspend_self);
    finished++;
}

static void check_owner_carries_on(void)
{
    CHECK(secure_words_left() > 0);
    vTaskResume(owner);
    CHECK_EQUAL(finished, 1);
}

static void check_refused(uint32_t which, TaskHandle_t task)
{
    CHECK_EQUAL(release(which, task), 0);
    CHECK_EQUAL(motte_secure_switch(which, 4, (uintptr_t)task), MOTTE_SWITCH_REFUSED);
}

static void try_invented(void)
{
    for (uint32_t bit = 0; bit < 32; bit++)
        check_refused(handle ^ 1u << bit, owner);
    for (uint32_t index = 0; index < 256; index++) {
        check_refused(0x80000000u | index, NULL);
        check_refused(0xFFFFFF00u | index, owner);
    }
    CHECK_EQUAL(release(0, owner), 0);
}

CASE(c6_e1_invented_handles_are_refused)
{
    owner = spawn("owner", own_and_park, ABOVE);
    in_interrupt(try_invented);
    check_owner_carries_on();
}

static void try_as_current_task(void)
{
    check_refused(handle, xTaskGetCurrentTaskHandle());
}

CASE(c6_another_tasks_handle_is_refused)
{
    owner = spawn("owner", own_and_park, ABOVE);
    in_interrupt(try_as_current_task);
    check_owner_carries_on();
}

static void try_in_interrupt(void)
{
    in_interrupt(try_as_current_task);
}

CASE(c6_a_handle_in_use_is_refused)
{
    CHECK(claim(512));
    handle = secure_stack_handle();
    secure_visit(try_in_interrupt);
    CHECK_EQUAL(release(handle, xTaskGetCurrentTaskHandle()), 0);
}

/* The same after a switch, which has had the stack waiting under that handle. */
CASE(c6_a_handle_in_use_again_is_refused)
{
    CHECK(claim(512));
    handle = secure_stack_handle();
    vTaskDelay(1);
    secure_visit(try_in_interrupt);
    CHECK_EQUAL(release(handle, xTaskGetCurrentTaskHandle()), 0);
}

static uint32_t stale;

static void try_stale(void)
{
    check_refused(stale, owner);
}

/* The second owner gets the same slot, and from the heap the same address. */
CASE(c6_a_stale_handle_is_refused)
{
    TaskHandle_t first = spawn("owner", own_and_park, ABOVE);

    stale = handle;
    vTaskDelete(first);
    owner = spawn("owner", own_and_park, ABOVE);
    CHECK_EQUAL(owner, first);
    CHECK_EQUAL((uint8_t)handle, (uint8_t)stale);
    in_interrupt(try_stale);
    check_owner_carries_on();
}

CASE(c6_only_a_handler_may_switch)
{
    owner = spawn("owner", own_and_park, ABOVE);
    CHECK_EQUAL(motte_secure_switch(handle, 4, (uintptr_t)owner), MOTTE_SWITCH_REFUSED);
    check_owner_carries_on();
}

FAULTING_CASE(c6_a_task_whose_stack_was_freed_is_not_resumed,
              ANY_REPORT("non-secure", "a handler, " TASK("owner"), "not its own"))
{
    owner = spawn("owner", own_and_park, ABOVE);
    CHECK_EQUAL(release(handle, owner), 1);
    vTaskResume(owner);
}

CASE(e1_a_request_is_a_whole_word)
{
    owner = spawn("owner", own_and_park, ABOVE);
    for (uint32_t bit = 2; bit < 32; bit++) {
        CHECK_EQUAL(
            motte_secure_request(MOTTE_REQUEST_RELEASE | 1u << bit, handle, (uintptr_t)owner), 0);
        CHECK_EQUAL(motte_secure_request(MOTTE_REQUEST_ATTACH, (uintptr_t)&motte_link,
                                         MOTTE_LINK_VERSION | 1u << bit),
                    0);
    }
    check_owner_carries_on();
}

static volatile bool tick_makes_requests;

void vApplicationTickHook(void)
{
    if (tick_makes_requests) {
        CHECK_EQUAL(release(0, NULL), 0);
        finished++;
    }
}

/* A request moves its caller to the main stack for a while, and a nested one must not undo that. */
CASE(c3_c6_a_request_may_interrupt_a_request)
{
    ARM_SYST_RVR = 1009;
    tick_makes_requests = true;
    while (finished < 200)
        CHECK_EQUAL(release(0, NULL), 0);
}

#if configENABLE_MPU
static void misbehave(void *its_task)
{
    uint32_t its_handle = ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
    struct motte_link_page link = {.hints = &link.name_size};

    CHECK_EQUAL(release(its_handle, its_task), 0);
    CHECK_EQUAL(motte_secure_switch(its_handle, 4, (uintptr_t)its_task), MOTTE_SWITCH_REFUSED);
    CHECK_EQUAL(motte_secure_request(MOTTE_REQUEST_CLAIM, 256, (uintptr_t)its_task), 0);
    CHECK_EQUAL(motte_secure_request(MOTTE_REQUEST_ATTACH, (uintptr_t)&link, MOTTE_LINK_VERSION),
                0);
    MOTTE_CALL(scheduler_start)(its_task, 0);
    suspend_self();
}

CASE(c6_unprivileged_requests_are_refused)
{
    TaskHandle_t task = NULL;

    owner = spawn("owner", own_and_park, ABOVE);
    CHECK(xTaskCreate(misbehave, "rogue", 256, owner, UNPRIVILEGED(ABOVE), &task) == pdPASS);
    xTaskNotify(task, handle, eSetValueWithOverwrite);
    CHECK_EQUAL(eTaskGetState(task), eSuspended);
    check_owner_carries_on();
}
#endif
