/* motte_trap_NAME: passes the call's number to the gateway in r4, which no linker stub disturbs. */

    .set    CALL_COUNT, 0

    .macro  STUB name
    .ifnc   \name, secure_stack_claim
FUNCTION motte_trap_\name
    push    {r4, lr}
    movs    r4, #CALL_COUNT
    bl      motte_gateway
    pop     {r4, pc}
END motte_trap_\name
    .endif
    .set    CALL_COUNT, CALL_COUNT + 1
    .endm
