/* Entry functions that show which secure stack they are on, and keep secrets there. */
#include "entries.h"

#define SECRETS 24

typedef void __attribute__((cmse_nonsecure_call)) callback_t(void);

extern uint32_t motte_data_start[], motte_bss_end[];
uint32_t motte_secure_self(void);

static const volatile uint32_t *latest_limit;

ENTRY NAKED uint32_t secure_stack_pointer(void)
{
    __asm__("mov r0, sp\n\tbxns lr");
}

ENTRY NAKED uint32_t secure_stack_limit(void)
{
    __asm__("mrs r0, psplim\n\tbxns lr");
}

ENTRY uint32_t secure_stack_handle(void)
{
    return motte_secure_self();
}

/* A call that was resumed on another's stack would come back with that one's caller. */
static void with_secrets(void (*deed)(uintptr_t), uintptr_t argument)
{
    volatile uint32_t secrets[SECRETS];
    uint32_t limit = READ_SPECIAL(psplim), caller = READ_SPECIAL(psplim_ns);

    latest_limit = (const uint32_t *)limit;
    for (uint32_t i = 0; i < SECRETS; i++)
        secrets[i] = MARKER + i;
    deed(argument);
    for (uint32_t i = 0; i < SECRETS; i++)
        CHECK_EQUAL(secrets[i], MARKER + i);
    CHECK_EQUAL(READ_SPECIAL(psplim), limit);
    CHECK_EQUAL(READ_SPECIAL(psplim_ns), caller);
}

static void call_back(uintptr_t function)
{
    ((callback_t *)(function & ~1u))();
}

static void spin(uintptr_t until)
{
#if ARCH_HAS_FPU
    __asm__ volatile("vmov s0, %0" : : "r"(MARKER) : "s0");
#endif
    while (until == 0 || REGISTER(until) == 0) {
    }
}

ENTRY void secure_visit(action_t *callback)
{
    with_secrets(call_back, (uintptr_t)callback);
}

ENTRY void secure_stay(const volatile uint32_t *until)
{
    with_secrets(spin, (uintptr_t)until);
}

#ifdef HAND_WRITTEN_BLXNS
NAKED static void call_back_by_hand(UNUSED uintptr_t function)
{
    __asm__("push {r4, lr}\n\tbic r0, #1\n\tblxns r0\n\tpop {r4, pc}");
}

ENTRY void secure_visit_by_hand(action_t *callback)
{
    with_secrets(call_back_by_hand, (uintptr_t)callback);
}
#endif

ENTRY uint32_t secure_words_left(void)
{
    uint32_t count = 0;

    for (const volatile uint32_t *word = latest_limit; *word != STACK_SEAL; word++)
        count += *word != 0;
    return count;
}

ENTRY uint32_t secure_checksum(void)
{
    uint32_t sum = 0;

    for (uintptr_t at = (uintptr_t)motte_data_start; at < (uintptr_t)motte_bss_end; at += 4) {
        if (at == READ_SPECIAL(psplim)) {
            for (at = READ_SPECIAL(psp); REGISTER(at) != STACK_SEAL;)
                at += 4;
        }
        sum = sum * 33 + REGISTER(at);
    }
    return sum;
}
