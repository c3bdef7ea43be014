/* syscall/ by itself: calls as a transport would make them, with what no API function
 * would pass. */
#include "syscall/caller.h"

#include "kernel/stream.h"
#include "kernel/timer.h"

#include "fixture.h"
#include "host.h"

#if configENABLE_MPU
#define ROW(name, who) motte_checked_t motte_checked_##name, motte_custom_##name;
#include "syscall/table.h"
MOTTE_CALL_TABLE
#undef ROW

#define CHECKED(name, a, b, c) motte_checked_##name((uintptr_t)(a), (uintptr_t)(b), c, 0)

/* Past the check on who calls. Only a secure kernel lets a checked caller in to these. */
#define ADMITTED(name, a, b) motte_custom_##name((uintptr_t)(a), (uintptr_t)(b), 0, 0)

static _Alignas(32) char privileged[1024];

API_CASE(s1_every_privileged_row_refuses_an_unprivileged_task)
{
    const uintptr_t handles[] = {(uintptr_t)the.body, (uintptr_t)the.binary, (uintptr_t)the.once};

    host_set_in_call(true);
    for (size_t i = 0; i < 3; i++) {
#define ROW(name, who)                                                                             \
    if ((MOTTE_WHO_##who & MOTTE_WHO_TASK) == 0)                                                   \
        CHECK_EQUAL(CHECKED(name, handles[i], 1, 1),                                               \
                    MOTTE_WHO_##who == MOTTE_WHO_CREATE ? MOTTE_ERROR_BAD_ARGUMENT : 0);
        MOTTE_CALL_TABLE
#undef ROW
    }
    host_set_in_call(false);
    CHECK(uxTaskPriorityGet(NULL) == MID && uxSemaphoreGetCount(the.binary) == 0);
    CHECK(xTaskGetSchedulerState() == taskSCHEDULER_RUNNING && !xTimerIsTimerActive(the.once));
}

/* AddressSanitizer reports any row that follows the handle. */
API_CASE(s1_no_row_follows_an_invented_handle)
{
    host_set_in_call(true);
#define ROW(name, who) (void)CHECKED(name, 2, 2, 0);
    MOTTE_CALL_TABLE
#undef ROW
    host_set_in_call(false);
    CHECK(!xQueueAddToSet((QueueHandle_t)2, the.set) && !xQueueRemoveFromSet(NULL, the.set));
    CHECK(!motte_trap_task_older(the.queue) && !motte_trap_timer_service_task(the.queue));
    CHECK_EQUAL(ulTaskGetRunTimeCounter((TaskHandle_t)the.queue), 0);
}

API_CASE(structures_are_copied_only_within_the_callers_rights)
{
    void *service = ((struct motte_timer *)the.once)->service;
    struct motte_region regions[MOTTE_TASK_REGIONS] = {{(uintptr_t)&the, sizeof the, 0}};
    uint32_t word = 7, copy = 0;

    host_set_in_call(true);
    CHECK(motte_copy_in(&copy, (uintptr_t)&word, 4) && copy == 7);
    CHECK(motte_copy_out((uintptr_t)&the.value, &word, 4) && the.value == 7);
    CHECK(!motte_copy_in(&copy, (uintptr_t)privileged, 4) && copy == 7);
    CHECK(!motte_copy_out((uintptr_t)privileged, &word, 4) && privileged[0] == 0);

    CHECK_EQUAL(ADMITTED(task_set_regions, NULL, regions), MOTTE_OK);
    CHECK_EQUAL(ADMITTED(task_set_regions, NULL, privileged), MOTTE_ERROR_BAD_ARGUMENT);
    CHECK_EQUAL(ADMITTED(task_set_regions, 2, regions), MOTTE_ERROR_BAD_ARGUMENT);
    CHECK_EQUAL(ADMITTED(stream_init, the.log, privileged), MOTTE_ERROR_BAD_ARGUMENT);
    CHECK_EQUAL(ADMITTED(task_init, the.log, privileged), MOTTE_ERROR_BAD_ARGUMENT);
    CHECK_EQUAL(
        motte_custom_timer_init((uintptr_t)the.log, (uintptr_t)service, (uintptr_t)privileged, 0),
        MOTTE_ERROR_BAD_ARGUMENT);
    CHECK(!ADMITTED(timer_service_post, service, privileged));
    CHECK(!ADMITTED(timer_service_post_isr, service, privileged));
    CHECK(!ADMITTED(timer_service_next, service, privileged));

    struct motte_task_spec spec = {.name = privileged, .stack = &word, .stack_size = 4};
    CHECK_EQUAL(ADMITTED(task_init, the.log, &spec), MOTTE_ERROR_BAD_ARGUMENT);
    spec =
        (struct motte_task_spec){.name = the.log, .stack = (void *)privileged, .stack_size = 512};
    CHECK_EQUAL(ADMITTED(task_init, the.log, &spec), MOTTE_ERROR_BAD_ARGUMENT);
    spec.stack = (void *)((uintptr_t)&the + 1);
    CHECK_EQUAL(ADMITTED(task_init, the.log, &spec), MOTTE_ERROR_BAD_ARGUMENT);
}

PRIVILEGED_CASE(timer_service_passes_jobs_through_the_checks)
{
    static struct motte_timer_service service;
    struct motte_timer_job jobs[2], job = {.second = 1};

    CHECK_EQUAL(CHECKED(timer_service_init, &service, 2, (uintptr_t)jobs), MOTTE_OK);
    CHECK(ADMITTED(timer_service_post, &service, &job));
    job.second = 2;
    CHECK(ADMITTED(timer_service_post_isr, &service, &job));
    CHECK(!ADMITTED(timer_service_post, &service, &job));
    CHECK(ADMITTED(timer_service_next, &service, &job) && job.second == 1);
    CHECK(ADMITTED(timer_service_next, &service, &job) && job.second == 2);

    CHECK(!ADMITTED(timer_service_post, the.once, &job));
    CHECK(!ADMITTED(timer_service_post_isr, 2, &job) && !ADMITTED(timer_service_next, 2, &job));
}

PRIVILEGED_CASE(o1_creation_refuses_bad_handles_and_sizes_that_wrap)
{
    CHECK_EQUAL(CHECKED(semaphore_init, NULL, 1, 0), MOTTE_ERROR_BAD_ARGUMENT);
    CHECK_EQUAL(CHECKED(semaphore_init, the.body, 1, 0), MOTTE_ERROR_BAD_ARGUMENT);
    CHECK_EQUAL(CHECKED(queue_init, privileged, SIZE_MAX / 2 + 2, 2), MOTTE_ERROR_BAD_ARGUMENT);
    CHECK_EQUAL(CHECKED(timer_service_init, privileged, SIZE_MAX, 0), MOTTE_ERROR_BAD_ARGUMENT);
    CHECK_EQUAL(CHECKED(timer_init, privileged, the.queue, 0), MOTTE_ERROR_BAD_ARGUMENT);
    CHECK(motte_registry_find(privileged) == NULL);
    vGrantAccessToQueue(the.body, privileged);
    vGrantAccessToQueue((TaskHandle_t)privileged, the.queue);
}

PRIVILEGED_CASE(checked_release_needs_a_hold)
{
    CHECK(!ADMITTED(scheduler_release, 0, 0) && !ADMITTED(scheduler_start, the.body, 0));
    vTaskSuspendAll();
    CHECK(!ADMITTED(scheduler_release, 0, 0)); /* no other task was due */
    CHECK_EQUAL(xTaskGetSchedulerState(), taskSCHEDULER_RUNNING);
    vTaskSuspendAll();
    start(nothing, HIGH, 'a', 0);
    CHECK(ADMITTED(scheduler_release, 0, 0));
    CHECK_LOG("a");
}

PRIVILEGED_CASE(task_needs_no_grant_for_itself)
{
    vRevokeAccessToTask(the.body, the.body);
    CHECK_EQUAL(CHECKED(task_get, the.body, MOTTE_TASK_PRIORITY, 0), MID);
}

CASE_IN_MAIN(null_names_no_task_before_the_start)
{
    struct motte_region regions[MOTTE_TASK_REGIONS] = {{0}};

    CHECK_EQUAL(ADMITTED(task_set_regions, NULL, regions), MOTTE_ERROR_BAD_ARGUMENT);
}

CASE_IN_MAIN(cleared_registry_knows_no_handle_and_has_all_its_room)
{
    SemaphoreHandle_t semaphore = xSemaphoreCreateBinary();
    size_t room = 0;

    motte_registry_clear();
    CHECK(motte_registry_find(semaphore) == NULL);
    while (motte_registry_reserve() != NULL)
        room++;
    CHECK_EQUAL(room, MOTTE_REGISTRY_SIZE);
}
#endif
