/* motte_trap_NAME: privileged code and handlers go straight on; an unprivileged task traps. */

    .set    CALL_COUNT, 0

    .macro  STUB_TO name, direct
FUNCTION motte_trap_\name
    mrs     r12, control
    tst     r12, #1
    it      eq
    beq     \direct
    mrs     r12, ipsr
    cmp     r12, #0
    it      ne
    bne     \direct
    push    {r4-r6, lr}
    movs    r4, #CALL_COUNT
    svc     #0                      /* returns to the caller from trap.S, unless it is refused */
    movs    r0, #0
    movs    r1, #0
    pop     {r4-r6, pc}
END motte_trap_\name
    .set    CALL_COUNT, CALL_COUNT + 1
    .endm

    .macro  STUB name, who
    .ifc    \who, LIFECYCLE
    STUB_TO \name, motte_checked_\name
    .else
    .ifc    \who, CREATE
    STUB_TO \name, motte_checked_\name
    .else
    STUB_TO \name, motte_\name
    .endif
    .endif
    .endm
