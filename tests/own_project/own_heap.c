/* A heap that FREERTOS_HEAP names by its path. It never frees. */
#include "FreeRTOS.h"

uint64_t own_heap[4096];

void *pvPortMalloc(size_t size)
{
    static size_t used;
    void *memory = &own_heap[used];

    used += (size + 7) / 8;
    return used <= sizeof own_heap / 8 ? memory : NULL;
}

void vPortFree(void *memory)
{
    (void)memory;
}
