/* Starting the secure kernel, and its tick. */
#include "arch/system.h"
#include "freertos/port.h"
#include "kernel/doorbell.h"
#include "libc/state.h"
#include "secure/kernel/world.h"

__attribute__((noreturn)) void arch_become(uint32_t sp, uint32_t limit, uint32_t entry);

/* What the protected scheduler falls back on: all the rest, parked. */
static struct motte_task common_world;

struct motte_task motte_secure_idle;
static uint64_t idle_stack[MOTTE_IDLE_STACK / 8];

/* Without preemption nothing else would take the processor from it. */
void motte_secure_idle_loop(void *unused)
{
    (void)unused;
    for (;;) {
        if (MOTTE_IDLE_SLEEPS) {
            arch_disable_interrupts();
            if (motte_top_rank(MOTTE_COMMON) == MOTTE_RANKS)
                arch_wait_for_interrupt();
            arch_enable_interrupts();
        }
        if (!MOTTE_PREEMPTIVE)
            motte_yield();
    }
}

uint32_t motte_secure_idle_stack_top(void)
{
    motte_secure_idle.arch.limit = (uintptr_t)idle_stack;
    return motte_seal((uintptr_t)idle_stack + sizeof idle_stack);
}

void motte_secure_run(void)
{
    motte_supervisor_create();
    if (!motte_library_split() || !motte_start_timer_task())
        motte_fatal(MOTTE_ERROR_BAD_ARGUMENT);
    motte_scheduler_start(&motte_secure_idle, 0);
    __builtin_unreachable();
}

/* motte_secure_main may end with this, as a main() would. */
void vTaskStartScheduler(void)
{
    motte_secure_run();
}

void arch_start(struct motte_task *idle)
{
    idle->next = idle->prev = idle;
    common_world.next = common_world.prev = &common_world;
    MOTTE_COMMON->arch.request = ICSR_PENDSVSET;
    MOTTE_PROTECTED->arch.request = ICSR_PENDSTSET;
    motte_scheduler_open_locked(MOTTE_PROTECTED, &common_world);

    ARM_SHPR(EXCEPTION_SVC) = MOTTE_CEILING;
    ARM_SHPR(EXCEPTION_SYSTICK) = (MOTTE_SHUT_OUT - 1) & MOTTE_PRIORITY_MASK;
    ARM_SHPR(EXCEPTION_PENDSV) = MOTTE_PRIORITY_MASK;
    arch_tick_start(SystemCoreClock / (uint32_t)(MOTTE_TICK_HZ), false);
    arch_request_switch(&MOTTE_PROTECTED->arch);
    arch_request_switch(&MOTTE_COMMON->arch);

    uint32_t top = motte_secure_idle_stack_top();
    arch_become(top, idle->arch.limit, (uintptr_t)motte_secure_idle_loop);
}

/* With its stacks in secure memory the world faults as soon as it runs, wherever it is stuck, and
 * from a fault we can recover. If it is not running, only its masks can keep the supervisor out. */
static void trip_world(void)
{
    WRITE_SPECIAL(msp_ns, motte_main_stack_top);
    WRITE_SPECIAL(psp_ns, motte_main_stack_top);
    if (!motte_world.fenced) {
        WRITE_SPECIAL(primask_ns, 0);
        WRITE_SPECIAL(basepri_ns, 0);
        WRITE_SPECIAL(faultmask_ns, 0);
    }
}

/* The common scheduler is only owed its tick here: waking its sleepers, however many, is not done
 * at this level. */
static void tick(void)
{
    motte_clock_tick(MOTTE_PROTECTED);
    MOTTE_COMMON->ticks_owed++;
    motte_doorbell_poll();
    ARM_ICSR =
        ICSR_PENDSVSET | ICSR_PENDSTCLR; /* the switch that a wake asked for follows anyway */
    if ((motte_world.signals & MOTTE_SIGNAL_TICK) != 0)
        NONSECURE(ARM_ICSR) = ICSR_PENDSTSET;

    motte_world.silent_ticks++;
    if (motte_world_is_overdue())
        trip_world();
}

/* SysTick also runs when software pends it for a switch, and COUNTFLAG tells the two apart. Whoever
 * changes `next` after this pends it again, so the library's state is right before a task runs. */
void motte_secure_tick(void);
__attribute__((used)) void motte_secure_tick(void)
{
    while ((ARM_SYST_CSR & SYST_CSR_COUNTFLAG) != 0)
        tick();
    motte_library_use(MOTTE_PROTECTED->next != &common_world);

    /* A lazy save that the other world has made up would have the switch fault. */
    if (ARCH_HAS_FPU && (NONSECURE(ARM_FPCCR) & FPCCR_LSPACT) != 0) {
        NONSECURE(ARM_FPCCR) &= ~FPCCR_LSPACT;
        arm_synchronise();
    }
}

void motte_common_tick(void);
__attribute__((used)) void motte_common_tick(void)
{
    if (!MOTTE_COMMON->switching)
        return;
    (void)motte_clock_catch_up(0);
    motte_doorbell_finish();
    if (motte_world_is_overdue())
        motte_supervisor_wake();
}
