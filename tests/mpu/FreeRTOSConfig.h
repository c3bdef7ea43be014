/* There is no configASSERT: no check of an untrusted caller may depend on it. */
#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#define configENABLE_MPU                        1
#define configCPU_CLOCK_HZ                      20000000
#define configTICK_RATE_HZ                      1000
#define configUSE_PREEMPTION                    1
#define configMAX_PRIORITIES                    5
#define configMINIMAL_STACK_SIZE                256
#define configMAX_SYSCALL_INTERRUPT_PRIORITY    0x40
#define configTOTAL_HEAP_SIZE                   (96 * 1024)
#define configSUPPORT_STATIC_ALLOCATION         1
#define configKERNEL_PROVIDED_STATIC_MEMORY     1
#define configUSE_MUTEXES                       1
#define configUSE_RECURSIVE_MUTEXES             1
#define configUSE_COUNTING_SEMAPHORES           1
#define configUSE_QUEUE_SETS                    1
#define configUSE_APPLICATION_TASK_TAG          1
#define configNUM_THREAD_LOCAL_STORAGE_POINTERS 2
#define configTASK_NOTIFICATION_ARRAY_ENTRIES   2
#define configUSE_TIMERS                        1
#define configTIMER_TASK_PRIORITY               4
#define configTIMER_QUEUE_LENGTH                4
#define configTIMER_TASK_STACK_DEPTH            256
#define INCLUDE_vTaskSuspend                    1
#define INCLUDE_xTaskAbortDelay                 1

#endif
