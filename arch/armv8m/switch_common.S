/*
 * The steps that switch.S and switch_mpu.S share. In both, r12 is the scheduler's `arch`, r1 the task
 * that is leaving and r2 the one that is coming.
 */

    .equ DOORBELL_BYTE, 0xFF << (8 * (NO_DOORBELL - PLAIN_RETURN))

/* Makes r2 the current task. */
    .macro COMMIT
    .if SWITCH_HOOK
    push    {r0-r3, r12, lr}
    mov     r0, r2
    bl      motte_switch_hook
    pop     {r0-r3, r12, lr}
    .else
    str     r2, [r12, #CURRENT]
    .endif
    .endm

/* Wakes the tasks that wait in secure code, and starts over, since that may change `next`. */
    .macro ANSWER_DOORBELL
    movs    r0, #0xFF
    strb    r0, [r12, #NO_DOORBELL]
    push    {r0, lr}
    bl      motte_doorbell_ring
    pop     {r0, lr}
    b       PendSV_Handler
    .endm

/*
 * Has the secure side put r1's secure stack away and load r2's, or a spare. It keeps r1, r2 and r12,
 * and so does a call by register, which needs no linker stub. Uses r4, so r1's registers are saved.
 */
    .macro SWITCH_SECURE_STACKS
    ldr     r0, [r2, #TASK_SECURE_STACK]
    mvn     r4, r0, asr #31         /* a handle has its top bit set: 0 with one, 0xFF without */
    strb    r4, [r12, #NO_SECURE_STACK]
    ldr     r3, =motte_secure_switch
    blx     r3
    str     r0, [r1, #TASK_SECURE_STACK]
    adds    r0, #1
    beq     .Lrefused
    .endm

    .macro FAIL cause
    movs    r0, #\cause
    bl      motte_fatal
    .endm

/* void arch_become(sp, limit, entry): goes on as a task, on its stack, with no FPU state. */
FUNCTION arch_become
    msr     psplim, r1
    msr     psp, r0
    movs    r0, #2                  /* CONTROL.SPSEL */
    msr     control, r0
    isb
    movs    r0, #0
    msr     basepri, r0
    cpsie   if
    isb                             /* the first switch is taken here */
    bx      r2
END arch_become
