/* motte_trap_NAME: privileged code and handlers go straight on; an unprivileged task traps. */

    .set    CALL_COUNT, 0

    .macro  STUB_TO name, direct
    .equ    CALL_\name, CALL_COUNT
FUNCTION motte_trap_\name
    mrs     r12, control
    lsls    r12, #31                /* Z unless nPRIV; C is SPSEL, which a handler finds clear */
    bls.w   \direct
    push    {r4-r6, lr}
    movs    r4, #CALL_COUNT
    svc     #0
    .if CALL_COUNT >= SHORT_CALLS   /* others return to the caller from trap.S, unless refused */
    movs    r0, #0
    movs    r1, #0
    .endif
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
