/* Tasks' contexts under the secure kernel, and the assembly that switches them. */
#include "arch/armv8m/assembly.h"
#include "arch/armv8m/frame.h"
#include "arch/armv8m/mpu.h"
#include "arch/system.h"
#include "kernel/doorbell.h"
#include "secure/kernel/world.h"

#include <motte_partition.h>
#include <string.h>

/* As the secure handlers see a non-secure task: its frame is non-secure, and the secure side is on
 * its process stack. */
#define EXC_RETURN_FOREIGN_TASK (EXC_RETURN_NS_TASK | EXC_RETURN_ES)

/* The gateway's needs come on top of what an entry function may use. That is at least an exception
 * frame, since one may be pushed just as the gateway is trying the stack for its depth. */
static bool give_secure_stack(struct arch_task *arch, uint32_t size)
{
    size = configMAX((size + 7) & ~7u, LARGEST_SECURE_FRAME) + MOTTE_GATEWAY_STACK + 8;

    void *stack = motte_heap_allocate(&motte_world.quota, size);

    if (stack == NULL)
        return false;
    arch->secure_stack = stack;
    arch->limit = (uintptr_t)stack;
    arch->sp = arch->secure_top = motte_seal(arch->limit + size);
    return true;
}

static void free_secure_stack(void *stack, uint32_t top)
{
    memset(stack, 0, top - (uintptr_t)stack);
    motte_heap_release(&motte_world.quota, stack);
}

/* A secure task has no non-secure stack, so a callback from one faults. */
static enum motte_error init_secure(struct motte_task *task, const struct motte_task_spec *spec)
{
    struct motte_task_spec sealed = *spec;

    if (spec->stack_size < SMALLEST_STACK + 16)
        return MOTTE_ERROR_STACK_TOO_SMALL;
    task->arch.secure_top = motte_seal(((uintptr_t)spec->stack + spec->stack_size) & ~7u);
    sealed.stack_size = task->arch.secure_top - (uintptr_t)spec->stack;
    task->arch.sp = arch_first_frame(&sealed, 0, &task->arch.limit);
    task->arch.exc_return = EXC_RETURN_S_TASK;
    task->arch.nonsecure_control = CONTROL_SPSEL;
    task->arch.basepri = MOTTE_SHUT_OUT;
    return task->arch.sp != 0 ? MOTTE_OK : MOTTE_ERROR_STACK_TOO_SMALL;
}

/* The thread that runs the non-secure main() has no stack of ours there. It starts on the secure
 * side, and crosses over to the reset handler. */
static enum motte_error init_main(struct arch_task *arch, const struct motte_task_spec *spec)
{
    if (!give_secure_stack(arch, MOTTE_SECURE_POOL_STACK_SIZE))
        return MOTTE_ERROR_QUOTA;

    struct motte_task_spec crossing = *spec;

    crossing.stack = arch->secure_stack;
    crossing.stack_size = arch->secure_top - arch->limit;
    arch->sp = arch_first_frame(&crossing, 0, &arch->limit);
    arch->exc_return = EXC_RETURN_S_TASK;
    return MOTTE_OK;
}

enum motte_error arch_task_init(struct motte_task *task, const struct motte_task_spec *spec)
{
    struct arch_task *arch = &task->arch;

    if (!motte_is_foreign(&task->object))
        return init_secure(task, spec);
    arch->standing = ARCH_TASK_FOREIGN;
    if (task == motte_world.main)
        return init_main(arch, spec);

    enum motte_error error = MOTTE_MPU ? arch_regions_init(&arch->regions, spec) : MOTTE_OK;

    if (error != MOTTE_OK)
        return error;
    arch->nonsecure_sp = arch_first_frame(spec, 0, &arch->nonsecure_limit);
    if (arch->nonsecure_sp == 0)
        return MOTTE_ERROR_STACK_TOO_SMALL;
    arch->first_limit = arch->nonsecure_limit;
    arch->exc_return = EXC_RETURN_FOREIGN_TASK;
    arch->nonsecure_control = CONTROL_SPSEL | (spec->privileged ? 0 : CONTROL_NPRIV);
    task->gated[0] = !motte_world.started;
    return give_secure_stack(arch, MOTTE_ENTRY_STACK_SIZE) ? MOTTE_OK : MOTTE_ERROR_QUOTA;
}

void arch_task_release(struct motte_task *task)
{
    if (task->arch.secure_stack != NULL)
        free_secure_stack(task->arch.secure_stack, task->arch.secure_top);
    memset(&task->arch, 0, sizeof task->arch); /* it may hold an entry function's registers */
    if (task == motte_world.main)
        motte_world.main = NULL;
    motte_doorbell_ring(); /* it may have held a secure lock */
}

/* On the main stack, with the other world masked. The stack never gets smaller than the secure side
 * has planned for, or the caller could choose where an entry function overflows. */
static bool claim_stack(uint32_t size)
{
    struct motte_task *self = MOTTE_COMMON->current;
    struct arch_task *arch = &self->arch;
    void *old = arch->secure_stack;
    uint32_t old_top = arch->secure_top;

    if (motte_cpu_exception() != 0 || old == NULL || READ_SPECIAL(psp) != old_top ||
        size < SMALLEST_SECURE_STACK || size > INT32_MAX ||
        !give_secure_stack(arch, configMAX(size, (uint32_t)(MOTTE_ENTRY_STACK_SIZE))))
        return false;
    WRITE_SPECIAL(psplim, arch->limit);
    WRITE_SPECIAL(psp, arch->sp);
    free_secure_stack(old, old_top);
    return true;
}

