#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <assert.h>
#include <stdint.h>

extern uint32_t SystemCoreClock;

#define configENABLE_TRUSTZONE 1
#define configENABLE_MPU       1
#define configENABLE_FPU       1

#define configCPU_CLOCK_HZ                   SystemCoreClock
#define configTICK_RATE_HZ                   1000
#define configUSE_PREEMPTION                 1
#define configMAX_PRIORITIES                 5
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configMINIMAL_STACK_SIZE             128
#define configMINIMAL_SECURE_STACK_SIZE      1536 /* bytes; the entry functions use printf */
#define configTOTAL_HEAP_SIZE                (16 * 1024)

#define INCLUDE_vTaskDelay      1
#define INCLUDE_xTaskDelayUntil 1

#define configASSERT(condition) assert(condition)

#endif
