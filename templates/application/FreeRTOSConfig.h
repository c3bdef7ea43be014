#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <motte/board.h>

#define configCPU_CLOCK_HZ                   SystemCoreClock
#define configTICK_RATE_HZ                   1000
#define configUSE_PREEMPTION                 1
#define configMAX_PRIORITIES                 4
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configMINIMAL_STACK_SIZE             128
#define configTOTAL_HEAP_SIZE                (8 * 1024)
#define INCLUDE_vTaskDelay                   1

#endif
