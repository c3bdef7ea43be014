/*
 * Getting the processor back from a non-secure world that has failed.
 *
 * The fault handler runs above the tick, so it does the least it can: it notes the fault, keeps the
 * context of a secure task that a non-secure handler had interrupted, and drops every other frame
 * by returning to the secure idle task. That one then ends the world's active interrupts and stops
 * its tasks, with the world masked but protected tasks free to preempt.
 */
#include <motte_partition.h>
#include <string.h>

#include "kernel/clock.h"
#include "secure/kernel/world.h"

#define NVIC_WORDS ((MOTTE_IRQ_COUNT + 31) / 32)

void motte_retire_interrupt(uint32_t exception);

/* The task that was current when the world failed, and the same if it is a secure one. */
static struct motte_task *culprit, *interrupted;
static bool interrupted_is_lost;

/* Set while motte_world_give_up raises the fault that it needs. */
static bool giving_up;

static void end_active_interrupts(void)
{
    for (uint32_t word = 0; word < NVIC_WORDS; word++) {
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
    }
}

void motte_world_reset_processor(void)
{
    motte_world.signals = 0;
    end_active_interrupts();
    NONSECURE(ARM_ICSR) = ICSR_PENDSTCLR | ICSR_PENDSVCLR;
    NONSECURE(ARM_SHCSR) = 0; /* ends its active system handlers too */
    NONSECURE(ARM_SCR) = 0;
    NONSECURE(ARM_CCR) &= ~(CCR_UNALIGN_TRP | CCR_DIV_0_TRP | CCR_USERSETMPEND | CCR_STKOFHFNMIGN);
    for (uint32_t word = 0; word < 3; word++)
        NONSECURE(ARM_SHPR_WORD(word)) = word == 2 ? 0xFF000000u /* SysTick */ : 0;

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
    ARM_SHPR(EXCEPTION_PENDSV) = 0xFF;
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

    motte_fault_set_task(&motte_world.fault, culprit->name,
                         motte_is_foreign(&culprit->object) ? MOTTE_NAME_SIZE : 0);
    motte_world_reset_processor();
    ARM_SHCSR &= ~SHCSR_PENDSVACT;

    /* A hold is the current task's. A secure one must finish what it began before any other runs.
     */
    bool resume_holder = scheduler->holds > 0 && interrupted != NULL && !interrupted_is_lost;

    motte_scheduler_hold();
    motte_world_stop();
    if (interrupted_is_lost) {
        motte_warn(MOTTE_ERROR_TASK_LOST);
        motte_task_delete(interrupted);
    }
    if (!resume_holder)
        motte_clock_sweep(scheduler); /* in case one was cut short */

    motte_key_t key = arch_lock();

    if (resume_holder) {
        scheduler->holds--;
        scheduler->next = interrupted;
    } else {
        scheduler->holds = 1;
        scheduler->yield_owed = true;
        motte_release_locked(scheduler, key);
    }
    arch_request_switch(&scheduler->arch);
    arch_unlock(0);
    motte_secure_idle_loop(unused);
}

/*
 * A non-secure exception pushed the task's registers for us, under a signature. They are on the
 * task's stack, unless it caught PendSV in its first two instructions; then they are in PendSV's
 * frame, at the top of the main stack. No signature means that non-secure code has faked a return
 * to thread mode and called in on the task's stack.
 */
static bool keep_context(struct arch_task *task)
{
    const struct callee_frame *callees = (const struct callee_frame *)READ_SPECIAL(psp);

    task->sp = (uintptr_t)callees;
    if ((ARM_SHCSR & SHCSR_PENDSVACT) == 0) {
        task->exc_return = (EXC_RETURN_S_TASK & ~(EXC_RETURN_NO_CALLEES | EXC_RETURN_NO_FPU)) |
                           (callees->signature & 1 ? EXC_RETURN_NO_FPU : 0);
        return (callees->signature & ~1u) == FRAME_SIGNATURE;
    }
    const struct exception_frame *frame =
        (const void *)((uintptr_t)motte_main_stack_top - sizeof *frame);

    callees = (const struct callee_frame *)frame - 1;
    memcpy(task->r4_r11, callees->r4_r11, sizeof task->r4_r11);
    task->exc_return = frame->lr;
    return callees->signature == (FRAME_SIGNATURE | 1) &&
           (frame->xpsr & XPSR_EXCEPTION) == EXCEPTION_PENDSV &&
           (frame->lr & EXC_RETURN_SECURE) != 0;
}

