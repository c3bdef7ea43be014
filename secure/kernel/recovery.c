/*
 * Getting the processor back from a non-secure world that has failed.
 *
 * A fault is taken above the tick, so its handler first steps down to the other world's top level,
 * where protected tasks preempt it. There it decodes the fault, keeps the context of a secure task
 * that a non-secure handler had interrupted, and drops every other frame by returning to the secure
 * idle task. That one then ends the world's active interrupts and stops its tasks.
 *
 * A non-secure handler can fake a return to thread mode. Its code then runs, and calls in, as
 * whichever task is current, even a secure one. Such a task is lost, but its faults must not be
 * taken for the secure world's.
 */
#include <motte_partition.h>
#include <string.h>

#include "freertos/port.h"
#include "kernel/clock.h"
#include "secure/kernel/world.h"

void motte_retire_interrupt(uint32_t exception);

/* In the secure bank of SHCSR: MemManage, BusFault, HardFault, UsageFault and SecureFault. */
#define FAULTS_ACTIVE  0x0000001Fu
#define FAULTS_PENDING 0x00307000u

#define EXCEPTION_HARD_FAULT 3u

/* The task that was current when the world failed. */
static struct motte_task *culprit;

/* Set while motte_world_give_up raises the fault that it needs. */
static bool giving_up;

static bool is_secure_task(const struct motte_task *task)
{
    return !motte_is_foreign(&task->object) && task != &motte_secure_idle;
}

static void reset_interrupts(void)
{
    for (uint32_t word = 0; word < MOTTE_NVIC_WORDS; word++) {
        uint32_t nonsecure = ARM_NVIC_ITNS(word), active = ARM_NVIC_IABR(word) & nonsecure;

        ARM_NVIC_ICER(word) = nonsecure;
        arm_synchronise();
        if (active != 0) {
            /* Secure for the moment, they rank by their whole priority, which must not pass the
             * tick. */
            for (uint32_t left = active; left != 0; left &= left - 1)
                ARM_NVIC_IPR(32 * word + (uint32_t)__builtin_ctz(left)) = 0xFF;
            ARM_NVIC_ITNS(word) = nonsecure & ~active;
            arm_synchronise();
            for (; active != 0; active &= active - 1)
                motte_retire_interrupt(EXCEPTION_IRQ0 + 32 * word +
                                       (uint32_t)__builtin_ctz(active));
            ARM_NVIC_ITNS(word) = nonsecure;
        }
        ARM_NVIC_ICPR(word) = nonsecure;
        for (; nonsecure != 0; nonsecure &= nonsecure - 1)
            ARM_NVIC_IPR(32 * word + (uint32_t)__builtin_ctz(nonsecure)) = 0;
    }
}

void motte_world_reset_processor(void)
{
    motte_world.signals = 0;
    reset_interrupts();
    NONSECURE(ARM_ICSR) = ICSR_PENDSTCLR | ICSR_PENDSVCLR;
    NONSECURE(ARM_SHCSR) = 0; /* ends its active system handlers too */
    NONSECURE(ARM_SCR) = 0;
    NONSECURE(ARM_CCR) &= ~(CCR_UNALIGN_TRP | CCR_DIV_0_TRP | CCR_USERSETMPEND | CCR_STKOFHFNMIGN);
    for (uint32_t word = 0; word < 3; word++)
        NONSECURE(ARM_SHPR_WORD(word)) = word == 2 ? MOTTE_PRIORITY_MASK << 24 /* SysTick */ : 0;

    /* PRIS puts the other world's lowest level below our PendSV. Grouping away the last of its bits
     * that preempt, which bit 0 never does, keeps them level. */
    uint32_t last_bit = (uint32_t)__builtin_ctz(NONSECURE(ARM_SHPR_WORD(2)) >> 24 & 0xFE);
    NONSECURE(ARM_AIRCR) = AIRCR_KEY | last_bit << AIRCR_PRIGROUP_AT;

    NONSECURE(ARM_MPU_CTRL) = 0;
    for (uint32_t region = NONSECURE(ARM_MPU_TYPE) >> 8 & 0xFF; region-- > 0;) {
        NONSECURE(ARM_MPU_RNR) = region;
        NONSECURE(ARM_MPU_RLAR) = 0;
    }
    if (ARCH_HAS_FPU)
        NONSECURE(ARM_FPCCR) = FPCCR_ASPEN;

    /* Its SysTick may still run, and QEMU 7.2 faults on the alias that would stop it. So that stays
     * masked, with our PendSV lifted above it, until the world's own reset handler stops it. */
    motte_world.fenced = true;
    ARM_SHPR(EXCEPTION_PENDSV) = MOTTE_SHUT_OUT;
    WRITE_SPECIAL(basepri_ns, 0x80);
    arm_synchronise();
    WRITE_SPECIAL(primask_ns, 0);
    WRITE_SPECIAL(faultmask_ns, 0);
}

