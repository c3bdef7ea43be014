/*
 * The Armv8-M system registers that Motte uses. Each is the bank of the world that reads it; secure
 * code reaches the other bank through NONSECURE(). The names stay out of the public headers, where
 * they would meet CMSIS's.
 */
#ifndef MOTTE_ARCH_REGISTERS_H
#define MOTTE_ARCH_REGISTERS_H

#include "motte/internal/compiler.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define NONSECURE(name)   (*(volatile uint32_t *)((uintptr_t) & (name) + 0x20000u))

#define ARM_SYST_CSR       REGISTER(0xE000E010u)
#define SYST_CSR_ENABLE    (1u << 0)
#define SYST_CSR_TICKINT   (1u << 1)
#define SYST_CSR_CLKSOURCE (1u << 2)
#define SYST_CSR_COUNTFLAG (1u << 16)
#define ARM_SYST_RVR       REGISTER(0xE000E014u)
#define SYST_RVR_MAX       0x00FFFFFFu
#define ARM_SYST_CVR       REGISTER(0xE000E018u)

#define ARM_NVIC_ICER(n)  REGISTER(0xE000E180u + 4 * (n))
#define ARM_NVIC_ICPR(n)  REGISTER(0xE000E280u + 4 * (n))
#define ARM_NVIC_IABR(n)  REGISTER(0xE000E300u + 4 * (n))
#define ARM_NVIC_ITNS(n)  REGISTER(0xE000E380u + 4 * (n))
#define ARM_NVIC_IPR(irq) (*(volatile uint8_t *)(0xE000E400u + (irq)))

#define ARM_ICSR       REGISTER(0xE000ED04u)
#define ICSR_PENDSTCLR (1u << 25)
#define ICSR_PENDSTSET (1u << 26)
#define ICSR_PENDSVCLR (1u << 27)
#define ICSR_PENDSVSET (1u << 28)

#define ARM_VTOR REGISTER(0xE000ED08u)

#define ARM_AIRCR          REGISTER(0xE000ED0Cu)
#define AIRCR_KEY          0x05FA0000u
#define AIRCR_SYSRESETREQ  (1u << 2)
#define AIRCR_SYSRESETREQS (1u << 3)
#define AIRCR_PRIGROUP_AT  8
#define AIRCR_BFHFNMINS    (1u << 13)
#define AIRCR_PRIS         (1u << 14)

#define ARM_SCR        REGISTER(0xE000ED10u)
#define SCR_SLEEPDEEPS (1u << 3)

#define ARM_CCR          REGISTER(0xE000ED14u)
#define CCR_USERSETMPEND (1u << 1)
#define CCR_UNALIGN_TRP  (1u << 3)
#define CCR_DIV_0_TRP    (1u << 4)
#define CCR_STKOFHFNMIGN (1u << 10)

#ifndef MOTTE_PRIORITY_MASK /* a test defines this to stand in for a chip with fewer bits */
#define MOTTE_PRIORITY_MASK 0xFFu
#endif

#define ARM_SHPR(exception) (*(volatile uint8_t *)(0xE000ED14u + (exception)))
#define ARM_SHPR_WORD(n)    REGISTER(0xE000ED18u + 4 * (n))

#define ARM_SHCSR            REGISTER(0xE000ED24u)
#define SHCSR_PENDSVACT      (1u << 10)
#define SHCSR_SYSTICKACT     (1u << 11)
#define SHCSR_USGFAULTPENDED (1u << 12)
#define SHCSR_MEMFAULTPENDED (1u << 13)
#define SHCSR_SVCALLPENDED   (1u << 15)
#define SHCSR_MEMFAULTENA    (1u << 16)
#define SHCSR_BUSFAULTENA    (1u << 17)
#define SHCSR_USGFAULTENA    (1u << 18)
#define SHCSR_SECUREFAULTENA (1u << 19)

#define ARM_CFSR         REGISTER(0xE000ED28u)
#define CFSR_IACCVIOL    (1u << 0)
#define CFSR_DACCVIOL    (1u << 1)
#define CFSR_MUNSTKERR   (1u << 3)
#define CFSR_MSTKERR     (1u << 4)
#define CFSR_MLSPERR     (1u << 5)
#define CFSR_MMARVALID   (1u << 7)
#define CFSR_IBUSERR     (1u << 8)
#define CFSR_PRECISERR   (1u << 9)
#define CFSR_IMPRECISERR (1u << 10)
#define CFSR_UNSTKERR    (1u << 11)
#define CFSR_STKERR      (1u << 12)
#define CFSR_LSPERR      (1u << 13)
#define CFSR_BFARVALID   (1u << 15)
#define CFSR_UNDEFINSTR  (1u << 16)
#define CFSR_INVSTATE    (1u << 17)
#define CFSR_INVPC       (1u << 18)
#define CFSR_NOCP        (1u << 19)
#define CFSR_STKOF       (1u << 20)
#define CFSR_UNALIGNED   (1u << 24)
#define CFSR_DIVBYZERO   (1u << 25)
#define ARM_HFSR         REGISTER(0xE000ED2Cu)
#define HFSR_VECTTBL     (1u << 1)
#define ARM_MMFAR        REGISTER(0xE000ED34u)
#define ARM_BFAR         REGISTER(0xE000ED38u)

#define ARM_CPACR REGISTER(0xE000ED88u)
#define CPACR_FPU (0xFu << 20)
#define ARM_NSACR REGISTER(0xE000ED8Cu)
#define NSACR_FPU (3u << 10)

