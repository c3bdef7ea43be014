#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <motte/board.h>

#define configCPU_CLOCK_HZ                   SystemCoreClock
#define configTICK_RATE_HZ                   1000
#define configUSE_PREEMPTION                 1
#define configMAX_PRIORITIES                 6
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configMINIMAL_STACK_SIZE             256
#define configMINIMAL_SECURE_STACK_SIZE      2048
#define configTOTAL_HEAP_SIZE                (64 * 1024)
#define INCLUDE_vTaskSuspend                 1

#define secureconfigTOTAL_HEAP_SIZE (16 * 1024)
#define MOTTE_SECURE_POOL_STACKS    5
#define MOTTE_NONSECURE_QUOTA       (96 * 1024)

#endif
