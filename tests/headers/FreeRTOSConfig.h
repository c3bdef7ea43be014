/* Only what is required, written as projects write it. The tests add switches on the
 * command line. */
#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <stdint.h>

extern uint32_t SystemCoreClock;

#define configCPU_CLOCK_HZ       (SystemCoreClock)
#define configTICK_RATE_HZ       ((TickType_t)1000)
#define configMAX_PRIORITIES     (56)
#define configMINIMAL_STACK_SIZE ((unsigned short)128)
#define configTOTAL_HEAP_SIZE    ((size_t)8192)
#ifndef WITHOUT_PREEMPTION
#define configUSE_PREEMPTION 1
#endif
#ifndef WITHOUT_CEILING
#define configMAX_SYSCALL_INTERRUPT_PRIORITY (2 << (8 - 3))
#endif

#endif
