/*
 * The one way from the non-secure world into the kernel: r0-r3 are the arguments, r4 the number, and
 * r0 and r1 the result. It takes no exception, and runs on the calling task's secure stack.
 */

ENTRY motte_gateway
    /* The caller decides how deep this stack already is. If it is to overflow, let that be here,
     * where the fault is its own, and not half-way through changing the kernel. */
    sub     sp, #HEADROOM
    add     sp, #HEADROOM

    mrs     r12, basepri
    push    {r12, lr}
    mov     r12, #SHUT_OUT
    msr     basepri_max, r12

    cmp     r4, #CALL_COUNT
    bhs     .Lunknown
    ldr     r12, =motte_checked_calls
    ldr     r12, [r12, r4, lsl #2]
    blx     r12

.Lleave:
    pop     {r2, lr}
    msr     basepri, r2
    isb                             /* a switch that the call asked for is taken here */
    mov     r3, r2
    mov     r12, r2
    SET_FLAGS r2
    bxns    lr

.Lunknown:
    movs    r0, #0
    movs    r1, #0
    b       .Lleave
END_ENTRY motte_gateway
