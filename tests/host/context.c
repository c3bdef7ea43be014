/*
 * Tasks on the host. Each runs on a large stack of its own, since sanitized code needs far more
 * than firmware gives. The stack that the application supplied only gets a first frame.
 */
#include <stdlib.h>
#include <ucontext.h>

#include "arch/system.h"
#include "kernel/scheduler.h"

#include "host.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#else
#define __sanitizer_start_switch_fiber(...)  (void)0
#define __sanitizer_finish_switch_fiber(...) (void)0
#endif

#define FRAME_WORDS 16

struct host_context {
    ucontext_t registers;
    struct motte_task_spec spec;
    bool in_call;
    char stack[64 * 1024];
};

static struct host_context *running(void)
{
    return MOTTE_COMMON->current->arch.context;
}

static void enter_task(void)
{
    const struct motte_task_spec *spec = &running()->spec;

    __sanitizer_finish_switch_fiber(NULL, NULL, NULL);
    motte_cpu_unmask(0);
    spec->entry(spec->argument);
    spec->on_return();
}

/* AddressSanitizer cannot follow swapcontext, but it can be told about these two. */
void host_swap(struct motte_task *from, struct motte_task *to)
{
    volatile bool resumed = false;

    if (from != NULL)
        getcontext(&from->arch.context->registers);
    if (!resumed) {
        resumed = true;
        __sanitizer_start_switch_fiber(NULL, to->arch.context->stack,
                                       sizeof to->arch.context->stack);
        setcontext(&to->arch.context->registers);
    }
    __sanitizer_finish_switch_fiber(NULL, NULL, NULL);
}

enum motte_error arch_task_init(struct motte_task *task, const struct motte_task_spec *spec)
{
    size_t words = spec->stack_size / sizeof *spec->stack;

    if (words < FRAME_WORDS)
        return MOTTE_ERROR_STACK_TOO_SMALL;
    memset(spec->stack + words - FRAME_WORDS, 0, FRAME_WORDS * sizeof *spec->stack);

    struct host_context *context = task->arch.context = malloc(sizeof *context);

    if (context == NULL || getcontext(&context->registers) != 0)
        abort();
    context->spec = *spec;
    context->in_call = false;
    context->registers.uc_link = NULL;
    context->registers.uc_stack.ss_sp = context->stack;
    context->registers.uc_stack.ss_size = sizeof context->stack;
    makecontext(&context->registers, enter_task, 0);
    task->arch.unprivileged = !spec->privileged;
    return MOTTE_OK;
}

void arch_task_release(struct motte_task *task)
{
    free(task->arch.context);
}

void arch_task_returned(void)
{
    motte_fatal(MOTTE_ERROR_TASK_RETURNED);
}

const uint32_t *arch_stack_limit(const struct motte_task *task)
{
    return task->arch.context->spec.stack;
}

uintptr_t arch_stack_pointer(const struct motte_task *task)
{
    const struct motte_task_spec *spec = &task->arch.context->spec;

    return (uintptr_t)spec->stack + spec->stack_size - FRAME_WORDS * sizeof *spec->stack;
}

bool motte_secure_stack_claim(uint32_t size)
{
    (void)size;
    return false;
}

/* ---- Privilege. Nothing stops a task's own accesses; the regions serve the kernel's
 * checks. ---- */

bool motte_cpu_thread_is_privileged(void)
{
    const struct motte_task *task = MOTTE_COMMON->current;

    return task == NULL || !task->arch.unprivileged || running()->in_call;
}

void host_set_in_call(bool in_call)
{
    running()->in_call = in_call;
}

void motte_drop_privilege(void)
{
    MOTTE_COMMON->current->arch.unprivileged = true;
}

enum motte_error arch_task_set_regions(struct motte_task *task, const struct motte_region *regions)
{
    for (int i = 0; i < MOTTE_TASK_REGIONS; i++) {
        if ((regions[i].base | regions[i].size) % 32 != 0)
            return MOTTE_ERROR_REGION_MISALIGNED;
    }
    memcpy(task->arch.context->spec.regions, regions, MOTTE_TASK_REGIONS * sizeof *regions);
    return MOTTE_OK;
}

static bool within(uintptr_t address, size_t size, uintptr_t base, size_t room)
{
    return size <= room && address - base <= room - size;
}

bool arch_unprivileged_may_access(uintptr_t address, size_t size, bool write)
{
    extern const char __executable_start[], __data_start[];
    const struct host_context *context = running();
    uintptr_t image = (uintptr_t)__executable_start;

    for (int i = 0; i < MOTTE_TASK_REGIONS; i++) {
        const struct motte_region *region = &context->spec.regions[i];

        if (within(address, size, region->base, region->size))
            return !write || (region->flags & MOTTE_REGION_READ_ONLY) == 0;
    }
    return within(address, size, (uintptr_t)context->stack, sizeof context->stack) ||
           (!write && within(address, size, image, (uintptr_t)__data_start - image));
}

void arch_take_forwarded_fault(struct motte_fault *fault)
{
    (void)fault;
}

void arch_forget_faulting_task(void) {}
