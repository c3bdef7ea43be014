#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#ifndef configMAX_PRIORITIES
#define configMAX_PRIORITIES 5
#endif

#define configCPU_CLOCK_HZ                   20000000
#define configTICK_RATE_HZ                   1000
#define configUSE_PREEMPTION                 1
#define configMINIMAL_STACK_SIZE             256
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configTOTAL_HEAP_SIZE                (256 * 1024)
#define configUSE_TRACE_FACILITY             1
#define INCLUDE_vTaskSuspend                 1

#endif