struct motte_link_page *motte_peer;

/* The fault handler writes there, so it must be memory that cannot itself fault. */
static bool is_link_page(uint32_t address)
{
    return address - MOTTE_NONSECURE_RAM_BASE <= MOTTE_NONSECURE_RAM_SIZE - sizeof *motte_peer &&
           motte_is_nonsecure_word_range((void *)address, sizeof *motte_peer);
}

__attribute__((used)) uint32_t motte_serve_request(uint32_t request, uint32_t first,
                                                   uint32_t second)
{
    if (MOTTE_RECORDS && request == MOTTE_REQUEST_TRACE)
        motte_record_interrupt(first != 0);
    if (request == MOTTE_REQUEST_CLAIM)
        return claim_stack(first);
    if (request != MOTTE_REQUEST_ATTACH || second != MOTTE_LINK_VERSION || motte_world.started ||
        !is_link_page(first))
        return 0;
    motte_peer = (struct motte_link_page *)first;
    return 1;
}

/* Through the gateway there is no replacing the stack that it runs on. */
bool motte_secure_stack_claim(uint32_t size)
{
    (void)size;
    return false;
}

enum motte_error arch_task_set_regions(struct motte_task *task, const struct motte_region *regions)
{
    if (!MOTTE_MPU || !motte_is_foreign(&task->object))
        return MOTTE_ERROR_BAD_ARGUMENT;
    return arch_regions_change(task, &task->arch.regions, regions, &NONSECURE(ARM_MPU_CTRL));
}

/* Not nonsecure_limit, which the other world can set to any address. */
const uint32_t *arch_stack_limit(const struct motte_task *task)
{
    return (const uint32_t *)(motte_is_foreign(&task->object) ? task->arch.first_limit
                                                              : task->arch.limit);
}

uintptr_t arch_stack_pointer(const struct motte_task *task)
{
    return motte_is_foreign(&task->object) ? task->arch.nonsecure_sp : task->arch.sp;
}

uint32_t arch_resting_mask(void)
{
    return motte_running() == MOTTE_PROTECTED ? MOTTE_SHUT_OUT : 0;
}

/* The other world's masks are no reason to refuse a secure task. It waits in the function below. */
bool arch_can_switch(motte_key_t key)
{
    uint32_t standing = motte_running()->current->arch.standing;
    uint32_t masks = motte_cpu_exception() | READ_SPECIAL(primask) | (key & ~MOTTE_SHUT_OUT);

    if (standing != ARCH_TASK_FOREIGN)
        return (masks | standing) == 0;
    return (masks | READ_SPECIAL(primask_ns) | READ_SPECIAL(basepri_ns) |
            READ_SPECIAL(faultmask_ns)) == 0;
}

/* A non-secure handler can still slip in first, and mask the common switch. The caller then waits
 * here for its wake-up, which holds up nobody but the world that did it. */
void arch_wait_for_switch(motte_key_t key, const volatile uint8_t *state)
{
    struct arch_task *self = &MOTTE_CONTAINER(state, struct motte_task, state)->arch;
    uint8_t standing = self->standing;

    (void)key;
    self->standing = ARCH_TASK_WAITING;
    arch_unlock(arch_resting_mask());
    while (*state != MOTTE_READY) {
    }
    arch_relock();
    self->standing = standing;
}

__attribute__((naked)) void arch_task_returned(void)
{
    __asm__("udf #0x52");
}

#define IN_TASK(member) offsetof(struct motte_task, arch.member)

ASSEMBLY_BEGIN
CONSTANT(RECORDS, MOTTE_RECORDS);
CONSTANT(SHUT_OUT, MOTTE_SHUT_OUT);
CONSTANT(MAIN_STACK_RESERVE, MOTTE_MAIN_STACK_RESERVE);
CONSTANT(HANDLER_STACK, MOTTE_HANDLER_STACK);
CONSTANT(IDLE_STACK, MOTTE_IDLE_STACK);
CONSTANT(SCHEDULER_SIZE, sizeof(struct motte_scheduler));
CONSTANT(CURRENT, offsetof(struct motte_scheduler, current)); /* `next` follows it */
CONSTANT(TICKS_OWED, offsetof(struct motte_scheduler, ticks_owed));
CONSTANT(FALLBACK, offsetof(struct motte_scheduler, ready[MOTTE_RANKS]));
CONSTANT(WORLD_SIGNALS, offsetof(struct motte_world, signals));
CONSTANT(SIGNAL_SWITCH, MOTTE_SIGNAL_SWITCH);
CONSTANT(TASK_SP, IN_TASK(sp));
CONSTANT(TASK_BASEPRI, IN_TASK(basepri));
CONSTANT(TASK_S16, IN_TASK(s16_s31));
CONSTANT(TASK_REGIONS, IN_TASK(regions));
CONSTANT(REGION_COUNT, MOTTE_MPU ? 1 + MOTTE_TASK_REGIONS : 0);
ASSEMBLY_END("secure/kernel/switch.S")
