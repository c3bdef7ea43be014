/* The smallest secure image: applies the partition and starts the non-secure one. */
#include "bare.h"
#include "motte_partition.h"

static void reset(void)
{
    apply_partition();
    __asm__ volatile("msr msp_ns, %0\n\tbxns %1"
                     :
                     : "r"(REGISTER(MOTTE_NONSECURE_CODE_BASE)),
                       "r"(REGISTER(MOTTE_NONSECURE_CODE_BASE + 4) & ~1u));
}

static void fault(void)
{
    leave(EXIT_FAULT);
}

__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    (void (*)(void))(MOTTE_SECURE_RAM_BASE + MOTTE_SECURE_RAM_SIZE),
    reset,
    fault,
    fault,
    fault,
    fault,
    fault,
    fault,
};
