/* The secure half of main_stack.c. It moves its own stack pointer to where the other world could.
 */
#include "suite.h"

#define NVIC_STIR 0xE000EF00u

static volatile uint32_t raised, handled;

/* With room for one exception frame and no more, writes `value` to `trigger` this many times. */
static void with_full_stack(uint32_t times, uintptr_t trigger, uint32_t value)
{
    __asm__ volatile("    mrs  r2, control\n"
                     "    bic  r2, #12\n" /* no FPU state, so frames are 32 bytes */
                     "    msr  control, r2\n"
                     "    isb\n"
                     "    mov  r3, sp\n"
                     "    mrs  r2, msplim\n"
                     "    adds r2, #32\n"
                     "    mov  sp, r2\n"
                     "1:  ldr  r2, [%3]\n"
                     "    adds r2, #1\n"
                     "    str  r2, [%3]\n"
                     "    str  %2, [%1]\n"
                     "    dsb\n"
                     "    isb\n"
                     "    subs %0, #1\n"
                     "    bne  1b\n"
                     "    mov  sp, r3"
                     : "+r"(times)
                     : "r"(trigger), "r"(value), "r"(&raised)
                     : "r2", "r3", "cc", "memory");
}

/* With a steady period, an interrupt and the tick could miss each other for ever. */
static uint32_t jitter(void)
{
    static uint32_t seed;

    seed = seed * 1664525u + 1013904223u;
    return seed >> 27;
}

static void use_stack(void)
{
    volatile uint32_t words[256];

    words[0] = 1;
    handled += words[0];
    spin(jitter());
}

/* The tick comes in the middle, and must leave the reserve open. */
static void use_stack_across_a_tick(void)
{
    spin(INSTRUCTIONS_PER_TICK);
    use_stack();
}

static uint32_t raise_a_few(uint32_t unused)
{
    for (uint32_t before = rounds; rounds == before;)
        ;
    with_full_stack(3, NVIC_STIR, IRQ_SECURE);
    CHECK_EQUAL(handled, 3);
    return unused;
}

SETUP(a_secure_handler_has_the_reserve)
{
    service = raise_a_few;
    on_secure_interrupt = use_stack_across_a_tick;
    irq_enable(IRQ_SECURE, 0x80);
}

static uint32_t raise_for_ever(uint32_t unused)
{
    with_full_stack(UINT32_MAX, NVIC_STIR, IRQ_SECURE);
    return unused;
}

static enum motte_recovery each_was_handled_once(const struct motte_fault *fault)
{
    CHECK_EQUAL(fault->cause, MOTTE_ERROR_SECURE_STACK_OVERFLOW);
    CHECK_EQUAL(handled, raised);
    return MOTTE_RECOVERY_RESTART;
}

/* Sooner or later a tick meets the first instructions of the handler. */
SETUP(the_tick_finds_no_room_above_a_handler)
{
    service = raise_for_ever;
    on_secure_interrupt = use_stack;
    on_failure = each_was_handled_once;
    secure_interrupt_time = 600;
    irq_enable(IRQ_SECURE, 0x80);
}

void IRQ3_Handler(void);
void IRQ3_Handler(void)
{
    TIMER0_RELOAD = 100 + jitter();
    TIMER0_CLEAR = 1;
}

static uint32_t start_timer_and_stay(uint32_t unused)
{
    static uint32_t nowhere;

    ARM_NVIC_ITNS(0) &= ~(1u << IRQ_TIMER0);
    irq_enable(IRQ_TIMER0, 0x40);
    timer_start(100);
    with_full_stack(UINT32_MAX, (uintptr_t)&nowhere, 0);
    return unused;
}

static enum motte_recovery stop_timer(const struct motte_fault *fault)
{
    CHECK_EQUAL(fault->cause, MOTTE_ERROR_SECURE_STACK_OVERFLOW);
    timer_stop();
    return MOTTE_RECOVERY_RESTART;
}

SETUP(a_handler_finds_no_room_above_the_tick)
{
    service = start_timer_and_stay;
    on_failure = stop_timer;
    secure_interrupt_time = 1000;
}