void motte_world_enter(void *entry)
{
    WRITE_SPECIAL(primask_ns, 1);
    WRITE_SPECIAL(basepri_ns, 0);
    ARM_SHPR(EXCEPTION_PENDSV) = MOTTE_PRIORITY_MASK;
    motte_world.fenced = false;
    arm_synchronise();
    __asm__ volatile("mov r0, %0\n\t"
                     "mov sp, %1\n\t"
                     "b   motte_enter_nonsecure"
                     :
                     : "r"(entry), "r"(motte_world.main->arch.secure_top)
                     : "r0", "memory");
    __builtin_unreachable();
}

/* Runs as the secure idle task, with the other world masked. */
static void recover(void *unused)
{
    struct motte_scheduler *scheduler = MOTTE_COMMON;

    if (motte_world.alive)
        motte_fault_set_task(&motte_world.fault, culprit->name,
                             motte_is_foreign(&culprit->object) ? MOTTE_NAME_SIZE : 0);
    motte_world_reset_processor();
    ARM_SHCSR &= ~(SHCSR_PENDSVACT | FAULTS_ACTIVE);

    /* A hold is the current task's. A secure one must finish what it began before any
     * other runs. */
    bool resume_holder = scheduler->holds > 0 && is_secure_task(culprit) && !motte_is_lost(culprit);

    motte_scheduler_hold();
    motte_world_stop();
    if (!resume_holder)
        motte_clock_sweep(scheduler); /* in case one was cut short */

    motte_key_t key = arch_lock();

    if (resume_holder) {
        scheduler->holds--;
        scheduler->next = culprit;
    } else {
        scheduler->holds = 1;
        scheduler->yield_owed = true;
        motte_release_locked(scheduler, key);
    }
    arch_request_switch(&scheduler->arch);
    arch_unlock(0);
    motte_secure_idle_loop(unused);
}

static bool is_signature(uint32_t word)
{
    return (word & ~1u) == FRAME_SIGNATURE;
}

/* Whether the fault's own frame is on the current task's secure stack. */
static bool is_on_task_stack(uint32_t exc_return)
{
    const uint32_t bits = EXC_RETURN_SECURE | EXC_RETURN_THREAD | EXC_RETURN_SPSEL;

    return (exc_return & bits) == bits;
}

/*
 * A non-secure exception pushed the task's registers for us, under a signature. They are on the
 * task's stack, unless it caught PendSV in its first two instructions; then they are in PendSV's
 * frame, at the top of the main stack. Returns false if other code has run on that stack since.
 */
static bool keep_context(struct arch_task *task, const struct motte_fault *fault,
                         const struct motte_fault_context *context)
{
    const struct callee_frame *callees = (const struct callee_frame *)READ_SPECIAL(psp);

    task->sp = (uintptr_t)callees;
    if (is_on_task_stack(context->exc_return) &&
        (context->exc_return & EXC_RETURN_NO_CALLEES) != 0) {
        /* A processor may give up on a bad vector before it has pushed them. */
        memcpy(task->r4_r11, context->r4_r11, sizeof task->r4_r11);
        task->exc_return = context->exc_return;
        return fault->cause == MOTTE_ERROR_VECTOR_READ;
    }
    if ((ARM_SHCSR & SHCSR_PENDSVACT) == 0) {
        task->exc_return = (EXC_RETURN_S_TASK & ~(EXC_RETURN_NO_CALLEES | EXC_RETURN_NO_FPU)) |
                           (callees->signature & 1 ? EXC_RETURN_NO_FPU : 0);
        return is_signature(callees->signature);
    }
    const struct exception_frame *frame =
        (const void *)((uintptr_t)motte_main_stack_top - sizeof *frame);

    callees = (const struct callee_frame *)frame - 1;
    memcpy(task->r4_r11, callees->r4_r11, sizeof task->r4_r11);
    task->exc_return = frame->lr;
    return callees->signature == (FRAME_SIGNATURE | 1) &&
           (frame->xpsr & XPSR_EXCEPTION) == EXCEPTION_PENDSV;
}

