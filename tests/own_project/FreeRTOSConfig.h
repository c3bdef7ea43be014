#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#ifndef configENABLE_TRUSTZONE
#define configENABLE_TRUSTZONE 0
#endif
#define configENABLE_FPU                     1
#define configCPU_CLOCK_HZ                   20000000
#define configTICK_RATE_HZ                   1000
#define configUSE_PREEMPTION                 1
#define configMAX_PRIORITIES                 4
#define configMINIMAL_STACK_SIZE             256
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40
#define configTOTAL_HEAP_SIZE                (32 * 1024)

/* As Arm's configuration does, for a handler of the project's own that calls the kernel's. */
#ifdef WRAP_SYSTICK
#define SysTick_Handler xPortSysTickHandler
#endif

#endif
