/* Assembles the context switch for a kernel in the application's own image. */
#include "arch/armv8m/assembly.h"
#include "kernel/scheduler.h"

#define IN_TASK(member)      offsetof(struct motte_task, arch.member)
#define IN_SCHEDULER(member) (offsetof(struct motte_scheduler, member) - ARCH_AT)
#define ARCH_AT              offsetof(struct motte_scheduler, arch)

ASSEMBLY_BEGIN
CONSTANT(SECURE_STACKS, MOTTE_SECURE_STACKS);
CONSTANT(SWITCH_HOOK, MOTTE_SWITCH_HOOK);
CONSTANT(SCHEDULER_ARCH, ARCH_AT);
CONSTANT(CURRENT, IN_SCHEDULER(current));
CONSTANT(PLAIN_RETURN, IN_SCHEDULER(arch.plain_return));
CONSTANT(NO_SECURE_STACK, IN_SCHEDULER(arch.unless.no_secure_stack));
CONSTANT(NO_DOORBELL, IN_SCHEDULER(arch.unless.no_doorbell));
CONSTANT(TASK_SP, IN_TASK(sp));
CONSTANT(TASK_LIMIT, IN_TASK(limit));
CONSTANT(TASK_SECURE_STACK, IN_TASK(secure_stack));
CONSTANT(STACK_OVERFLOW, MOTTE_ERROR_STACK_OVERFLOW);
CONSTANT(NOT_OWNED, MOTTE_ERROR_SECURE_STACK_NOT_OWNED);
ASSEMBLE(".include \"arch/armv8m/switch_common.S\"");
#if MOTTE_CHECKED
CONSTANT(TASK_REGIONS, IN_TASK(regions));
CONSTANT(TASK_S16, IN_TASK(s16_s31));
CONSTANT(REGION_COUNT, 1 + MOTTE_TASK_REGIONS);
ASSEMBLY_END("arch/armv8m/switch_mpu.S")
#else
ASSEMBLY_END("arch/armv8m/switch.S")
#endif
