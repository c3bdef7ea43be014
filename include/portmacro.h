/* FreeRTOS's port layer for Armv8-M. */
#ifndef PORTMACRO_H
#define PORTMACRO_H

#include "motte/internal/calls.h"
#include "motte/internal/cpu.h"

MOTTE_BEGIN_C

#define portCHAR       char
#define portFLOAT      float
#define portDOUBLE     double
#define portLONG       long
#define portSHORT      short
#define portSTACK_TYPE uint32_t
#define portBASE_TYPE  long

typedef portSTACK_TYPE StackType_t;
typedef long BaseType_t;
typedef unsigned long UBaseType_t;
typedef uint32_t TickType_t;

#define portMAX_DELAY                   ((TickType_t)0xffffffffUL)
#define portTICK_PERIOD_MS              ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_TYPE_IS_ATOMIC         1
#define portBYTE_ALIGNMENT              8
#define portSTACK_GROWTH                (-1)
#define portHAS_ARMV8M_MAIN_EXTENSION   1
#define portHAS_STACK_OVERFLOW_CHECKING 1
#ifdef __ARM_FEATURE_MVE
#define portARCH_NAME            "Cortex-M55"
#define portARMV8M_MINOR_VERSION 1
#else
#define portARCH_NAME            "Cortex-M33"
#define portARMV8M_MINOR_VERSION 0
#endif

#define portINLINE       __inline
#define portDONT_DISCARD __attribute__((used))
#ifndef portFORCE_INLINE
#define portFORCE_INLINE inline __attribute__((always_inline))
#endif
#define portNOP()            __asm__ volatile("nop")
#define portMEMORY_BARRIER() __asm__ volatile("" ::: "memory")

#define portTASK_FUNCTION_PROTO(function, parameters) void function(void *parameters)
#define portTASK_FUNCTION(function, parameters)       void function(void *parameters)

#define portNVIC_INT_CTRL_REG  (*((volatile uint32_t *)0xe000ed04))
#define portNVIC_PENDSVSET_BIT (1UL << 28UL)

/* ---- Switching ---- */

MOTTE_API void vPortYield(void)
{
    MOTTE_CALL(yield)();
}

#define portYIELD()            vPortYield()
#define portYIELD_WITHIN_API() vPortYield()
#define portYIELD_FROM_ISR(x)  portEND_SWITCHING_ISR(x)
#define portEND_SWITCHING_ISR(switch_required)                                                     \
    do {                                                                                           \
        if (switch_required) {                                                                     \
            MOTTE_TRACE(ISR_EXIT_TO_SCHEDULER, ());                                                \
            MOTTE_CALL(yield_isr)();                                                               \
        } else {                                                                                   \
            MOTTE_TRACE(ISR_EXIT, ());                                                             \
        }                                                                                          \
    } while (0)

/* ---- Interrupts ---- */

void vPortEnterCritical(void);
void vPortExitCritical(void);
void motte_enable_interrupts(void);
void motte_check_interrupt_priority(void);

MOTTE_API uint32_t ulSetInterruptMask(void)
{
    return motte_cpu_mask(MOTTE_CEILING);
}

MOTTE_API void vClearInterruptMask(uint32_t mask)
{
    motte_cpu_unmask(mask);
}

MOTTE_API BaseType_t xPortIsInsideInterrupt(void)
{
    return motte_cpu_exception() != 0;
}

#define portENTER_CRITICAL()                    vPortEnterCritical()
#define portEXIT_CRITICAL()                     vPortExitCritical()
#define portDISABLE_INTERRUPTS()                ((void)ulSetInterruptMask())
#define portENABLE_INTERRUPTS()                 motte_enable_interrupts()
#define portSET_INTERRUPT_MASK()                ulSetInterruptMask()
#define portCLEAR_INTERRUPT_MASK(mask)          vClearInterruptMask(mask)
#define portSET_INTERRUPT_MASK_FROM_ISR()       ulSetInterruptMask()
#define portCLEAR_INTERRUPT_MASK_FROM_ISR(mask) vClearInterruptMask(mask)

/* A secure kernel holds off every non-secure interrupt, so there any priority may call it. */
#if configASSERT_DEFINED && !MOTTE_KERNEL_IS_REMOTE
#define portASSERT_IF_INTERRUPT_PRIORITY_INVALID() motte_check_interrupt_priority()
#else
#define portASSERT_IF_INTERRUPT_PRIORITY_INVALID()
#endif

void vPortSetupTimerInterrupt(void);
#if configUSE_TICKLESS_IDLE && !defined(portSUPPRESS_TICKS_AND_SLEEP)
void vPortSuppressTicksAndSleep(TickType_t expected_idle_time);
#define portSUPPRESS_TICKS_AND_SLEEP(ticks) vPortSuppressTicksAndSleep(ticks)
#endif

/* ---- TrustZone ---- */

/* Gives the calling task a secure stack of its own, of `size` bytes. If that fails, the console
 * says so and the task goes on borrowing from the pool. */
MOTTE_API void vPortAllocateSecureContext(uint32_t size)
{
    if (MOTTE_TWO_IMAGES && !MOTTE_SECURE_IMAGE)
        (void)MOTTE_CALL(secure_stack_claim)(size);
}

#define portALLOCATE_SECURE_CONTEXT(size) vPortAllocateSecureContext(size)

/* ---- MPU ---- */

#define portTOTAL_NUM_REGIONS         (portNUM_CONFIGURABLE_REGIONS + 1) /* and the stack */
#define portNUM_CONFIGURABLE_REGIONS  (configTOTAL_MPU_REGIONS - 5)
#define portFIRST_CONFIGURABLE_REGION 5UL
#define portLAST_CONFIGURABLE_REGION  (configTOTAL_MPU_REGIONS - 1UL)

#if configENABLE_MPU
#define portUSING_MPU_WRAPPERS 1
#define portPRIVILEGE_BIT      0x80000000UL

void motte_drop_privilege(void);

#define portIS_PRIVILEGED()      ((BaseType_t)motte_cpu_thread_is_privileged())
#define portIS_TASK_PRIVILEGED() portIS_PRIVILEGED()
#define portRESET_PRIVILEGE()    motte_drop_privilege()
#else
#define portUSING_MPU_WRAPPERS 0
#define portPRIVILEGE_BIT      0UL
#endif

MOTTE_END_C

#endif
