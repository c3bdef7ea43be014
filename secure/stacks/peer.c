/* The secure side's dealings with a non-secure kernel: its requests, and waiting by way of it. */
#include "secure/stacks/stacks.h"
#include "secure/wait.h"

typedef motte_pair_t __attribute__((cmse_nonsecure_call))
sleep_t(uint32_t rings_seen, uint32_t ticks);

/*
 * The non-secure switch skips asking about a task that has made no callback, which it learns from
 * __gnu_cmse_nonsecure_call. Clang, and GCC for Armv8.1-M, do not go through that. So the build
 * looks at the linked image, and sets this word only if it has no other BLXNS.
 */
#if MOTTE_OWN_STARTUP
__attribute__((section(".motte_flags"), used)) static const volatile uint32_t callbacks_are_seen =
    0;
#else /* a project's own linker script has no place for the section */
static const bool callbacks_are_seen = false;
#endif

static struct arch_scheduler no_hints;
static sleep_t *sleep;

struct motte_link_page *motte_peer;
volatile struct arch_scheduler *motte_peer_hints = &no_hints;

/* A project with its own secure start-up code has done none of the set-up in the last lines. */
static bool attach(struct motte_link_page *link)
{
    if (!motte_is_nonsecure_word_range(link, sizeof *link))
        return false;

    struct motte_link_page copy = *(volatile struct motte_link_page *)link;

    if (!motte_is_nonsecure_word_range(copy.hints, sizeof *copy.hints))
        return false;
    motte_peer = link;
    motte_peer_hints = (struct arch_scheduler *)copy.hints;
    sleep = (sleep_t *)((uintptr_t)copy.wait & ~1u);
    if (!callbacks_are_seen)
        motte_peer_hints->unless.callbacks_seen = 0;

    if (!MOTTE_OWN_STARTUP) {
        ARM_AIRCR = AIRCR_KEY | (ARM_AIRCR & 0xFFFF) | AIRCR_PRIS;
        ARM_NSACR |= ARCH_HAS_FPU ? NSACR_FPU : 0;
        ARM_CPACR |= ARCH_HAS_FPU ? CPACR_FPU : 0;
        motte_protect_fpu(true);
        motte_stacks_init();
    }
    return true;
}

__attribute__((used)) uint32_t motte_serve_request(uint32_t request, uint32_t first,
                                                   uint32_t second)
{
    if ((READ_SPECIAL(control_ns) & CONTROL_NPRIV) != 0 && motte_cpu_exception() == 0)
        return 0;

    switch (request) {
    case MOTTE_REQUEST_ATTACH:
        return second == MOTTE_LINK_VERSION && attach((struct motte_link_page *)first);
    case MOTTE_REQUEST_CLAIM:
        return motte_stack_claim(first, second);
    case MOTTE_REQUEST_RELEASE:
        if (!motte_stack_release(first, second))
            return 0;
        motte_secure_ring(); /* it may have held a lock */
        return 1;
    default:
        return 0;
    }
}

motte_pair_t motte_secure_sleep(uint32_t rings_seen, uint32_t ticks)
{
    if (sleep == NULL || (motte_cpu_exception() | READ_SPECIAL(primask) | READ_SPECIAL(basepri) |
                          READ_SPECIAL(faultmask)) != 0)
        return MOTTE_PAIR(0, MOTTE_DOORBELL_CANNOT_WAIT);
    return sleep(rings_seen, ticks);
}

/* The non-secure switch answers, whenever that kernel is out of its critical sections. */
void motte_secure_ring(void)
{
    if (motte_peer == NULL)
        return;
    motte_peer_hints->unless.no_doorbell = 0;
    arch_order_memory();
    NONSECURE(ARM_ICSR) = ICSR_PENDSVSET;
    arm_synchronise();
}

uint32_t motte_secure_self(void)
{
    return motte_peer != NULL && motte_stack_loaded() != 0 ? motte_stack_loaded() : 1;
}

bool motte_secure_is_alive(uint32_t name)
{
    return motte_stack_is_current(name);
}
