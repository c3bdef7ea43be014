#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#define configCPU_CLOCK_HZ                   20000000
#define configTICK_RATE_HZ                   1000
#define configMAX_PRIORITIES                 5
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configMINIMAL_STACK_SIZE             128
#define configTOTAL_HEAP_SIZE                (16 * 1024)
#define configINITIAL_TICK_COUNT             (0u - 1000u)
#define configUSE_IDLE_HOOK                  1
#define INCLUDE_vTaskSuspend                 1
#define MOTTE_TIMEOUT_SLOTS_LOG2             2 /* so that deadlines share slots */
#ifndef configUSE_PREEMPTION
#define configUSE_PREEMPTION 1
#endif

void driver_saw_switch(void);
#define traceTASK_SWITCHED_IN() driver_saw_switch()

#endif
