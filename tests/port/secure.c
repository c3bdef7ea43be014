/* The secure side of these tests. */
#include "secure.h"

#include "FreeRTOS.h"
#include "motte/secure.h"

#include "harness.h"

__attribute__((cmse_nonsecure_entry)) void hold_off_interrupts(uint32_t counts)
{
    uint32_t start = FREE_RUNNING();

    __asm__ volatile("cpsid i" ::: "memory");
    while (FREE_RUNNING() - start < counts) {
        for (volatile int i = 0; i < 20; i++) {
        }
    }
    __asm__ volatile("cpsie i\n\tisb" ::: "memory");
}

/* Under a secure kernel too, a non-secure fault ends the run. */
enum motte_recovery motte_recovery_hook(const struct motte_fault *fault)
{
    (void)fault;
    test_exit(TEST_FAULT);
}