static bool secure_handler_is_active(void)
{
    uint32_t active = ARM_SHCSR & SHCSR_SYSTICKACT;

    for (uint32_t word = 0; word < NVIC_WORDS; word++) {
        uint32_t interrupts = ARM_NVIC_IABR(word);

        if (interrupts != 0)
            active |= interrupts & ~ARM_NVIC_ITNS(word);
    }
    return active != 0;
}

/* An entry function that fails on behalf of the other world takes that world down, not this one. */
static bool is_the_other_worlds(const struct motte_fault *fault, uint32_t exc_return)
{
    if (!motte_world.alive || motte_running() != MOTTE_COMMON || secure_handler_is_active())
        return false;
    return !fault->secure || (exc_return & EXC_RETURN_THREAD) == 0 ||
           fault->cause == MOTTE_ERROR_FORGED_RETURN ||
           motte_is_foreign(&MOTTE_COMMON->current->object);
}

void motte_fail(struct motte_fault *fault)
{
    const struct motte_task *current = motte_running()->current;

    arch_disable_interrupts();
    if (current != NULL)
        motte_fault_set_task(fault, current->name, MOTTE_NAME_SIZE);
    motte_fault_report(fault);
    motte_board_halt(MOTTE_EXIT_FAULT);
}

void motte_world_give_up(const struct motte_fault *fault)
{
    motte_world.fault = (struct motte_fault){.cause = fault->cause,
                                             .pc = fault->pc,
                                             .address = fault->address,
                                             .exception = fault->exception};
    motte_world.fault.has_address = *(const uint8_t *)&fault->has_address != 0;
    giving_up = true;
    __builtin_trap();
}

void motte_fault_handle(struct motte_fault *fault, struct motte_fault_context *context)
{
    struct motte_task *current = MOTTE_COMMON->current;

    /* Lazy saving is off, so a pending save is one that the other world made up, to trip secure
     * code. */
    if (ARCH_HAS_FPU && fault->cause == MOTTE_ERROR_LAZY_FPU && fault->secure &&
        (NONSECURE(ARM_FPCCR) & FPCCR_LSPACT) != 0) {
        NONSECURE(ARM_FPCCR) &= ~FPCCR_LSPACT;
        return;
    }
    if (!is_the_other_worlds(fault, context->exc_return))
        motte_fail(fault);
    if (motte_world_is_overdue())
        *fault = (struct motte_fault){.cause = MOTTE_ERROR_HEARTBEAT};
    else if (motte_forward_fault(fault))
        return;

    if (!giving_up)
        motte_world.fault = *fault;
    giving_up = false;
    motte_world.alive = false;
    culprit = current;
    interrupted =
        motte_is_foreign(&current->object) || current == &motte_secure_idle ? NULL : current;
    interrupted_is_lost = interrupted != NULL && !keep_context(&current->arch);

    struct exception_frame *frame = (struct exception_frame *)motte_secure_idle_stack_top() - 1;

    frame->pc = (uintptr_t)recover & ~1u;
    frame->xpsr = XPSR_THUMB;
    MOTTE_COMMON->current = &motte_secure_idle;
    WRITE_SPECIAL(psplim, motte_secure_idle.arch.limit);
    WRITE_SPECIAL(psp, frame);
    WRITE_SPECIAL(basepri, MOTTE_SHUT_OUT);
    WRITE_SPECIAL(primask, 0);
    context->msp = (uintptr_t)motte_main_stack_top;
    context->exc_return = EXC_RETURN_S_TASK;
}
