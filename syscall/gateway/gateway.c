/* Assembles the gateway's secure entry. */
#define ROW(name, who) +1 /* NOLINT(bugprone-macro-parentheses): a term of a sum */

#include "arch/armv8m/assembly.h"
#include "secure/kernel/world.h"
#include "syscall/table.h"

ASSEMBLY_BEGIN
CONSTANT(CALL_COUNT, 0 MOTTE_CALL_TABLE);
CONSTANT(SHUT_OUT, MOTTE_SHUT_OUT);
CONSTANT(HEADROOM, MOTTE_GATEWAY_STACK);
ASSEMBLY_END("syscall/gateway/gateway.S")
