/* The suite's interrupt on mps2-an505: number 30 at once, and timer 0 after a delay. */
#include "fixture.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define NVIC_ISER         REGISTER(0xE000E100)
#define NVIC_IPR          ((volatile uint8_t *)0xE000E400)
#define CCR               REGISTER(0xE000ED14)
#define STIR              REGISTER(0xE000EF00)
#define TIMER_CONTROL     REGISTER(0x40000000)
#define TIMER_VALUE       REGISTER(0x40000004)
#define TIMER_RELOAD      REGISTER(0x40000008)
#define TIMER_CLEAR       REGISTER(0x4000000C)

enum { TIMER_IRQ = 3, SOFTWARE_IRQ = 30, USERSETMPEND = 2, RUN_AND_INTERRUPT = 9 };

void platform_init(void)
{
    NVIC_IPR[TIMER_IRQ] = NVIC_IPR[SOFTWARE_IRQ] = 0x80;
    NVIC_ISER = 1u << TIMER_IRQ | 1u << SOFTWARE_IRQ;
    CCR |= USERSETMPEND;
}

void platform_raise(void)
{
    STIR = SOFTWARE_IRQ;
    __asm__ volatile("dsb\n\tisb" ::: "memory");
}

void platform_raise_after(uint32_t steps)
{
    TIMER_RELOAD = UINT32_MAX;
    TIMER_VALUE = steps;
    TIMER_CONTROL = RUN_AND_INTERRUPT;
}

void IRQ3_Handler(void)
{
    TIMER_CONTROL = 0;
    TIMER_CLEAR = 1;
    platform_interrupt();
}

void IRQ30_Handler(void)
{
    platform_interrupt();
}

PRIVILEGED_CASE(pending_pendsv_by_hand_is_harmless)
{
    portNVIC_INT_CTRL_REG = portNVIC_PENDSVSET_BIT;
    __asm__ volatile("dsb\n\tisb" ::: "memory");
    CHECK(xTaskGetCurrentTaskHandle() == the.body);
    vTaskDelay(1);
    CHECK_EQUAL(elapsed(), 1);
}

#if configCHECK_FOR_STACK_OVERFLOW && !MOTTE_LAYOUT_SECURE_KERNEL
static uint32_t recurse(uint32_t depth)
{
    volatile uint32_t frame[8] = {depth};

    return depth == UINT32_MAX ? 0 : recurse(depth + 1) + frame[0];
}

CASE_PRINTING(stack_overflow_calls_the_hook, "the hook saw test")
{
    CHECK_EQUAL(recurse(0), UINT32_MAX);
}
#endif
