#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#include <stdint.h>

__attribute__((noreturn)) void test_fail(const char *file, int line, const char *what);

#define configCPU_CLOCK_HZ       20000000
#define configTICK_RATE_HZ       1000
#define configUSE_PREEMPTION     1
#define configMAX_PRIORITIES     5
#define configMINIMAL_STACK_SIZE 256
#define configTOTAL_HEAP_SIZE    (96 * 1024)
#define INCLUDE_vTaskSuspend     1
#define configASSERT(condition)  ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, #condition))

/* Level 1 of 8, which PRIS merges with level 0 on a chip that has only three bits. */
#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x20
#if !MOTTE_SECURE_IMAGE &&                                                                         \
    !defined(MOTTE_PRIORITY_MASK) /* some files have read the default by now */
#define MOTTE_PRIORITY_MASK priority_mask
#endif
extern uint8_t priority_mask;

#if !MOTTE_LAYOUT_SECURE_KERNEL
#define configUSE_TICKLESS_IDLE           1
#define configPRE_SLEEP_PROCESSING(ticks) before_sleep(&(ticks))
void before_sleep(uint32_t *ticks);
#endif

/* Timer 0 counts down from the top. One build serves for this and for the shared streams. */
#define FREE_RUNNING() (~*(volatile uint32_t *)0x40000004u)
#ifdef WITH_REFERENCE
#define MOTTE_TICK_REFERENCE() FREE_RUNNING()
#else
#if __has_include(<picolibc.h>)
#define configUSE_PICOLIBC_TLS 1
#else
#define configUSE_NEWLIB_REENTRANT 1
#endif
#endif

#endif
