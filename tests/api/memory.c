/* Static objects, the heap, and sizes that are wrong or do not fit. */
#include "fixture.h"

static void never_runs(void *unused)
{
    (void)unused;
    CHECK(!"this task ran");
}

static void never_fires(TimerHandle_t timer)
{
    never_runs(timer);
}

CASE_IN_MAIN(static_handle_is_its_buffer_and_the_buffers_can_be_asked_for)
{
    static StaticQueue_t queue, semaphore, *got_queue;
    static StaticEventGroup_t events, *got_events;
    static StaticStreamBuffer_t stream, *got_stream;
    static StaticTimer_t timer, *got_timer;
    static StaticTask_t task, *got_task;
    static StackType_t stack[64], *got_stack;
    static uint8_t items[4], bytes[32], *got;

    CHECK(xQueueCreateStatic(4, 1, items, &queue) == (void *)&queue);
    CHECK(xQueueGetStaticBuffers((void *)&queue, &got, &got_queue));
    CHECK(got == items && got_queue == &queue);
    CHECK(xSemaphoreCreateMutexStatic(&semaphore) == (void *)&semaphore);
    CHECK(xSemaphoreGetStaticBuffer((void *)&semaphore, &got_queue) && got_queue == &semaphore);
    CHECK(xEventGroupCreateStatic(&events) == (void *)&events);
    CHECK(xEventGroupGetStaticBuffer((void *)&events, &got_events) && got_events == &events);
    CHECK(xMessageBufferCreateStatic(sizeof bytes, bytes, &stream) == (void *)&stream);
    CHECK(xMessageBufferGetStaticBuffers((void *)&stream, &got, &got_stream));
    CHECK(got == bytes && got_stream == &stream);
    CHECK(xTimerCreateStatic("", 1, pdFALSE, NULL, never_fires, &timer) == (void *)&timer);
    CHECK(xTimerGetStaticBuffer((void *)&timer, &got_timer) && got_timer == &timer);
    CHECK(xTaskCreateStatic(never_runs, "", 64, NULL, portPRIVILEGE_BIT, stack, &task) ==
          (void *)&task);
    CHECK(xTaskGetStaticBuffers((void *)&task, &got_stack, &got_task));
    CHECK(got_stack == stack && got_task == &task);

    CHECK(!xQueueGetStaticBuffers(xQueueCreate(1, 1), &got, &got_queue));
    CHECK(!xEventGroupGetStaticBuffer(xEventGroupCreate(), &got_events));
    CHECK(!xStreamBufferGetStaticBuffers(xStreamBufferCreate(8, 1), &got, &got_stream));
    CHECK(!xTimerGetStaticBuffer(xTimerCreate("", 1, pdFALSE, NULL, never_fires), &got_timer));
    CHECK(!xTaskGetStaticBuffers(spawn(never_runs, NULL, 0), &got_stack, &got_task));
}

CASE(static_creation_refuses_missing_buffers_and_bad_sizes)
{
    static StaticQueue_t queue;
    static StaticStreamBuffer_t stream;
    static StaticTask_t task;
    static StackType_t stack[64];
    static uint8_t bytes[16];

    CHECK(!xQueueCreateStatic(1, 1, bytes, NULL) && !xQueueCreateStatic(1, 1, NULL, &queue));
    CHECK(!xQueueCreateStatic(SIZE_MAX / 2 + 2, 2, bytes, &queue));
    CHECK(!xQueueCreateSetStatic(1, bytes, NULL) && !xQueueCreateSetStatic(0, bytes, &queue));
    CHECK(!xSemaphoreCreateBinaryStatic(NULL) && !xSemaphoreCreateCountingStatic(1, 0, NULL));
    CHECK(!xSemaphoreCreateMutexStatic(NULL) && !xSemaphoreCreateRecursiveMutexStatic(NULL));
    CHECK(!xEventGroupCreateStatic(NULL));
    CHECK(!xTimerCreateStatic("", 1, pdFALSE, NULL, never_fires, NULL));
    CHECK(!xStreamBufferCreateStatic(16, 1, NULL, &stream));
    CHECK(!xStreamBufferCreateStatic(16, 1, bytes, NULL));
    CHECK(!xStreamBufferCreateStatic(16, 17, bytes, &stream));
    CHECK(!xMessageBufferCreateStatic(HEADER, bytes, &stream));
    CHECK(!xTaskCreateStatic(never_runs, "", 64, NULL, TOP, NULL, &task));
    CHECK(!xTaskCreateStatic(never_runs, "", 64, NULL, TOP, stack, NULL));
    CHECK(!xTaskCreateStatic(never_runs, "", 4, NULL, TOP | portPRIVILEGE_BIT, stack, &task));
}

