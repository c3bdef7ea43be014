/* Added to a suite by limits.cmake, to show that the limits are in force. */
#include "harness.h"

#define MPU_RNR          (*(volatile uint32_t *)0xE000ED98u)
#define MPU_RLAR         (*(volatile uint32_t *)0xE000EDA0u)
#define SYSTICK_PRIORITY (*(volatile uint8_t *)0xE000ED23u)

extern char motte_main_stack_base[], motte_libc_heap_end[];

CASE(i2_the_limits_of_the_lpc55s69_hold)
{
    for (uint32_t region = 8; region < 16; region++) {
        MPU_RNR = region;
        CHECK_EQUAL(MPU_RLAR, 0);
    }
    CHECK_EQUAL((uintptr_t)motte_libc_heap_end - (uintptr_t)motte_main_stack_base, 176 * 1024);
    CHECK_EQUAL(SYSTICK_PRIORITY, 0xE0);
}
