/*
 * The context switch with the MPU. As switch.S, but the registers go to the task's control block: an
 * unprivileged task can point its stack pointer anywhere, and may share its stack with another.
 *
 * CONTROL is loaded but never saved. The system call path relies on that; see trap.S.
 */

    .macro SAVE
    mrs     r0, psp
    mrs     r3, psplim
    add     r1, #TASK_SP
    stm     r1, {r0, r3, r4-r11, lr}
    .endm

FUNCTION PendSV_Handler
    ldr     r12, =motte_schedulers + SCHEDULER_ARCH
    ldm     r12, {r0-r2}            /* plain_return, current, next */
    .if SECURE_STACKS
    ldr     r3, [r2, #TASK_SECURE_STACK]
    eors    r0, lr
    orrs    r3, r0
    .else
    eors    r0, lr
    .endif
    bne     .Lnot_plain
.Lsave:
    SAVE
    COMMIT

    /* The control block has the regions, CONTROL and the registers one after another. */
.Lrestore:
    adds    r2, #TASK_REGIONS
    LOAD_REGIONS 0xE000ED94, r2, REGION_COUNT
    ldmia   r2!, {r0, r1, r3, r4-r11, lr}
    msr     control, r0
    msr     psplim, r3
    msr     psp, r1
    .if FPU
    tst     lr, #EXC_NO_FPU
    beq     .Lrestore_fpu
    .endif
.Lreturn:
    bx      lr

    .if FPU
.Lrestore_fpu:
    vldm    r2, {s16-s31}
    bx      lr
    .endif

.Lnot_plain:
    .if SECURE_STACKS
    tst     r0, #DOORBELL_BYTE
    bne     .Ldoorbell
    cmp     r1, r2
    beq     .Lreturn
    .endif
    .if FPU
    /* This also finishes a lazy save, while the regions that allow it are still loaded. */
    tst     lr, #EXC_NO_FPU
    bne     1f
    add     r0, r1, #TASK_S16
    vstm    r0, {s16-s31}
    .if SECURE_STACKS
    cmp     r3, #EXC_NO_FPU
    beq     .Lsave
    .endif
    .endif
1:
    .if SECURE_STACKS
    SAVE
    subs    r1, #TASK_SP
    COMMIT
    SWITCH_SECURE_STACKS
    b       .Lrestore

.Ldoorbell:
    ANSWER_DOORBELL
.Lrefused:
    FAIL    NOT_OWNED
    .else
    b       .Lsave
    .endif
END PendSV_Handler
