/* Secure interrupts and the main stack's reserve. main_stack.c explains. */

/* Stands in the vector table for every interrupt. It uses no stack until the reserve is open. */
FUNCTION motte_secure_interrupt
    ldr     r0, =motte_main_stack_reserve
    mrs     r1, msplim
    ldr     r2, [r0]
    movs    r3, #0
    str     r3, [r0]
    ldr     r3, =motte_main_stack_base
    msr     msplim, r3
    push    {r0-r2, lr}
    .if RECORDS
    bl      motte_recorded_interrupt
    .else
    mrs     r0, ipsr
    ldr     r1, =motte_interrupt_handlers - 4 * FIRST_INTERRUPT
    ldr     r0, [r1, r0, lsl #2]
    blx     r0
    .endif
    pop     {r0-r2, lr}
    cpsid   f                       /* until the return, or a handler that has run could be replayed */
    str     r2, [r0]
    msr     msplim, r1
    bx      lr
END motte_secure_interrupt

/* Where a replayed handler returns to, with the limit in r0: the same overflow again, without it. */
FUNCTION motte_overflow_again
    mov     sp, r0
    msr     msplim, r0
    isb
    push    {r0}
END motte_overflow_again
