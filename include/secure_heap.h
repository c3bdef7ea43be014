/* FreeRTOS's heap for secure code: secureconfigTOTAL_HEAP_SIZE bytes of secure memory. */
#ifndef SECURE_HEAP_H
#define SECURE_HEAP_H

#include "motte/internal/compiler.h"

MOTTE_BEGIN_C

void *pvPortMalloc(size_t size);
void vPortFree(void *memory);
size_t xPortGetFreeHeapSize(void);
size_t xPortGetMinimumEverFreeHeapSize(void);

MOTTE_END_C

#endif
