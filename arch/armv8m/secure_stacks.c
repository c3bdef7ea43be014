/* The non-secure kernel's half of secure stacks. The switch itself is in switch_common.S. */
#include "arch/armv8m/secure_stacks.h"

#include "kernel/scheduler.h"
#include "secure/link.h"

void arch_secure_stacks_attach(void)
{
    struct motte_scheduler *scheduler = MOTTE_COMMON;

    motte_link.hints = &scheduler->arch.plain_return;
    motte_link.wait = MOTTE_CALL(doorbell_wait);
    motte_link.current = (const char *const *)(void *)&scheduler->current;
    motte_link.name_offset = offsetof(struct motte_task, name);
    motte_link.name_size = MOTTE_NAME_SIZE;
    if (motte_secure_request(MOTTE_REQUEST_ATTACH, (uintptr_t)&motte_link, MOTTE_LINK_VERSION) == 0)
        motte_fatal(MOTTE_ERROR_MISMATCH);
}

/* The secure side serves a request on its main stack, so no switch may come in between. */
bool motte_secure_stack_claim(uint32_t size)
{
    struct motte_scheduler *scheduler = MOTTE_COMMON;
    struct motte_task *self = scheduler->current;
    uint32_t handle = 0;

    if (self != NULL && motte_cpu_exception() == 0) {
        motte_scheduler_hold();
        handle = motte_secure_request(MOTTE_REQUEST_CLAIM, size, (uintptr_t)self);
        if (handle != 0) {
            self->arch.secure_stack = handle;
            scheduler->arch.unless.no_secure_stack = 0;
        }
        (void)motte_scheduler_release();
    }
    if (handle == 0)
        motte_warn(MOTTE_ERROR_SECURE_STACK_REFUSED);
    return handle != 0;
}

/* Reaping holds the scheduler. */
void arch_secure_stack_release(struct motte_task *task)
{
    if (task->arch.secure_stack != 0)
        (void)motte_secure_request(MOTTE_REQUEST_RELEASE, task->arch.secure_stack, (uintptr_t)task);
}
