#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <motte/board.h>

#define configCPU_CLOCK_HZ                   SystemCoreClock
#define configTICK_RATE_HZ                   1000
#define configUSE_PREEMPTION                 1
#define configMAX_PRIORITIES                 4
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configMINIMAL_STACK_SIZE             256
#define configTOTAL_HEAP_SIZE                (64 * 1024)
#define configUSE_MUTEXES                    1
#define configQUEUE_REGISTRY_SIZE            2
#define INCLUDE_vTaskDelay                   1
#define INCLUDE_vTaskSuspend                 1
#define INCLUDE_uxTaskGetStackHighWaterMark  1

#define configPROTECTED_KERNEL_OBJECT_POOL_SIZE 32

#endif
