#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <motte/board.h>

#define configENABLE_MPU 1

#define configCPU_CLOCK_HZ                   SystemCoreClock
#define configTICK_RATE_HZ                   1000
#define configUSE_PREEMPTION                 1
#define configMAX_PRIORITIES                 4
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configMINIMAL_STACK_SIZE             256
#define configMINIMAL_SECURE_STACK_SIZE      1024
#define configTOTAL_HEAP_SIZE                (24 * 1024)

#define INCLUDE_vTaskDelay   1
#define INCLUDE_vTaskDelete  1
#define INCLUDE_vTaskSuspend 1

#endif
