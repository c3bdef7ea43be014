/* What an unprivileged task passes to the kernel: handles, buffers and indices. */
#include "sandbox.h"

enum { QUEUE = 1, SET = 2, MUTEX = 4, EVENTS = 8, STREAM = 16, TIMER = 32, TASK = 64, ALL = 127 };

/* Uses `handle` as each of `kinds`, in ways that a real object of that kind would accept. */
static uint32_t accepted_as(void *handle, uint32_t kinds)
{
    uint32_t item = 1, accepted = 0;

    if (kinds & QUEUE && (xQueueSend(handle, &item, 0) || xQueueReceive(handle, &item, 0)))
        accepted |= QUEUE;
    if (kinds & SET && xQueueAddToSet(shared.mutex, handle) &&
        xQueueRemoveFromSet(shared.mutex, handle))
        accepted |= SET;
    if (kinds & MUTEX && xSemaphoreTakeRecursive(handle, 0))
        accepted |= MUTEX;
    if (kinds & EVENTS && xEventGroupSetBits(handle, 1) != 0)
        accepted |= EVENTS;
    if (kinds & STREAM && xStreamBufferSend(handle, &item, 1, 0) != 0)
        accepted |= STREAM;
    if (kinds & TIMER && xTimerStart(handle, 0))
        accepted |= TIMER;
    if (kinds & TASK && xTaskNotifyGive(handle))
        accepted |= TASK;
    return accepted;
}

static void use_as_every_kind(void)
{
    CHECK_EQUAL(accepted_as(shared.mutex, ALL & ~QUEUE), MUTEX); /* queue calls take semaphores */
    CHECK_EQUAL(accepted_as(shared.queue, ALL), QUEUE);
    CHECK_EQUAL(accepted_as(shared.set, ALL), SET);
    CHECK_EQUAL(accepted_as(shared.events, ALL), EVENTS);
    CHECK_EQUAL(accepted_as(shared.stream, ALL), STREAM);
    CHECK_EQUAL(accepted_as(shared.timer, ALL), TIMER);
    CHECK_EQUAL(accepted_as(shared.host, ALL), TASK);
    CHECK(xQueueSelectFromSet(shared.queue, 0) == NULL);
    CHECK_EQUAL(uxQueueMessagesWaiting(shared.queue), 1);
}

CASE(s1_handle_serves_only_as_its_own_kind)
{
    create_objects();
    run_guest(use_as_every_kind);
}

static void invent_handles(void)
{
    const uintptr_t invented[] = {0,
                                  1,
                                  SECURE_RAM,
                                  0xE000ED00u,
                                  0xF0000000u,
                                  UINTPTR_MAX,
                                  (uintptr_t)shared.queue + 1,
                                  (uintptr_t)shared.queue + 4};

    for (size_t i = 0; i < sizeof invented / sizeof *invented; i++)
        CHECK_EQUAL(accepted_as((void *)invented[i], ALL), 0);
}

CASE(s1_invented_handle_is_refused)
{
    create_objects();
    run_guest(invent_handles);
}

static void pointer_is_no_handle(void)
{
    CHECK_EQUAL(accepted_as(shared.pointer, ALL), 0);
}

CASE(s1_copy_of_an_object_is_refused)
{
    static StaticQueue_t original, copy;
    static uint8_t storage[4];

    CHECK(xQueueCreateStatic(1, sizeof storage, storage, &original) != NULL);
    copy = original;
    shared.pointer = &copy;
    run_guest(pointer_is_no_handle);
}

static void all_are_refused(void)
{
    void *handles[] = {shared.queue,  shared.set,   shared.mutex, shared.events,
                       shared.stream, shared.timer, shared.host};

    for (size_t i = 0; i < sizeof handles / sizeof *handles; i++)
        CHECK_EQUAL(accepted_as(handles[i], ALL), 0);
}

CASE(s1_deleted_handle_is_refused)
{
    create_objects();
    CHECK(xTaskCreate(NULL, "never runs", 64, NULL, 0, &shared.host) == pdPASS);
    start_guest(all_are_refused);
    vQueueDelete(shared.queue);
    vQueueDelete(shared.set);
    vSemaphoreDelete(shared.mutex);
    vEventGroupDelete(shared.events);
    vStreamBufferDelete(shared.stream);
    CHECK(xTimerDelete(shared.timer, 0));
    vTaskDelete(shared.host);
    finish_guest();
}

static void wait_for_item(void)
{
    uint32_t item;

    CHECK(!xQueueReceive(shared.queue, &item, portMAX_DELAY));
}

CASE(s1_deletion_ends_a_blocked_call)
{
    create_objects();
    start_guest(wait_for_item);
    vTaskDelay(2);
    vQueueDelete(shared.queue);
    finish_guest();
}

static void pointer_is_a_queue(void)
{
    CHECK_EQUAL(accepted_as(shared.pointer, QUEUE), QUEUE);
}

#if configENABLE_ACCESS_CONTROL_LIST
CASE(s1_handle_that_is_not_granted_is_refused)
{
    start_guest(all_are_refused);
    create_objects();
    finish_guest();
}