#if TEST_LIBC_HEAP
CASE(malloc_failure_calls_the_hook)
{
    vPortHeapResetState();
    CHECK(pvPortMalloc(SIZE_MAX / 2) == NULL && hooks.failed_allocations == 1);
}
#else
static HeapStats_t stats(void)
{
    HeapStats_t now;

    vPortGetHeapStats(&now);
    return now;
}

CASE(heap_hands_out_aligned_memory_and_keeps_count)
{
    xPortResetHeapMinimumEverFreeHeapSize();
    HeapStats_t before = stats();
    uint8_t *blocks[5];

    for (size_t i = 0; i < 5; i++) {
        blocks[i] = pvPortMalloc(99 + i);
        CHECK(blocks[i] != NULL && ((uintptr_t)blocks[i] & portBYTE_ALIGNMENT_MASK) == 0);
        memset(blocks[i], 0xFF, 99 + i);
    }
    size_t least = xPortGetFreeHeapSize();
    CHECK(least < before.xAvailableHeapSpaceInBytes - 500);
    vPortFree(blocks[1]);
    vPortFree(blocks[3]);
    vPortFree(NULL);
    CHECK_EQUAL(stats().xNumberOfFreeBlocks, before.xNumberOfFreeBlocks + 2);
    CHECK(stats().xSizeOfSmallestFreeBlockInBytes < 128);

    uint8_t *zeroed = pvPortCalloc(10, 10);
    for (size_t i = 0; i < 100; i++)
        CHECK_EQUAL(zeroed[i], 0);
    vPortFree(zeroed);
    for (size_t i = 0; i < 5; i += 2)
        vPortFree(blocks[i]);

    HeapStats_t after = stats();
    before.xMinimumEverFreeBytesRemaining = least;
    before.xNumberOfSuccessfulAllocations += 6;
    before.xNumberOfSuccessfulFrees += 6;
    CHECK(memcmp(&before, &after, sizeof after) == 0);
    CHECK_EQUAL(xPortGetMinimumEverFreeHeapSize(), least);
}

CASE(deleting_gives_back_all_that_creating_took)
{
    size_t available = xPortGetFreeHeapSize();

    vQueueDelete(xQueueCreate(5, 7));
    vQueueDelete(xQueueCreateSet(5));
    vSemaphoreDelete(xSemaphoreCreateRecursiveMutex());
    vEventGroupDelete(xEventGroupCreate());
    vStreamBufferDelete(xStreamBufferCreate(100, 0));
    vTaskDelete(spawn(never_runs, NULL, LOW));
    CHECK(xTimerDelete(xTimerCreate("", 1, pdFALSE, NULL, never_fires), 0));
    taskYIELD();
    CHECK_EQUAL(xPortGetFreeHeapSize(), available);
}

CASE(o1_sizes_that_wrap_or_make_no_sense_are_refused)
{
    size_t available = xPortGetFreeHeapSize();
    TaskHandle_t task = NULL;

    for (size_t less = 0; less < 160; less++) {
        CHECK(!pvPortMalloc(SIZE_MAX - less) && !pvPortMalloc(INT32_MAX - less));
        CHECK(!xQueueCreate(1, SIZE_MAX - less) && !xStreamBufferCreate(SIZE_MAX - less, 1));
        CHECK(!xMessageBufferCreate(SIZE_MAX - less));
        CHECK(xTaskCreate(never_runs, "", (uint32_t)(0x40000050 - less), NULL, TOP, &task) ==
              errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY);
    }
    CHECK(!pvPortMalloc(0) && !pvPortCalloc(SIZE_MAX / 2 + 2, 2));
    CHECK(!xQueueCreate(SIZE_MAX / 2 + 2, 2) && !xQueueCreateSet(SIZE_MAX / sizeof(void *) + 2));
    CHECK(!xQueueCreate(0, 4) && !xSemaphoreCreateCounting(0, 0) &&
          !xSemaphoreCreateCounting(1, 2));
    CHECK(!xStreamBufferCreate(0, 0) && !xStreamBufferCreate(4, 5) &&
          !xMessageBufferCreate(HEADER));
    CHECK(!xTimerCreate("", 0, pdFALSE, NULL, never_fires));
    CHECK(xTaskCreate(never_runs, "", 0, NULL, TOP, &task) != pdPASS);
    CHECK(task == NULL && xPortGetFreeHeapSize() == available);
}

