/* FreeRTOS's heap API on the C library's malloc, in place of heap_3. It keeps no statistics. */
#include <stdlib.h>

#include "FreeRTOS.h"
#include "task.h"

#if !configUSE_MALLOC_FAILED_HOOK
#define vApplicationMallocFailedHook() (void)0
#endif

void *pvPortMalloc(size_t size)
{
    vTaskSuspendAll();
    void *memory = malloc(size);
    MOTTE_TRACE(MALLOC, (memory, size));
    (void)xTaskResumeAll();

    if (memory == NULL)
        vApplicationMallocFailedHook();
    return memory;
}

void vPortFree(void *memory)
{
    vTaskSuspendAll();
    MOTTE_TRACE(FREE, (memory, 0));
    free(memory);
    (void)xTaskResumeAll();
}

void vPortHeapResetState(void) {}
