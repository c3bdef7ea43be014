/* The self-test's secure half: what the processor says of itself and of each region's two ends. */
#include <arm_cmse.h>
#include <motte/board.h>
#include <motte/secure.h>
#include <motte_partition.h>
#include <stdio.h>

#include "selftest.h"

#define ENTRY __attribute__((cmse_nonsecure_entry))

#define NVIC_PRIORITY_0 (*(volatile uint8_t *)0xE000E400u)
#define MPU_TYPE        (*(volatile uint32_t *)0xE000ED90u)
#define MPU_TYPE_NS     (*(volatile uint32_t *)0xE002ED90u)

volatile uint32_t secret = SECRET;

__attribute__((weak)) void test_chip(void) {}

static bool is_secure(uint32_t address)
{
    return cmse_TT((void *)address).flags.secure;
}

static bool ends_are(bool secure, uint32_t base, uint32_t size)
{
    return is_secure(base) == secure && is_secure(base + size - 1) == secure;
}

static bool is_secure_by_both_aliases(uint32_t base, uint32_t size)
{
    return ends_are(true, base, size) && ends_are(true, OTHER_ALIAS(base), size);
}

static uint32_t priority_bits(void)
{
    NVIC_PRIORITY_0 = 0xFF;

    uint32_t implemented = NVIC_PRIORITY_0;

    NVIC_PRIORITY_0 = 0;
    return (uint32_t)__builtin_popcount(implemented);
}

void motte_secure_main(void)
{
    printf("selftest: %s at %lu MHz\n", MOTTE_CHIP_NAME, (unsigned long)SystemCoreClock / 1000000);
    verdict(priority_bits() == MOTTE_PRIORITY_BITS,
            "the priority bits are as the chip's file says");
    verdict((MPU_TYPE >> 8 & 0xFF) == MOTTE_MPU_REGIONS && MPU_TYPE_NS == MPU_TYPE,
            "and so are the regions of both MPUs");
    verdict(is_secure_by_both_aliases(MOTTE_SECURE_CODE_BASE, MOTTE_SECURE_CODE_SIZE) &&
                is_secure_by_both_aliases(MOTTE_VENEERS_BASE, MOTTE_VENEERS_SIZE) &&
                is_secure_by_both_aliases(MOTTE_SECURE_RAM_BASE, MOTTE_SECURE_RAM_SIZE),
            "each secure region is secure at both ends, by both aliases");
    verdict(ends_are(false, MOTTE_NONSECURE_CODE_BASE, MOTTE_NONSECURE_CODE_SIZE) &&
                ends_are(false, MOTTE_NONSECURE_RAM_BASE, MOTTE_NONSECURE_RAM_SIZE),
            "each non-secure region is non-secure at both ends");
    test_chip();
}

ENTRY uint32_t secure_secret_address(void)
{
    return (uintptr_t)&secret;
}

ENTRY uint32_t secure_hold_registers(uint32_t seed, struct hold *hold)
{
    return motte_caller_may_write(hold, sizeof *hold) ? hold_registers(seed, hold) : 0;
}

ENTRY uint32_t secure_uptime_ms(void)
{
    return motte_uptime_ms();
}

ENTRY uint32_t secure_finish(uint32_t nonsecure_failures)
{
    uint32_t all_failures = failures + nonsecure_failures;

    motte_led_set(all_failures == 0 ? MOTTE_LED_GREEN : MOTTE_LED_BLUE, true);
    return all_failures;
}