/* Non-secure code can get onto a secure task's stack only by way of an exception, which leaves its
 * signature there. A stale one makes this err on the side that keeps protected tasks running. */
static bool has_been_entered(const struct arch_task *task)
{
    for (const uint32_t *word = (const uint32_t *)READ_SPECIAL(psp);
         (uintptr_t)word < task->secure_top; word++) {
        if (is_signature(*word))
            return true;
    }
    return false;
}

/* An entry function that fails on behalf of the other world takes that world down, not this one. */
static bool may_be_the_other_worlds(uint32_t exc_return)
{
    const struct motte_task *current = MOTTE_COMMON->current;

    if (!MOTTE_COMMON->started || motte_running() != MOTTE_COMMON)
        return false;
    if ((exc_return & EXC_RETURN_SECURE) == 0)
        return true;
    return (motte_world.alive || is_secure_task(current)) &&
           ((exc_return & EXC_RETURN_THREAD) != 0 || motte_innermost_secure_handler() == 0);
}

__attribute__((noreturn)) static void halt(struct motte_fault *fault)
{
    const struct motte_task *current = motte_running()->current;

    arch_disable_interrupts();
    if (current != NULL)
        motte_fault_set_task(fault, current->name, MOTTE_NAME_SIZE);
    motte_fault_report(fault);
    motte_board_halt(MOTTE_EXIT_FAULT);
}

/* The other world chooses an entry function's arguments, and what it is called in the middle of. */
void motte_fail(struct motte_fault *fault)
{
    bool provoked = fault->cause == MOTTE_ERROR_ASSERTION ||
                    fault->cause == MOTTE_ERROR_UNBALANCED ||
                    fault->cause == MOTTE_ERROR_CANNOT_BLOCK;

    if (provoked && motte_world.alive && motte_running() == MOTTE_COMMON &&
        motte_innermost_secure_handler() == 0 &&
        (fault->exception != 0 || motte_is_foreign(&MOTTE_COMMON->current->object)))
        motte_world_give_up(fault);
    halt(fault);
}

void motte_world_give_up(const struct motte_fault *fault)
{
    (void)motte_cpu_mask(MOTTE_SHUT_OUT);
    if (motte_world.alive)
        motte_world.fault = *fault;
    giving_up = true;
    __builtin_trap();
}

static void clear_status(void)
{
    ARM_CFSR = ARM_CFSR;
    ARM_SFSR = ARM_SFSR;
    ARM_HFSR = ARM_HFSR;
    NONSECURE(ARM_CFSR) = NONSECURE(ARM_CFSR);
}

/* Lazy saving is off, so a pending save is one that the other world made up, to trip secure code.
 * Returns whether that may be all that is wrong. If it is not, the fault will come again. */
static bool drop_lazy_save(uint32_t exc_return)
{
    if (!ARCH_HAS_FPU || (NONSECURE(ARM_FPCCR) & FPCCR_LSPACT) == 0)
        return false;
    NONSECURE(ARM_FPCCR) &= ~FPCCR_LSPACT;
    if ((exc_return & EXC_RETURN_SECURE) == 0 || (ARM_HFSR & HFSR_VECTTBL) != 0 ||
        (ARM_CFSR & ~(CFSR_LSPERR | CFSR_BFARVALID | CFSR_NOCP)) != 0 ||
        (ARM_SFSR & ~(SFSR_LSPERR | SFSR_SFARVALID)) != 0)
        return false;
    clear_status();
    return true;
}

static void step_down(void)
{
    ARM_SHPR(motte_cpu_exception()) = MOTTE_SHUT_OUT;
    arm_synchronise();
}