CASE(o2_exhausted_heap_fails_cleanly_and_recovers)
{
    size_t available = xPortGetFreeHeapSize();
    void **chain = NULL, **block;

    for (size_t size = 4096; size >= sizeof block; size /= 2) {
        for (; (block = pvPortMalloc(size)) != NULL; chain = block)
            *block = chain;
    }
    HeapStats_t empty = stats();
    CHECK(empty.xAvailableHeapSpaceInBytes == 0 && empty.xMinimumEverFreeBytesRemaining == 0);
    CHECK(empty.xNumberOfFreeBlocks == 0 && empty.xSizeOfLargestFreeBlockInBytes == 0);

    hooks.failed_allocations = 0;
    CHECK(!xQueueCreate(1, 1) && !xQueueCreateSet(1) && !xSemaphoreCreateBinary());
    CHECK(!xSemaphoreCreateCounting(1, 1) && !xSemaphoreCreateMutex() && !xEventGroupCreate());
    CHECK(!xStreamBufferCreate(8, 1) && !xTimerCreate("", 1, pdFALSE, NULL, never_fires));
    CHECK(xTaskCreate(never_runs, "", 64, NULL, TOP, NULL) != pdPASS);
    CHECK_EQUAL(hooks.failed_allocations, configUSE_MALLOC_FAILED_HOOK ? 9 : 0);
#if configUSE_TRACE_FACILITY
    char text[200];
    vTaskListTasks(text, sizeof text);
    CHECK(strstr(text, "IDLE") != NULL);
#endif

    for (; chain != NULL; chain = block) {
        block = *chain;
        vPortFree(chain);
    }
    CHECK_EQUAL(xPortGetFreeHeapSize(), available);
}

CASE_IN_MAIN(heap_starts_again_after_a_reset)
{
    vPortHeapResetState();
    vPortInitialiseBlocks();
    size_t available = xPortGetFreeHeapSize();
    CHECK(available > configTOTAL_HEAP_SIZE - 64 && available <= configTOTAL_HEAP_SIZE);
    CHECK(pvPortMalloc(100) != NULL);
    vPortHeapResetState();
    CHECK_EQUAL(xPortGetFreeHeapSize(), available);
}

CASE_IN_MAIN(heap_regions_may_come_in_any_order_and_never_merge)
{
    static _Alignas(8) uint8_t memory[3000];
    const HeapRegion_t regions[] = {{memory + 1001, 1990}, {memory, 1000}, {memory + 2995, 5}, {0}};

    vPortHeapResetState();
    vPortDefineHeapRegions(regions);
    CHECK(stats().xNumberOfFreeBlocks == 2 && pvPortMalloc(2000) == NULL);
    uint8_t *large = pvPortMalloc(1900), *small = pvPortMalloc(900);
    CHECK(large > memory + 1001 && large + 1900 <= memory + 2991);
    CHECK(small > memory && small + 900 <= memory + 1000);
    vPortFree(large);
    vPortFree(small);
    CHECK_EQUAL(stats().xNumberOfFreeBlocks, 2);
}

#if !MOTTE_LAYOUT_SECURE_KERNEL
FAULTING_CASE(freeing_twice_is_fatal, "heap is corrupt")
{
    void *block = pvPortMalloc(40);

    vPortFree(block);
    vPortFree(block);
}
#endif
#endif

#if TEST_OWN_HEAP
_Alignas(8) uint8_t ucHeap[configTOTAL_HEAP_SIZE];

void vApplicationGetRandomHeapCanary(portPOINTER_SIZE_TYPE *canary)
{
    hooks.canaries++;
    *canary = 0x5EC2E7A4;
}

void test_validate_block(const void *block)
{
    hooks.validations += block != NULL;
}

void *pvPortMallocStack(size_t size)
{
    void *stack = pvPortMalloc(size);

    hooks.stacks += stack != NULL;
    return stack;
}

void vPortFreeStack(void *stack)
{
    hooks.stacks--;
    vPortFree(stack);
}

CASE(heap_uses_the_applications_memory_and_hooks)
{
    uint32_t stacks = hooks.stacks, validations = hooks.validations;
    uint8_t *block = memset(pvPortMalloc(64), 0xFF, 64);

    CHECK(block > ucHeap && block < ucHeap + sizeof ucHeap && hooks.canaries == 1);
    vPortFree(block);
    CHECK_EQUAL(hooks.validations, validations + 1);
    for (size_t i = 2 * sizeof(void *); i < 64; i++) /* past the links of a free block */
        CHECK_EQUAL(block[i], 0);

    TaskHandle_t task = spawn(never_runs, NULL, LOW);
    CHECK_EQUAL(hooks.stacks, stacks + 1);
    vTaskDelete(task);
    CHECK_EQUAL(hooks.stacks, stacks);
}

FAULTING_CASE(protector_catches_a_foreign_pointer, "heap is corrupt")
{
    vPortFree(&the.log[32]);
}

FAULTING_CASE(protector_catches_a_forged_link, "heap is corrupt")
{
    void **block = pvPortMalloc(64);

    CHECK(pvPortMalloc(64) != NULL);
    vPortFree(block);
    block[1] = &the;
    CHECK(pvPortMalloc(64) == NULL);
}
#endif
