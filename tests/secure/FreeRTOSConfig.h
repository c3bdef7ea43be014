#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <motte/board.h>

#define configCPU_CLOCK_HZ                   SystemCoreClock
#define configTICK_RATE_HZ                   1000
#define configUSE_PREEMPTION                 1
#define configUSE_TICK_HOOK                  1
#define configMAX_PRIORITIES                 6
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configMINIMAL_STACK_SIZE             256
#define configTOTAL_HEAP_SIZE                (64 * 1024)
#define configSUPPORT_STATIC_ALLOCATION      1
#define configKERNEL_PROVIDED_STATIC_MEMORY  1
#define INCLUDE_vTaskSuspend                 1

#define secureconfigTOTAL_HEAP_SIZE     4096
#define secureconfigMAX_SECURE_CONTEXTS 4
#define MOTTE_SECURE_POOL_STACKS        3

#endif
