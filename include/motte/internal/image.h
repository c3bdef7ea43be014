/*
 * Which image is being compiled. The build defines one MOTTE_LAYOUT_* macro, and MOTTE_SECURE_IMAGE
 * for the secure image of a pair. With neither, this is a lone image with its own start-up code.
 */
#ifndef MOTTE_INTERNAL_IMAGE_H
#define MOTTE_INTERNAL_IMAGE_H

#ifndef MOTTE_LAYOUT_NONSECURE_KERNEL
#define MOTTE_LAYOUT_NONSECURE_KERNEL 0
#endif
#ifndef MOTTE_LAYOUT_SECURE_KERNEL
#define MOTTE_LAYOUT_SECURE_KERNEL 0
#endif
#ifndef MOTTE_SECURE_IMAGE
#define MOTTE_SECURE_IMAGE 0
#endif
#ifndef MOTTE_OWN_STARTUP /* the vectors, fault handlers and linker script are Motte's */
#define MOTTE_OWN_STARTUP 0
#endif

/* FreeRTOS's non-secure port does without a secure image if the configuration says so. */
#if !MOTTE_OWN_STARTUP && !MOTTE_SECURE_IMAGE && defined(configENABLE_TRUSTZONE)
#if !configENABLE_TRUSTZONE
#undef MOTTE_LAYOUT_NONSECURE_KERNEL
#define MOTTE_LAYOUT_NONSECURE_KERNEL 0
#elif defined(MOTTE_PORT_WITHOUT_TRUSTZONE)
#error                                                                                             \
    "This FREERTOS_PORT has no secure stacks. Set configENABLE_TRUSTZONE to 0, or use GCC_ARM_CM33_NONSECURE"
#endif
#endif

#define MOTTE_TWO_IMAGES       (MOTTE_LAYOUT_NONSECURE_KERNEL || MOTTE_LAYOUT_SECURE_KERNEL)
#define MOTTE_KERNEL_IS_REMOTE (MOTTE_LAYOUT_SECURE_KERNEL && !MOTTE_SECURE_IMAGE)
#define MOTTE_KERNEL_IS_SECURE (MOTTE_LAYOUT_SECURE_KERNEL && MOTTE_SECURE_IMAGE)

/* Both images read one FreeRTOSConfig.h, but its hooks name functions of the non-secure
 * application, which secure code must not call. */
#if MOTTE_SECURE_IMAGE
#undef configUSE_IDLE_HOOK
#undef configUSE_TICK_HOOK
#undef configUSE_MALLOC_FAILED_HOOK
#undef configUSE_DAEMON_TASK_STARTUP_HOOK
#undef configCHECK_FOR_STACK_OVERFLOW
#undef configUSE_TICKLESS_IDLE
#undef configUSE_POSIX_ERRNO
#undef configUSE_NEWLIB_REENTRANT
#undef configUSE_PICOLIBC_TLS
#undef configUSE_C_RUNTIME_TLS_SUPPORT
#undef configAPPLICATION_ALLOCATED_HEAP
#undef configENABLE_HEAP_PROTECTOR
#undef configSTACK_ALLOCATION_FROM_SEPARATE_HEAP
#undef configTASK_RETURN_ADDRESS
#undef sbSEND_COMPLETED
#undef sbSEND_COMPLETE_FROM_ISR
#undef sbRECEIVE_COMPLETED
#undef sbRECEIVE_COMPLETED_FROM_ISR
#undef FREERTOS_TASKS_C_ADDITIONS_INIT

#undef configKERNEL_PROVIDED_STATIC_MEMORY
#define configKERNEL_PROVIDED_STATIC_MEMORY 1
#if MOTTE_KERNEL_IS_SECURE && !defined(secureconfigTOTAL_HEAP_SIZE) /* it has tasks to serve */
#include <motte_partition.h>
#define secureconfigTOTAL_HEAP_SIZE (MOTTE_SECURE_RAM_SIZE / 8)
#endif
#undef configTOTAL_HEAP_SIZE
#define configTOTAL_HEAP_SIZE        secureconfigTOTAL_HEAP_SIZE
#define configUSE_MALLOC_FAILED_HOOK secureconfigUSE_MALLOC_FAILED_HOOK
#ifdef configASSERT
#undef configASSERT
#define configASSERT(condition)                                                                    \
    if (!(condition)) {                                                                            \
        motte_fatal(MOTTE_ERROR_ASSERTION);                                                        \
    }
#endif
#endif

/* The BASEPRI value that guards this image's kernel data. */
#if MOTTE_SECURE_IMAGE
#define MOTTE_CEILING 0x40u
#else
#define MOTTE_CEILING ((uint32_t)(configMAX_SYSCALL_INTERRUPT_PRIORITY))
#endif

/* Whether kernel calls from this image may come from a caller that the kernel does not trust. */
#define MOTTE_CALLS_TRAP (MOTTE_KERNEL_IS_REMOTE || (configENABLE_MPU && !MOTTE_SECURE_IMAGE))

#endif
