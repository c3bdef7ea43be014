/* Small secure services for the cases: the console, faults, and a look at secure memory. */
#include <stdio.h>
#include <stdlib.h>

#include "entries.h"

typedef void __attribute__((cmse_nonsecure_call)) callback_t(void);

static callback_t *after_report;
static struct motte_fault *fault_copy;

ENTRY uint32_t secure_sum(uint32_t first, uint32_t second)
{
    volatile uint32_t terms[2] = {first, second};

    return terms[0] + terms[1];
}

ENTRY uint32_t secure_peek(uint32_t address)
{
    return REGISTER(address);
}

ENTRY uint32_t secure_secret_address(void)
{
    static char secret[32] __attribute__((aligned(32))) = "a secret";

    return (uintptr_t)secret;
}

ENTRY void secure_reset(void)
{
    arm_synchronise();
    ARM_AIRCR = AIRCR_KEY | (ARM_AIRCR & 0xFFFF) | AIRCR_SYSRESETREQ;
    for (;;) {
    }
}

ENTRY void secure_print(uint32_t number, uint32_t lines)
{
    while (lines-- > 0)
        printf("<secure %lu %lu %lu %.1f>\n", number, number, number, 2.5);
}

ENTRY void secure_exit(int32_t status)
{
    printf("unfinished secure line");
    exit(status);
}

ENTRY void secure_raise(uint32_t trouble)
{
    raise_fault((enum trouble)trouble);
}

ENTRY void secure_squeeze(uint32_t words, uint32_t fpu)
{
    squeeze(words, fpu);
}

ENTRY void secure_after_report(action_t *action, struct motte_fault *copy)
{
    after_report = (callback_t *)((uintptr_t)action & ~1u);
    fault_copy = copy;
}

void __real_motte_fault_report(const struct motte_fault *fault);
void __wrap_motte_fault_report(const struct motte_fault *fault);
void __wrap_motte_fault_report(const struct motte_fault *fault)
{
    __real_motte_fault_report(fault);
    if (after_report != NULL) {
        *fault_copy = *fault;
        after_report();
    }
}

void motte_secure_main(void)
{
    if (test_is("printf_works_in_motte_secure_main"))
        printf("before the non-secure world: %d\n", 42);
    if (test_is("b4_fault_in_motte_secure_main"))
        raise_fault(UNDEFINED);
}
