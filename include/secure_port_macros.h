/* FreeRTOS's helper macros for secure code. */
#ifndef SECURE_PORT_MACROS_H
#define SECURE_PORT_MACROS_H

#include "motte/internal/error.h"

#define secureportNON_SECURE_CALLABLE __attribute__((cmse_nonsecure_entry)) __attribute__((used))

#define secureportBYTE_ALIGNMENT                 8
#define secureportBYTE_ALIGNMENT_MASK            0x0007
#define secureportPRIMASK_ENABLE_INTERRUPTS_VAL  0
#define secureportPRIMASK_DISABLE_INTERRUPTS_VAL 1

#define MOTTE_MRS(name, result) __asm__ volatile("mrs %0, " #name : "=r"(result))
#define MOTTE_MSR(name, value)  __asm__ volatile("msr " #name ", %0" : : "r"(value) : "memory")

#define secureportSET_SECURE_PRIMASK(value)     MOTTE_MSR(primask, value)
#define secureportSET_NON_SECURE_PRIMASK(value) MOTTE_MSR(primask_ns, value)
#define secureportREAD_PSP(result)              MOTTE_MRS(psp, result)
#define secureportSET_PSP(value)                MOTTE_MSR(psp, value)
#define secureportREAD_PSPLIM(result)           MOTTE_MRS(psplim, result)
#define secureportSET_PSPLIM(value)             MOTTE_MSR(psplim, value)
#define secureportSET_MSP_NS(value)             MOTTE_MSR(msp_ns, value)
#define secureportSET_CONTROL(value)            MOTTE_MSR(control, value)
#define secureportREAD_IPSR(result)             MOTTE_MRS(ipsr, result)

#define secureportDISABLE_SECURE_INTERRUPTS()     secureportSET_SECURE_PRIMASK(1)
#define secureportDISABLE_NON_SECURE_INTERRUPTS() secureportSET_NON_SECURE_PRIMASK(1)
#define secureportENABLE_NON_SECURE_INTERRUPTS()  secureportSET_NON_SECURE_PRIMASK(0)

#define secureportASSERT(condition)                                                                \
    if (!(condition)) {                                                                            \
        motte_fatal(MOTTE_ERROR_ASSERTION);                                                        \
    }

#endif
