/* The non-secure image's side of the gateway: a stub for each row of the table, and the
 * few extras. */
#define ROW(name, who) "STUB " #name "\n"

#include <string.h>

#include "arch/armv8m/assembly.h"
#include "motte/nonsecure.h"
#include "runtime/image.h"
#include "secure/link.h"
#include "syscall/gateway/signature.h"
#include "syscall/table.h"

void motte_meet_kernel(void)
{
    if (!MOTTE_CALL(world_hello)(MOTTE_GATEWAY_SIGNATURE) ||
        motte_secure_request(MOTTE_REQUEST_ATTACH, (uintptr_t)&motte_link, MOTTE_LINK_VERSION) == 0)
        motte_fatal(MOTTE_ERROR_MISMATCH);
}

void *motte_lookup(const char *name)
{
    return (void *)MOTTE_CALL(world_lookup)(name, strlen(name));
}

void motte_heartbeat(void)
{
    MOTTE_CALL(world_heartbeat)();
}

/* This replaces the stack that the gateway runs on, so it goes by another way. */
bool motte_trap_secure_stack_claim(uint32_t size)
{
    bool claimed = motte_secure_request(MOTTE_REQUEST_CLAIM, size, 0) != 0;

    if (!claimed)
        motte_warn(MOTTE_ERROR_SECURE_STACK_REFUSED);
    return claimed;
}

/* The kernel has this in the task's control block, where the switch saves CONTROL. */
void motte_drop_privilege(void)
{
    WRITE_SPECIAL(control, READ_SPECIAL(control) | CONTROL_NPRIV);
    arm_synchronise();
}

ASSEMBLY_BEGIN
ASSEMBLE(".include \"syscall/gateway/stub.S\"\n" MOTTE_CALL_TABLE);
}