static MOTTE_OUT_OF_LINE void handle_full_main_stack(struct motte_fault_context *context)
{
    struct motte_fault fault = {.cause = MOTTE_ERROR_SECURE_STACK_OVERFLOW,
                                .exception = MOTTE_SOME_HANDLER};

    clear_status();
    motte_fault_handle(&fault, context);
}

/*
 * All that protected tasks wait for, when the other world faults. Two kinds cannot step down as
 * they are, and chain to a UsageFault that can: a HardFault, whose level is fixed, and a fault near
 * the main stack's limit, which the tick puts back. That one moves up, over frames that are to be
 * dropped.
 */
bool motte_fault_triage(struct motte_fault_context *context)
{
    static enum { NOT_CHAINED, CHAINED, CHAINED_AND_MOVED } chain;

    if (chain != NOT_CHAINED) {
        bool has_frame = chain == CHAINED;

        chain = NOT_CHAINED;
        step_down();
        if (!has_frame)
            handle_full_main_stack(context);
        return has_frame;
    }
    if (drop_lazy_save(context->exc_return))
        return false;
    if (!may_be_the_other_worlds(context->exc_return))
        return !motte_replay_handler(context);

    /* One mishap can raise several faults, and its code will not come back to drop its masks. */
    ARM_SHCSR &= ~FAULTS_PENDING;
    if (READ_SPECIAL(basepri) != 0) {
        motte_forget_critical();
        WRITE_SPECIAL(basepri, MOTTE_SHUT_OUT);
    }
    WRITE_SPECIAL(primask, 0);

    if (context->msp <
        (uintptr_t)motte_main_stack_base + MOTTE_MAIN_STACK_RESERVE + MOTTE_HANDLER_STACK) {
        context->msp = (uintptr_t)motte_main_stack_top - LARGEST_SECURE_FRAME;
        chain = CHAINED_AND_MOVED;
    } else if (motte_cpu_exception() == EXCEPTION_HARD_FAULT) {
        chain = CHAINED;
    } else {
        step_down();
        return true;
    }
    ARM_SHCSR |= SHCSR_USGFAULTPENDED;
    arm_synchronise();
    return false;
}

static void note_failure(const struct motte_fault *fault)
{
    if (motte_world_is_overdue()) {
        motte_world.fault = (struct motte_fault){.cause = MOTTE_ERROR_HEARTBEAT};
    } else if (!giving_up) {
        motte_world.fault = *fault;
        if (fault->cause == MOTTE_ERROR_VECTOR_READ || fault->cause == MOTTE_ERROR_FORGED_RETURN)
            motte_world.fault.secure = false; /* whatever it interrupted, or claimed to */
    }
}

void motte_fault_handle(struct motte_fault *fault, struct motte_fault_context *context)
{
    struct motte_task *current = MOTTE_COMMON->current;

    if (!may_be_the_other_worlds(context->exc_return) ||
        (is_secure_task(current) && is_on_task_stack(context->exc_return) &&
         fault->cause != MOTTE_ERROR_VECTOR_READ && !has_been_entered(&current->arch)))
        halt(fault);

    if (motte_world_is_overdue() || !motte_forward_fault(fault)) {
        if (is_secure_task(current) && !keep_context(&current->arch, fault, context))
            current->arch.exc_return = 0; /* see motte_is_lost */
        if (motte_world.alive)
            note_failure(fault);
        giving_up = false;
        culprit = current;

        struct exception_frame *frame = (struct exception_frame *)motte_secure_idle_stack_top() - 1;

        frame->pc = (uintptr_t)recover & ~1u;
        frame->xpsr = XPSR_THUMB;
        MOTTE_COMMON->current = &motte_secure_idle;
        WRITE_SPECIAL(psplim, motte_secure_idle.arch.limit);
        WRITE_SPECIAL(psp, frame);
        WRITE_SPECIAL(basepri, MOTTE_SHUT_OUT);
        context->msp = (uintptr_t)motte_main_stack_top;
        context->exc_return = EXC_RETURN_S_TASK;
    }
    ARM_SHPR_WORD(0) = 0; /* all four faults, above the tick again */
    arm_synchronise();
}
