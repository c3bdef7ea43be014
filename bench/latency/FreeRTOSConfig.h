#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <motte/board.h>

/* At ICOUNT=0 a tick is 2,000 instructions, few enough to try every one of them as a phase. */
#define configTICK_RATE_HZ 500000

#define configCPU_CLOCK_HZ                   SystemCoreClock
#define configUSE_PREEMPTION                 1
#define configMAX_PRIORITIES                 4
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configMINIMAL_STACK_SIZE             128
#define configMINIMAL_SECURE_STACK_SIZE      128
#define configTOTAL_HEAP_SIZE                (24 * 1024)
#define configUSE_MUTEXES                    1
#define INCLUDE_vTaskSuspend                 1
#define MOTTE_NONSECURE_QUOTA                (48 * 1024)

#endif
