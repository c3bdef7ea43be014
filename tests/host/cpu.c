/*
 * A processor for the kernel to run on inside one host thread: a mask, three exceptions and a
 * clock.
 *
 * All other code is compiled with -fsanitize-coverage=trace-pc, so each basic block calls step().
 * That is the clock, and the place where an interrupt can come. A run therefore repeats exactly, as
 * under QEMU's -icount, and a task can be preempted almost anywhere.
 */
#include "arch/system.h"
#include "kernel/scheduler.h"

#include "host.h"
#include "platform.h"

#define NEVER UINT64_MAX

/* As on Armv8-M: the interrupt preempts the other two, and of those the switch goes first. */
enum exception { THREAD = 0, FAULT = 4, SWITCH = 14, TICK = 15, INTERRUPT = 16 };

void SysTick_Handler(void);
void __sanitizer_cov_trace_pc(void);

static uint32_t mask, pending;
static bool disabled, reserved;
static enum exception active;
static uint64_t now, tick_at = NEVER, interrupt_at = NEVER;
static uint64_t unstretched_tick_at;

static bool claim(enum exception exception)
{
    bool was_pending = (pending >> exception & 1) != 0;

    pending &= ~(1u << exception);
    return was_pending;
}

static void run(enum exception exception, void (*handler)(void))
{
    enum exception interrupted = active;

    active = exception;
    handler();
    active = interrupted;
    reserved = false;
}

static void make_next_current(void)
{
    mask = MOTTE_CEILING;
    if (MOTTE_SWITCH_HOOK)
        motte_switch_hook(MOTTE_COMMON->next);
    else
        MOTTE_COMMON->current = MOTTE_COMMON->next;
    mask = 0;
}

static void switch_task(void)
{
    struct motte_task *from = MOTTE_COMMON->current;

    run(SWITCH, make_next_current);
    if (MOTTE_COMMON->current != from)
        host_swap(from, MOTTE_COMMON->current);
}

static void take_exceptions(void)
{
    while (pending != 0 && mask == 0 && !disabled && active != INTERRUPT && active != FAULT) {
        if (claim(INTERRUPT))
            run(INTERRUPT, platform_interrupt);
        else if (active != THREAD)
            return;
        else if (claim(SWITCH))
            switch_task();
        else if (claim(TICK))
            run(TICK, SysTick_Handler);
    }
}

static void step(void)
{
    if (++now >= tick_at) {
        tick_at += STEPS_PER_TICK;
        pending |= 1u << TICK;
    }
    if (now >= interrupt_at) {
        interrupt_at = NEVER;
        pending |= 1u << INTERRUPT;
    }
    take_exceptions();
}

void __sanitizer_cov_trace_pc(void)
{
    step();
}

/* ---- Masks ---- */

static bool may_mask(void)
{
    return active != THREAD || motte_cpu_thread_is_privileged();
}

uint32_t motte_cpu_mask(uint32_t ceiling)
{
    step();

    uint32_t previous = mask;

    if (may_mask())
        mask = ceiling;
    return previous;
}

void motte_cpu_unmask_lazily(uint32_t previous)
{
    mask = previous;
}

void motte_cpu_unmask(uint32_t previous)
{
    mask = previous;
    step();
}

void arch_disable_interrupts(void)
{
    disabled = true;
}

void arch_enable_interrupts(void)
{
    disabled = false;
    step();
}

uint32_t host_read_basepri(void)
{
    return mask;
}

uint32_t host_read_primask(void)
{
    return disabled;
}

uint32_t arch_resting_mask(void)
{
    return 0;
}

uint32_t motte_cpu_exception(void)
{
    return active;
}

void motte_check_interrupt_priority(void) {}

uint32_t motte_cpu_load_exclusive(uint32_t *word)
{
    reserved = true;
    return *word;
}

bool motte_cpu_store_exclusive(uint32_t *word, uint32_t value)
{
    if (reserved)
        *word = value;
    return reserved;
}

/* ---- Switching ---- */

void arch_prepare(void) {}

void arch_request_switch(const struct arch_scheduler *scheduler)
{
    (void)scheduler;
    pending |= 1u << SWITCH;
}

bool arch_can_switch(motte_key_t key)
{
    return key == 0 && active == THREAD && !disabled;
}

void arch_start(struct motte_task *idle)
{
    pending |= 1u << SWITCH;
    mask = 0;
    host_swap(NULL, idle);
}

void host_fault(void (*handler)(void))
{
    run(FAULT, handler);
    step();
}

/* ---- Time ---- */

void arch_tick_start(uint32_t counts_per_tick, bool external_clock)
{
    (void)counts_per_tick, (void)external_clock;
    tick_at = now + STEPS_PER_TICK;
}

void arch_wait_for_interrupt(void)
{
    if (pending == 0)
        now = configMIN(tick_at, interrupt_at) - 1;
    step();
}

uint32_t arch_tick_stretch(uint32_t ticks)
{
    if ((pending >> TICK & 1) != 0)
        return 0;
    unstretched_tick_at = tick_at;
    tick_at += (uint64_t)(ticks - 1) * STEPS_PER_TICK;
    return ticks;
}

uint32_t arch_tick_restore(void)
{
    uint64_t passed = (now + STEPS_PER_TICK - unstretched_tick_at) / STEPS_PER_TICK;

    tick_at = unstretched_tick_at + passed * STEPS_PER_TICK;
    return (uint32_t)passed - (pending >> TICK & 1);
}

void host_stop_clock(void)
{
    tick_at = NEVER;
}

void host_tick(void)
{
    pending |= 1u << TICK;
    step();
}

void platform_init(void) {}

void platform_raise(void)
{
    pending |= 1u << INTERRUPT;
    step();
}

void platform_raise_after(uint32_t steps)
{
    interrupt_at = now + steps;
}
