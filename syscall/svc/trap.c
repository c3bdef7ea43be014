/* Assembles the SVC transport, with a stub for each row of the table. */
#define ROW(name, who) "STUB " #name ", " #who "\n"

#include "arch/armv8m/assembly.h"
#include "kernel/scheduler.h"
#include "syscall/table.h"

#if MOTTE_CHECKED

#define IN_TASK(member) offsetof(struct motte_task, arch.member)

ASSEMBLY_BEGIN
CONSTANT(CEILING, MOTTE_CEILING);
CONSTANT(SHORT_CALLS, MOTTE_SHORT_CALLS);
CONSTANT(CURRENT, offsetof(struct motte_scheduler, current));
CONSTANT(TASK_CONTROL, IN_TASK(control));
CONSTANT(TASK_USER_LIMIT, IN_TASK(user_limit));
CONSTANT(TASK_USER_TOP, IN_TASK(user_top));
CONSTANT(TASK_CALL_LIMIT, IN_TASK(call_limit));
ASSEMBLE(".include \"syscall/svc/stub.S\"\n" MOTTE_CALL_TABLE);
ASSEMBLY_END("syscall/svc/trap.S")

#endif
