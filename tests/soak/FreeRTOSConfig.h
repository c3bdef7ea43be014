#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#define configCPU_CLOCK_HZ                   20000000
#define configTICK_RATE_HZ                   1000
#define configUSE_PREEMPTION                 1
#define configMAX_PRIORITIES                 8
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configMINIMAL_STACK_SIZE             256
#define configTOTAL_HEAP_SIZE                (512 * 1024)
#define configINITIAL_TICK_COUNT             (0xFFFFFFFFu - 5000)
#define configUSE_MUTEXES                    1
#define configUSE_TIMERS                     1
#define configTIMER_TASK_PRIORITY            6
#define configTIMER_QUEUE_LENGTH             8
#define configTIMER_TASK_STACK_DEPTH         256
#define INCLUDE_vTaskSuspend                 1

#define MOTTE_IDLE_SLEEPS        1
#define MOTTE_SECURE_POOL_STACKS 32

#endif
