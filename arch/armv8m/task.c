/* A task's first context, and the start of the first task, for a kernel in the
 * application's image. */
#include "arch/armv8m/frame.h"
#include "arch/armv8m/mpu.h"
#include "arch/armv8m/secure_stacks.h"
#include "arch/system.h"
#include "kernel/doorbell.h"
#include "kernel/scheduler.h"

__attribute__((noreturn)) void arch_become(uint32_t sp, uint32_t limit, uint32_t entry);

static uint32_t plain_return(void)
{
    return arch_is_secure() ? EXC_RETURN_S_TASK : EXC_RETURN_NS_TASK;
}

#if MOTTE_CHECKED

enum motte_error arch_task_init(struct motte_task *task, const struct motte_task_spec *spec)
{
    struct arch_task *arch = &task->arch;
    enum motte_error error = arch_regions_init(&arch->regions, spec);

    if (error != MOTTE_OK)
        return error;
    arch->sp = arch_first_frame(spec, 0, &arch->limit);
    if (arch->sp == 0)
        return MOTTE_ERROR_STACK_TOO_SMALL;

    arch->exc_return = plain_return();
    arch->unprivileged = !spec->privileged;
    arch->control = CONTROL_SPSEL | (spec->privileged ? 0 : CONTROL_NPRIV);
    arch->user_limit = arch->limit;
    arch->user_top = arch->sp + sizeof(struct exception_frame);
    arch->call_limit = ((uintptr_t)arch->call_stack + 7) & ~7u;
    arch->call_top = (arch->call_limit + MOTTE_CALL_STACK_WORDS * sizeof(uint32_t)) & ~7u;
    return MOTTE_OK;
}

const uint32_t *arch_stack_limit(const struct motte_task *task)
{
    return (const uint32_t *)task->arch.user_limit;
}

enum motte_error arch_task_set_regions(struct motte_task *task, const struct motte_region *regions)
{
    return arch_regions_change(task, &task->arch.regions, regions, &ARM_MPU_CTRL);
}

/* From the moment the control block says so, a switch drops the privilege too. */
void motte_drop_privilege(void)
{
    if (!motte_cpu_thread_is_privileged())
        return;

    struct arch_task *self = &MOTTE_COMMON->current->arch;
    motte_key_t key = arch_lock();

    self->unprivileged = true;
    self->control = CONTROL_SPSEL | CONTROL_NPRIV;
    arch_unlock(key);
    WRITE_SPECIAL(control, READ_SPECIAL(control) | CONTROL_NPRIV);
    arm_synchronise();
}

uintptr_t arch_stack_pointer(const struct motte_task *task)
{
    return task->arch.sp;
}

#else

/* What switch.S always keeps below `sp`, and the most that it stores without looking for room. */
struct saved_registers {
    uint32_t r4_r11[8], resume;
};
#define SWITCH_RESERVE 40u

enum motte_error arch_task_init(struct motte_task *task, const struct motte_task_spec *spec)
{
    uint32_t frame = arch_first_frame(spec, SWITCH_RESERVE, &task->arch.limit);

    if (frame == 0)
        return MOTTE_ERROR_STACK_TOO_SMALL;

    ((struct saved_registers *)frame)[-1].resume = plain_return();
    task->arch.sp = frame;
    return MOTTE_OK;
}

const uint32_t *arch_stack_limit(const struct motte_task *task)
{
    return (const uint32_t *)task->arch.limit;
}

enum motte_error arch_task_set_regions(struct motte_task *task, const struct motte_region *regions)
{
    (void)task, (void)regions;
    return MOTTE_ERROR_BAD_ARGUMENT;
}

uintptr_t arch_stack_pointer(const struct motte_task *task)
{
    return task->arch.sp - sizeof(struct saved_registers);
}

#endif

void arch_task_release(struct motte_task *task)
{
    if (MOTTE_SECURE_STACKS)
        arch_secure_stack_release(task);
    else if (MOTTE_SECURE_WAITS_LOCALLY)
        motte_doorbell_ring(); /* it may have held a secure lock */
}

/* The caller's own stack is left as it is, so what main() keeps on it stays valid. */
void arch_start(struct motte_task *idle)
{
    const struct exception_frame *frame = (const struct exception_frame *)idle->arch.sp;

    MOTTE_COMMON->arch.plain_return = plain_return();
    if (MOTTE_SECURE_STACKS)
        arch_secure_stacks_attach();
    if (MOTTE_SWITCH_HOOK && MOTTE_COMMON->next == idle)
        motte_switch_hook(idle);
    arch_request_switch(&MOTTE_COMMON->arch);
    arch_become((uintptr_t)(frame + 1), idle->arch.limit, frame->pc | 1);
}

bool arch_can_switch(motte_key_t key)
{
    return (key | motte_cpu_exception() | READ_SPECIAL(primask) | READ_SPECIAL(faultmask)) == 0;
}

#if !MOTTE_SECURE_STACKS
bool motte_secure_stack_claim(uint32_t size)
{
    (void)size;
    return false;
}
#endif