CASE(s1_grant_can_be_revoked)
{
    create_objects();
    shared.pointer = shared.queue;
    run_guest(pointer_is_a_queue);
    start_guest(pointer_is_no_handle);
    vRevokeAccessToQueue(guest, shared.queue);
    finish_guest();
}

CASE(s1_grant_does_not_pass_to_the_next_object)
{
    create_objects();
    start_guest(pointer_is_no_handle);
    vQueueDelete(shared.queue);
    shared.pointer = xQueueCreate(4, sizeof(uint32_t));
    CHECK_EQUAL(shared.pointer, shared.queue);
    finish_guest();
}

static void grant_to_itself(void)
{
    vGrantAccessToQueue(NULL, shared.pointer);
    pointer_is_no_handle();
    CHECK(xTaskNotifyGive(xTaskGetCurrentTaskHandle()));
}

CASE(s1_task_may_use_itself_but_not_grant)
{
    shared.pointer = xQueueCreate(4, sizeof(uint32_t));
    run_guest(grant_to_itself);
}

CASE_PRINTING(full_pool_refuses_until_an_object_is_deleted, "too many kernel objects")
{
    EventGroupHandle_t last = NULL, next;
    int created = 1; /* this task */

    for (; (next = xEventGroupCreate()) != NULL; created++)
        last = next;
    CHECK(created >= configPROTECTED_KERNEL_OBJECT_POOL_SIZE);
    vEventGroupDelete(last);
    CHECK(xEventGroupCreate() != NULL);
}
#else
CASE(without_access_lists_no_grant_is_needed)
{
    shared.pointer = xQueueCreate(4, sizeof(uint32_t));
    run_guest(pointer_is_a_queue);
}
#endif

static void pass_bad_buffers(void)
{
    static const uint32_t constant = 5;
    void *bad[] = {NULL,
                   guest_memory.below,
                   (char *)guest_memory.stack - 1,
                   (char *)guest_memory.above - 3,
                   shared.queue,
                   (void *)SECURE_RAM,
                   (void *)0xE000ED08u,
                   (void *)(UINTPTR_MAX - 1)};
    uint32_t item = 0;

    CHECK(xQueueSend(shared.queue, &constant, 0));
    CHECK_EQUAL(xStreamBufferSend(shared.stream, &constant, 4, 0), 4);
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        CHECK(!xQueueSend(shared.queue, bad[i], 0));
        CHECK(!xQueuePeek(shared.queue, bad[i], 0));
        CHECK(!xQueueReceive(shared.queue, bad[i], 0));
        CHECK_EQUAL(xStreamBufferSend(shared.stream, bad[i], 4, 0), 0);
        CHECK_EQUAL(xStreamBufferReceive(shared.stream, bad[i], 4, 0), 0);
    }
    CHECK(!xQueueReceive(shared.queue, (void *)&constant, 0));
    CHECK_EQUAL(xStreamBufferReceive(shared.stream, &item, SIZE_MAX, 0), 0);
    CHECK_EQUAL(xStreamBufferSend(shared.stream, &item, SIZE_MAX, 0), 0);

    CHECK(uxQueueMessagesWaiting(shared.queue) == 1 && xQueueReceive(shared.queue, &item, 0));
    CHECK(item == constant && xStreamBufferBytesAvailable(shared.stream) == 4);
}

CASE(buffer_beyond_the_callers_rights_is_refused)
{
    create_objects();
    run_guest(pass_bad_buffers);
}

static void pass_bad_indices(void)
{
    static const BaseType_t bad[] = {2, 3, -1, -2, INT32_MAX, INT32_MIN, 0x40000000, 0x100};

    vTaskSetThreadLocalStoragePointer(NULL, 1, &shared);
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        UBaseType_t index = (UBaseType_t)bad[i];

        vTaskSetThreadLocalStoragePointer(NULL, bad[i], guest_memory.stack);
        CHECK(pvTaskGetThreadLocalStoragePointer(NULL, bad[i]) == NULL);
        CHECK(!xTaskNotifyIndexed(shared.host, index, 1, eSetBits));
        CHECK(!xTaskNotifyGiveIndexed(shared.host, index));
        CHECK(!xTaskNotifyWaitIndexed(index, 0, 0, NULL, 0));
        CHECK(!xTaskNotifyStateClearIndexed(NULL, index));
        CHECK_EQUAL(ulTaskNotifyTakeIndexed(index, pdTRUE, 0), 0);
        CHECK_EQUAL(ulTaskNotifyValueClearIndexed(NULL, index, UINT32_MAX), 0);
        vStreamBufferSetStreamBufferNotificationIndex(shared.stream, index);
        CHECK_EQUAL(uxStreamBufferGetStreamBufferNotificationIndex(shared.stream), 0);
    }
    CHECK(pvTaskGetThreadLocalStoragePointer(NULL, 0) == NULL);
    CHECK(pvTaskGetThreadLocalStoragePointer(NULL, 1) == &shared);
    CHECK(xTaskNotifyGiveIndexed(shared.host, 1));
}

CASE(s3_index_out_of_range_is_refused)
{
    create_objects();
    run_guest(pass_bad_indices);
    CHECK(ulTaskNotifyTakeIndexed(0, pdTRUE, 0) == 0 && ulTaskNotifyTakeIndexed(1, pdTRUE, 0) == 1);
}