#define ARM_MPU_TYPE        REGISTER(0xE000ED90u)
#define ARM_MPU_CTRL        REGISTER(0xE000ED94u)
#define MPU_CTRL_ENABLE     (1u << 0)
#define MPU_CTRL_PRIVDEFENA (1u << 2)
#define ARM_MPU_RNR         REGISTER(0xE000ED98u)
#define ARM_MPU_RBAR        REGISTER(0xE000ED9Cu)
#define ARM_MPU_RLAR        REGISTER(0xE000EDA0u)
#define ARM_MPU_MAIR0       REGISTER(0xE000EDC0u)

#define ARM_SFSR       REGISTER(0xE000EDE4u)
#define SFSR_INVEP     (1u << 0)
#define SFSR_INVIS     (1u << 1)
#define SFSR_INVER     (1u << 2)
#define SFSR_AUVIOL    (1u << 3)
#define SFSR_INVTRAN   (1u << 4)
#define SFSR_LSPERR    (1u << 5)
#define SFSR_SFARVALID (1u << 6)
#define SFSR_LSERR     (1u << 7)
#define ARM_SFAR       REGISTER(0xE000EDE8u)

#define ARM_FPCCR       REGISTER(0xE000EF34u)
#define FPCCR_LSPACT    (1u << 0)
#define FPCCR_TS        (1u << 26)
#define FPCCR_CLRONRETS (1u << 27)
#define FPCCR_CLRONRET  (1u << 28)
#define FPCCR_LSPENS    (1u << 29)
#define FPCCR_LSPEN     (1u << 30)
#define FPCCR_ASPEN     (1u << 31)

enum { EXCEPTION_SVC = 11, EXCEPTION_PENDSV = 14, EXCEPTION_SYSTICK = 15, EXCEPTION_IRQ0 = 16 };

#define CONTROL_NPRIV (1u << 0)
#define CONTROL_SPSEL (1u << 1)

/* The value in LR on entry to a handler. */
#define EXC_RETURN_ES         (1u << 0) /* the exception is secure */
#define EXC_RETURN_SPSEL      (1u << 2) /* of the exception's world */
#define EXC_RETURN_THREAD     (1u << 3)
#define EXC_RETURN_NO_FPU     (1u << 4)
#define EXC_RETURN_NO_CALLEES (1u << 5) /* DCRS */
#define EXC_RETURN_SECURE     (1u << 6) /* the frame is on a secure stack */
#define EXC_RETURN_NS_TASK    0xFFFFFFBCu
#define EXC_RETURN_S_TASK     0xFFFFFFFDu

/* What an exception pushes. */
struct exception_frame {
    uint32_t r0, r1, r2, r3, r12, lr, pc, xpsr;
};
#define XPSR_THUMB     (1u << 24)
#define XPSR_PADDED    (1u << 9)
#define XPSR_EXCEPTION 0x1FFu
#define FPU_FRAME_SIZE 72u /* s0-s15 and FPSCR, above it */

/* What it pushes below that when it takes the processor from secure to non-secure code. */
struct callee_frame {
    uint32_t signature, reserved, r4_r11[8];
};
#define FRAME_SIGNATURE 0xFEFA125Au /* plus 1 if the frame has no FPU registers */

/* The most that one exception pushes on a secure stack: both of those, s0-s31, FPSCR
 * and padding. */
#define LARGEST_SECURE_FRAME 216u

/* Two of these at the top of a secure stack make a return into it, with no call pending,
 * a fault. */
#define STACK_SEAL 0xFEF5EDA5u

/* The answer of the TT instructions. */
#define TT_READ     (1u << 18)
#define TT_WRITE    (1u << 19)
#define TT_NS_READ  (1u << 20)
#define TT_NS_WRITE (1u << 21)
#define TT_SECURE   (1u << 22)

#define TEST_TARGET(instruction, address)                                                          \
    __extension__({                                                                                \
        uint32_t answer_;                                                                          \
        __asm__ volatile(#instruction " %0, %1" : "=r"(answer_) : "r"(address) : "memory");        \
        answer_;                                                                                   \
    })

#define READ_SPECIAL(name)                                                                         \
    __extension__({                                                                                \
        uint32_t value_;                                                                           \
        __asm__ volatile("mrs %0, " #name : "=r"(value_));                                         \
        value_;                                                                                    \
    })
#define WRITE_SPECIAL(name, value) __asm__ volatile("msr " #name ", %0" : : "r"(value) : "memory")

/* Makes a write to a system register take effect before the next instruction. */
MOTTE_INLINE void arm_synchronise(void)
{
    __asm__ volatile("dsb\n\tisb" ::: "memory");
}

/* From here up lie the system registers. TT calls some of them non-secure, yet secure code that
 * used such an address for a caller would reach the secure bank. */
#define SYSTEM_SPACE 0xE0000000u

/*
 * Whether a range of at least one byte has the given right, by one of the TT instructions. The
 * answer names the MPU, SAU and IDAU regions, so equal answers at both ends mean that it holds in
 * between.
 */
#define RANGE_HAS(instruction, address, size, right)                                               \
    __extension__({                                                                                \
        uint32_t first_ = TEST_TARGET(instruction, address);                                       \
        (address) < SYSTEM_SPACE && (size)-1 < SYSTEM_SPACE - (address) &&                         \
            (first_ & (right)) != 0 && first_ == TEST_TARGET(instruction, (address) + (size)-1);   \
    })

#if defined(__ARM_FP) || defined(__ARM_FEATURE_MVE)
#define ARCH_HAS_FPU 1
#else
#define ARCH_HAS_FPU 0
#endif
#ifdef __ARM_FEATURE_DSP
#define ARCH_HAS_DSP 1
#else
#define ARCH_HAS_DSP 0
#endif

#endif
