/*
 * The context switch with the MPU. As switch.S, but the registers go to the task's control block: an
 * unprivileged task can point its stack pointer anywhere, and may share its stack with another.
 *
 * CONTROL is loaded but never saved. The system call path relies on that; see trap.S.
 */

FUNCTION PendSV_Handler
    ldr     r12, =motte_schedulers
    ldm     r12, {r1-r3}
    .if SECURE_STACKS
    tst     r3, #DOORBELL_BYTE
    beq     .Ldoorbell
    .endif
    cmp     r1, r2
    beq     .Lreturn

    .if FPU
    /* This also finishes a lazy save, while the regions that allow it are still loaded. */
    tst     lr, #EXC_NO_FPU
    bne     1f
    add     r0, r1, #TASK_S16
    vstm    r0, {s16-s31}
    .endif
1:  add     r0, r1, #TASK_SP + 8
    stm     r0, {r4-r11, lr}
    mrs     r4, psp
    mrs     r5, psplim
    strd    r4, r5, [r1, #TASK_SP]
    COMMIT

    .if SECURE_STACKS
    ldr     r0, [r2, #TASK_SECURE_STACK]
    eors    r3, lr
    bic     r3, #EXC_NO_FPU
    orrs    r0, r3
    bne     .Lsecure
    .endif
.Lrestore:
    add     r0, r2, #TASK_REGIONS
    LOAD_REGIONS 0xE000ED94, r0, REGION_COUNT

    add     r3, r2, #TASK_SP
    ldmia   r3!, {r0, r1, r4-r11, lr}
    msr     psplim, r1
    msr     psp, r0
    ldr     r0, [r2, #TASK_CONTROL]
    msr     control, r0
    .if FPU
    tst     lr, #EXC_NO_FPU
    bne     .Lreturn
    add     r0, r2, #TASK_S16
    vldm    r0, {s16-s31}
    .endif
.Lreturn:
    bx      lr

    .if SECURE_STACKS
.Lsecure:
    SWITCH_SECURE_STACKS
    b       .Lrestore
.Ldoorbell:
    ANSWER_DOORBELL
.Lrefused:
    FAIL    NOT_OWNED
    .endif
END PendSV_Handler
