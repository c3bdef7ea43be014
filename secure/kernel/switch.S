/*
 * The secure kernel's two context switches. Registers go to the task's control block, in secure memory.
 *
 * Lazy FPU saving is off in this layout, so that no secure instruction can fault on a non-secure
 * stack. With FPCCR.TS the hardware saves and clears all FPU registers of secure code by itself.
 */

/* Loads `current` into r1 and `next` into r2. With the most priorities, LDRD does not reach them. */
    .macro LOAD_TASKS
    .if CURRENT <= 1020
    ldrd    r1, r2, [r12, #CURRENT]
    .else
    ldr     r1, [r12, #CURRENT]
    ldr     r2, [r12, #CURRENT + 4]
    .endif
    .endm

/* Tells the trace buffer that r2 follows r1. */
    .macro RECORD_SWITCH
    .if RECORDS
    push    {r0-r3, r12, lr}
    mov     r0, r1
    mov     r1, r2
    bl      motte_record_switch
    pop     {r0-r3, r12, lr}
    .endif
    .endm

/*
 * The common scheduler's. It has the lowest priority, so it waits for non-secure handlers and critical
 * sections just as the application expects. recovery.c relies on two things here: the first two
 * instructions change nothing but r0, and after them no non-secure handler gets in.
 */
FUNCTION PendSV_Handler
    movs    r0, #SHUT_OUT
    msr     basepri, r0
    tst     lr, #EXC_THREAD         /* with few priority bits, a non-secure handler can rank below us */
    beq     .Ldone                  /* the next tick tries again */

    ldr     r12, =motte_schedulers
    ldr     r0, [r12, #TICKS_OWED]
    cmp     r0, #0
    bne     .Lticks
.Lswitch:
    LOAD_TASKS
    cmp     r1, r2
    beq     .Ldone
    RECORD_SWITCH

    add     r3, r1, #TASK_SP + 8
    stmia   r3!, {r4-r11, lr}
    mrs     r4, psp_ns
    mrs     r5, psplim_ns
    mrs     r6, control_ns
    stm     r3, {r4-r6}
    mrs     r4, psp
    str     r4, [r1, #TASK_SP]
    .if FPU
    tst     lr, #EXC_SECURE | EXC_NO_FPU
    bne     1f
    add     r0, r1, #TASK_S16
    vstm    r0, {s16-s31}
    .endif

1:  str     r2, [r12, #CURRENT]
    .if REGION_COUNT
    add     r12, r2, #TASK_REGIONS
    LOAD_REGIONS 0xE002ED94, r12, REGION_COUNT
    .endif
    ldr     r0, =motte_world
    ldr     r0, [r0, #WORLD_SIGNALS]
    cbnz    r0, .Lsignal
.Lrestore:
    add     r3, r2, #TASK_SP
    ldmia   r3!, {r0, r1, r4-r11, lr}
    msr     psplim, r1
    msr     psp, r0
    ldm     r3, {r0, r1, r3}
    msr     psplim_ns, r1
    msr     psp_ns, r0
    msr     control_ns, r3
    .if FPU
    /* Also for a secure frame, which will overwrite them: this makes the FPU's state secure first,
     * and uses up any lazy save that the other world has made up. */
    tst     lr, #EXC_NO_FPU
    bne     .Ldone
    add     r0, r2, #TASK_S16
    vldm    r0, {s16-s31}
    .endif
.Ldone:
    cpsid   f                       /* the return clears this, and leaves no gap before it */
    movs    r0, #0
    msr     basepri, r0
    bx      lr

.Lticks:
    push    {r12, lr}
    bl      motte_common_tick
    pop     {r12, lr}
    b       .Lswitch

    /* The non-secure PendSV runs the application's switch hooks, before the task's first instruction. */
.Lsignal:
    tst     r0, #SIGNAL_SWITCH
    beq     .Lrestore
    ldr     r0, =0xE002ED04
    mov     r1, #1 << 28
    str     r1, [r0]
    dsb
    b       .Lrestore
END PendSV_Handler

/*
 * The tick, and the protected scheduler's switch. Nothing non-secure can hold it off. It may find the
 * common world anywhere: in a task, in a nest of handlers, or in the switch above. It parks all that
 * as one context, and leaves the non-secure bank alone, which no protected task touches.
 */
FUNCTION SysTick_Handler
    ldr     r0, =motte_main_stack_base
    msr     msplim, r0
    push    {r0, lr}
    bl      motte_secure_tick
    pop     {r0, lr}

    ldr     r12, =motte_schedulers + SCHEDULER_SIZE
    LOAD_TASKS
    cmp     r1, r2
    beq     .Lstay
    RECORD_SWITCH

    add     r3, r1, #TASK_SP + 8
    stm     r3, {r4-r11, lr}
    mrs     r4, psp
    mrs     r5, psplim
    strd    r4, r5, [r1, #TASK_SP]
    mrs     r4, basepri
    str     r4, [r1, #TASK_BASEPRI]

    /* EXC_RETURN speaks only of the innermost frame, so the common world's s16-s31 are always kept. */
    ldr     r4, [r12, #FALLBACK]
    mov     r5, r12
    .if FPU
    cmp     r1, r4
    itt     eq
    addeq   r3, r1, #TASK_S16
    vstmeq  r3, {s16-s31}
    .endif
    cmp     r2, r4
    bne     1f
    ldr     r5, =motte_schedulers
    .if FPU
    add     r3, r2, #TASK_S16
    vldm    r3, {s16-s31}
    .endif

1:  ldr     r3, =motte_running_scheduler
    str     r2, [r12, #CURRENT]
    str     r5, [r3]
    ldr     r3, [r2, #TASK_BASEPRI]
    msr     basepri, r3
    add     r3, r2, #TASK_SP
    ldm     r3, {r1, r3, r4-r11, lr}
    msr     psplim, r3
    msr     psp, r1

    /* Non-secure handlers can nest until the main stack is full. main_stack.c keeps some from them. */
.Lstay:
    ldr     r1, [r12, #FALLBACK]
    cmp     r2, r1
    it      ne
    bxne    lr
    ldr     r1, =motte_main_stack_reserve
    ldr     r1, [r1]
    add     r0, r1
    msr     msplim, r0
    bx      lr
END SysTick_Handler

/*
 * void motte_retire_interrupt(exception), from thread mode, for an interrupt that is active and now
 * secure. Only a return from its handler can end an active interrupt. So return into a handler of
 * that number, made up here, whose one instruction returns in turn to the caller.
 */
FUNCTION motte_retire_interrupt
    svc     #0
    bx      lr
END motte_retire_interrupt

FUNCTION SVC_Handler
    mrs     r1, psp
    ldr     r2, [r1, #24]
    ldr     r3, =motte_retire_interrupt
    bic     r3, #1
    adds    r3, #2
    cmp     r2, r3
    it      ne
    bne     motte_unhandled_interrupt

    ldr     r3, [r1]
    orr     r3, #1 << 24            /* xPSR */
    ldr     r2, =.Lretire           /* PC */
    push    {r2, r3}
    sub     sp, #24
    str     lr, [sp]                /* r0 */
    mvn     lr, #0x0E               /* to a handler, on the secure main stack */
    bx      lr
.Lretire:
    bx      r0
END SVC_Handler

/* void arch_become(sp, limit, entry): goes on as a task, and drops the main stack's frames. */
FUNCTION arch_become
    msr     psplim, r1
    msr     psp, r0
    movs    r0, #2
    msr     control, r0
    isb
    ldr     r0, =motte_main_stack_top
    msr     msp, r0
    movs    r0, #0
    msr     basepri, r0
    isb
    bx      r2
END arch_become
