/*
 * The context switch without the MPU. docs/architecture.md walks through it.
 *
 * PendSV has the lowest priority, so it always interrupts a task. It masks nothing: an interrupt that
 * changes `next` meanwhile also pends PendSV again.
 *
 * Below the hardware's frame a task keeps r4-r11 and one word that says how to resume it:
 *
 *     plain task             any other task
 *     | hardware frame |     | hardware frame |   unless that is on its secure stack
 *     | EXC_RETURN     |     | s16-s31        |   if it has FPU state
 *     | r4-r11         |     | EXC_RETURN     |
 *                            | .Lresume...    |
 *                            | r4-r11         |
 *
 * The task's `sp` points just above that word. The switch ends by loading it into PC, which either
 * returns from the exception or lands in the code that restores the rest.
 *
 * PSPLIM stands 40 bytes above the end of the stack, so only s16-s31 need a check for room.
 */

    .macro RESTORE
    ldrd    r0, r1, [r2, #TASK_SP]
    msr     psplim, r1
    msr     psp, r0
    ldmdb   r0, {r4-r11, pc}
    .endm

/* The store also makes the hardware finish its lazy save of s0-s15. */
    .macro SAVE_FPU
    ldr     r3, [r1, #TASK_LIMIT]
    adds    r3, #64
    cmp     r0, r3
    blo     .Loverflow
    vstmdb  r0!, {s16-s31}
    .endm

    .macro SAVE_IN_FULL resume
    str     lr, [r0, #-4]!
    ldr     lr, =\resume + 1
    stmdb   r0, {r4-r11, lr}
    str     r0, [r1, #TASK_SP]
    .endm

    .macro RESUME_IN_FULL
    ldr     lr, [r0], #4
    .if FPU
    tst     lr, #EXC_NO_FPU
    bne     9f
    vldmia  r0!, {s16-s31}
    .endif
9:  msr     psp, r0
    bx      lr
    .endm

FUNCTION PendSV_Handler
    ldr     r12, =motte_schedulers + SCHEDULER_ARCH
    ldm     r12, {r0-r2}            /* plain_return, current, next */
    eors    r3, r0, lr
    mrs     r0, psp
    bne     .Lnot_plain

    /* Case 1: no secure stack, no FPU state. */
    stmdb   r0, {r4-r11, lr}
    str     r0, [r1, #TASK_SP]
    COMMIT
    RESTORE

.Lnot_plain:
    .if SECURE_STACKS
    .if FPU
    cmp     r3, #EXC_NO_FPU
    beq     .Lonly_fpu
    .endif

    /*
     * Cases 2 to 4: it owns a secure stack, or was interrupted in an entry function, or has been in a
     * callback. Only the secure side knows whether it has frames there.
     */
    tst     r3, #DOORBELL_BYTE
    bne     .Ldoorbell
    cmp     r1, r2
    beq     .Lreturn
    .if FPU
    tst     lr, #EXC_NO_FPU
    bne     1f
    SAVE_FPU
    .endif
1:  SAVE_IN_FULL .Lresume
    COMMIT
    SWITCH_SECURE_STACKS
    ldrd    r0, r1, [r2, #TASK_SP]
    ldmdb   r0, {r4-r11, lr}
    msr     psplim, r1
    cmp     lr, #0xFFFFFF00
    bhs     9f
    RESUME_IN_FULL

    /* It follows a task that held no secure stack, and which so need not be named. */
.Lresume:
    mov     r1, r0
    ldr     r0, [r2, #TASK_SECURE_STACK]
    cbz     r0, 1f
    ldr     r3, =motte_secure_switch
    blx     r3
    cbnz    r0, .Lrefused
    strb    r0, [r12, #NO_SECURE_STACK]
1:  mov     r0, r1
    RESUME_IN_FULL

.Lrefused:
    FAIL    NOT_OWNED
.Ldoorbell:
    ANSWER_DOORBELL
.Lreturn:
    bx      lr

    .else
    .if FPU
    tst     lr, #EXC_NO_FPU
    beq     .Lonly_fpu
    .endif
    SAVE_IN_FULL .Lresume           /* it is in secure code that is not ours, such as TF-M */
    COMMIT
    RESTORE
.Lresume:
    RESUME_IN_FULL
    .endif

    .if FPU
.Lonly_fpu:
    SAVE_FPU
    SAVE_IN_FULL .Lresume_fpu
    COMMIT
    RESTORE
.Lresume_fpu:
    ldr     lr, [r0], #4
    vldmia  r0!, {s16-s31}
    msr     psp, r0
    bx      lr

.Loverflow:
    FAIL    STACK_OVERFLOW
    .endif
END PendSV_Handler
