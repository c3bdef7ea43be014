/* FreeRTOS's heap API. Allocation and release take constant time; see kernel/heap.c. */
#ifndef PORTABLE_H
#define PORTABLE_H

#include "portmacro.h"
#include "mpu_wrappers.h"

MOTTE_BEGIN_C

#define portBYTE_ALIGNMENT_MASK 0x0007

typedef struct HeapRegion {
    uint8_t *pucStartAddress;
    size_t xSizeInBytes;
} HeapRegion_t;

typedef struct xHeapStats {
    size_t xAvailableHeapSpaceInBytes;
    size_t xSizeOfLargestFreeBlockInBytes;
    size_t xSizeOfSmallestFreeBlockInBytes;
    size_t xNumberOfFreeBlocks;
    size_t xMinimumEverFreeBytesRemaining;
    size_t xNumberOfSuccessfulAllocations;
    size_t xNumberOfSuccessfulFrees;
} HeapStats_t;

void *pvPortMalloc(size_t size);
void *pvPortCalloc(size_t count, size_t size);
void vPortFree(void *memory);
size_t xPortGetFreeHeapSize(void);
size_t xPortGetMinimumEverFreeHeapSize(void);
void xPortResetHeapMinimumEverFreeHeapSize(void);
void vPortGetHeapStats(HeapStats_t *stats);
void vPortDefineHeapRegions(const HeapRegion_t *regions);
void vPortInitialiseBlocks(void);
void vPortHeapResetState(void);

#if configSTACK_ALLOCATION_FROM_SEPARATE_HEAP
void *pvPortMallocStack(size_t size);
void vPortFreeStack(void *stack);
#else
#define pvPortMallocStack pvPortMalloc
#define vPortFreeStack    vPortFree
#endif

#if configUSE_MALLOC_FAILED_HOOK
void vApplicationMallocFailedHook(void);
#endif

MOTTE_END_C

#endif
