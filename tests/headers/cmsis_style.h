/* Names that CMSIS and vendor headers claim. Motte's headers must work before and after them. */
#ifndef CMSIS_STYLE_H
#define CMSIS_STYLE_H

#include <stdint.h>

#define __ASM             __asm
#define __INLINE          inline
#define __STATIC_INLINE   static inline
#define __WEAK            __attribute__((weak))
#define __I               volatile const
#define __IO              volatile
#define __NVIC_PRIO_BITS  3
#define __MPU_PRESENT     1
#define EXC_RETURN_PREFIX (0xFF000000UL)
#define MIN(a, b)         ((a) < (b) ? (a) : (b))
#define MAX(a, b)         ((a) > (b) ? (a) : (b))
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define UNUSED(x)         (void)(x)

typedef enum { PendSV_IRQn = -2, SysTick_IRQn = -1 } IRQn_Type;
typedef enum { RESET = 0, SET = 1 } FlagStatus;
typedef enum { DISABLE = 0, ENABLE = 1 } FunctionalState;
typedef enum { SUCCESS = 0, ERROR = 1 } ErrorStatus;
typedef struct {
    __IO uint32_t CTRL, ICSR, VTOR;
} SCB_Type;
typedef int32_t status_t;

#define SCB     ((SCB_Type *)0xE000ED00UL)
#define NVIC    ((SCB_Type *)0xE000E100UL)
#define SysTick ((SCB_Type *)0xE000E010UL)
#define MPU     ((SCB_Type *)0xE000ED90UL)
#define SAU     ((SCB_Type *)0xE000EDD0UL)
#define FPU     ((SCB_Type *)0xE000EF30UL)

__STATIC_INLINE void __disable_irq(void)
{
    __ASM volatile("cpsid i");
}

#endif
