/*
 * A system call runs in thread mode, privileged, on the task's call stack, so it can block and be
 * preempted like any other code. It takes one exception: the way back needs none.
 *
 * The danger is a privileged frame left on the task's own stack while other tasks run, since they may
 * be able to write there. On the way in, BASEPRI holds off the switch until the stack is changed. On
 * the way out the control block is made unprivileged first, and the switch goes by that.
 */

FUNCTION SVC_Handler
    tst     lr, #EXC_SPSEL
    beq     1f                      /* not a task */
    cmp     r4, #CALL_clock_now
    bls     .Lshort

    mrs     r3, control
    lsls    r1, r3, #31
    beq     1f                      /* it would leave a privileged task without its privilege */
    ldr     r1, =motte_schedulers
    ldr     r1, [r1, #CURRENT]
    mrs     r0, psp
    ldr     r2, [r1, #TASK_USER_TOP]
    cmp     r0, r2                  /* PSPLIM has checked the other end */
    bhs     1f

    /* Return to .Lenter. Of xPSR keep only the padding flag: IT state could skip instructions there. */
    ldr     r2, [r0, #28]
    ldr     r1, =.Lenter
    and     r2, #1 << 9
    orr     r2, #1 << 24
    strd    r1, r2, [r0, #24]
    movs    r0, #CEILING
    msr     basepri, r0
    subs    r3, #1
    msr     control, r3
1:  bx      lr

    .if SHORT_CALLS != 2 || CALL_yield != 0 || CALL_clock_now != 1
    .error "the short calls are yield and clock_now"
    .endif

    /* The hardware has just pushed this frame with the task's own rights, so r0 may be written there. */
.Lshort:
    blo.w   motte_yield
    push    {r4, lr}
    bl      motte_clock_now
    mrs     r1, psp
    str     r0, [r1]
    pop     {r4, pc}

    /* r0-r3 are the arguments and r4 the number. The stub has saved r4-r6 and lr. */
.Lenter:
    ldr     r5, =motte_schedulers
    ldr     r5, [r5, #CURRENT]
    mov     r6, sp
    mov     lr, #2
    str     lr, [r5, #TASK_CONTROL]
    mov     lr, #0
    msr     psplim, lr
    ldr     sp, [r5, #TASK_CALL_LIMIT + 4]
    ldr     r12, [r5, #TASK_CALL_LIMIT]
    msr     psplim, r12
    msr     basepri, lr

    cmp     r4, #CALL_COUNT
    bhs     .Lunknown
    ldr     r12, =motte_checked_calls
    ldr     r12, [r12, r4, lsl #2]
    blx     r12

.Lleave:
    movs    r2, #CEILING
    msr     basepri, r2
    movs    r2, #3
    str     r2, [r5, #TASK_CONTROL]
    movs    r2, #0
    ldr     r3, [r5, #TASK_USER_LIMIT]
    msr     psplim, r2
    mov     sp, r6
    msr     psplim, r3
    msr     basepri, r2
    mrs     r12, control
    orr     r12, #1
    msr     control, r12
    isb
    pop     {r4-r6, pc}

.Lunknown:
    movs    r0, #0
    movs    r1, #0
    b       .Lleave
END SVC_Handler
