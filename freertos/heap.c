/*
 * FreeRTOS's heap API on kernel/heap.c, in place of heap_1, 2, 4 and 5. The memory is ucHeap,
 * unless vPortDefineHeapRegions comes first. The functions are weak, so a project may bring its own
 * heap.
 */
#include <string.h>

#include "kernel/heap.h"

#define WEAK __attribute__((weak))

#if !configUSE_MALLOC_FAILED_HOOK
#define vApplicationMallocFailedHook() (void)0
#endif
#if configENABLE_HEAP_PROTECTOR
void vApplicationGetRandomHeapCanary(portPOINTER_SIZE_TYPE *canary);
#else
#define vApplicationGetRandomHeapCanary(canary) (void)(canary)
#endif
#if !configENABLE_HEAP_PROTECTOR || !defined(configVALIDATE_HEAP_BLOCK_POINTER)
#undef configVALIDATE_HEAP_BLOCK_POINTER
#define configVALIDATE_HEAP_BLOCK_POINTER(block) (void)0
#endif

#if !defined(configTOTAL_HEAP_SIZE) || defined(MOTTE_HEAP_REGIONS_ONLY)
#define DEFAULT_AREA NULL
#define DEFAULT_SIZE 0
#else
#define DEFAULT_AREA ucHeap
#define DEFAULT_SIZE (configTOTAL_HEAP_SIZE)
#if configAPPLICATION_ALLOCATED_HEAP
extern uint8_t ucHeap[configTOTAL_HEAP_SIZE];
#else
static uint8_t ucHeap[configTOTAL_HEAP_SIZE] __attribute__((aligned(portBYTE_ALIGNMENT)));
#endif
#endif

static struct motte_heap heap;
static bool has_memory;
static uintptr_t lowest, highest; /* kept only for the protector */

static void add_area(void *area, size_t size)
{
    if (MOTTE_HEAP_GUARD) {
        if (!has_memory) {
            portPOINTER_SIZE_TYPE canary = 0;

            vApplicationGetRandomHeapCanary(&canary);
            heap.key[0] = canary | 1; /* odd, so that no link scrambles to null */
            lowest = (uintptr_t)area;
        }
        lowest = configMIN(lowest, (uintptr_t)area);
        highest = configMAX(highest, (uintptr_t)area + size);
    }
    has_memory = true;
    motte_heap_add(&heap, area, size);
}

/* An empty heap fails its first request, so the fast path need not ask whether it is set up. */
static void ensure_memory(void)
{
    motte_key_t key = arch_lock();

    if (!has_memory)
        add_area(DEFAULT_AREA, DEFAULT_SIZE);
    arch_unlock_lazily(key);
}

WEAK void vPortDefineHeapRegions(const HeapRegion_t *regions)
{
    for (; regions->xSizeInBytes > 0; regions++)
        add_area(regions->pucStartAddress, regions->xSizeInBytes);
}

static MOTTE_OUT_OF_LINE void *allocate_again(size_t size)
{
    ensure_memory();
    void *memory = motte_heap_allocate(&heap, size);

    if (memory == NULL)
        vApplicationMallocFailedHook();
    return memory;
}

WEAK void *pvPortMalloc(size_t size)
{
    void *memory = motte_heap_allocate(&heap, size);

    if (MOTTE_UNLIKELY(memory == NULL))
        memory = allocate_again(size);
    MOTTE_TRACE(MALLOC, (memory, memory != NULL ? motte_heap_block_size(memory) : size));
    return memory;
}

WEAK void vPortFree(void *memory)
{
    if (memory == NULL)
        return;
    configVALIDATE_HEAP_BLOCK_POINTER(memory);
    if (MOTTE_HEAP_GUARD && ((uintptr_t)memory < lowest || (uintptr_t)memory >= highest))
        motte_fatal(MOTTE_ERROR_HEAP_CORRUPT);
    if (configHEAP_CLEAR_MEMORY_ON_FREE)
        memset(memory, 0, motte_heap_usable_size(memory));
    MOTTE_TRACE(FREE, (memory, motte_heap_block_size(memory)));
    motte_heap_release(&heap, memory);
}

WEAK void *pvPortCalloc(size_t count, size_t size)
{
    size_t total;
    void *memory = __builtin_mul_overflow(count, size, &total) ? NULL : pvPortMalloc(total);

    return memory != NULL ? memset(memory, 0, total) : NULL;
}

WEAK size_t xPortGetFreeHeapSize(void)
{
    ensure_memory();
    return heap.free_bytes;
}

WEAK size_t xPortGetMinimumEverFreeHeapSize(void)
{
    ensure_memory();
    return heap.least_free_bytes;
}

WEAK void xPortResetHeapMinimumEverFreeHeapSize(void)
{
    motte_key_t key = arch_lock();

    heap.least_free_bytes = heap.free_bytes;
    arch_unlock_lazily(key);
}

/* The survey takes as long as there are holes, so it holds the scheduler rather than mask
 * interrupts. The secure image has callers that no hold stops. */
WEAK void vPortGetHeapStats(HeapStats_t *stats)
{
    ensure_memory();
#if MOTTE_SECURE_IMAGE
    motte_key_t key = arch_lock();
#else
    vTaskSuspendAll();
#endif
    struct motte_heap_survey survey = motte_heap_survey(&heap);

    *stats = (HeapStats_t){heap.free_bytes,       survey.largest,   survey.smallest, survey.blocks,
                           heap.least_free_bytes, heap.allocations, heap.releases};
#if MOTTE_SECURE_IMAGE
    arch_unlock_lazily(key);
#else
    (void)xTaskResumeAll();
#endif
}

WEAK void vPortHeapResetState(void)
{
    heap = (struct motte_heap){0};
    has_memory = false;
    highest = 0;
}

WEAK void vPortInitialiseBlocks(void)
{
    ensure_memory();
}
