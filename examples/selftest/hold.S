/* hold_registers(seed, hold): rN holds seed + N, and sN holds seed + 16 + N. Each image has a copy. */
    .syntax unified
    .thumb

    .macro EACH_CORE do
    .irp n, 2,3,4,5,6,7,8,9,10,11,12
    \do     \n
    .endr
    .endm

    .macro EACH_FPU do
#ifdef __ARM_FP
    .irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31
    \do     \n
    .endr
#endif
    .endm

    .macro FILL_CORE n
    add     r\n, r0, #\n
    .endm

    .macro FILL_FPU n
    add     lr, r0, #16 + \n
    vmov    s\n, lr
    .endm

    .macro CHECK_CORE n
    sub     lr, r\n, r0
    cmp     lr, #\n
    bne     .Llost
    .endm

    .macro CHECK_FPU n
    vmov    lr, s\n
    sub     lr, r0
    cmp     lr, #16 + \n
    bne     .Llost
    .endm

    .section .text.hold_registers, "ax", %progbits
    .global hold_registers
    .type   hold_registers, %function
hold_registers:
    push    {r3-r11, lr}
#ifdef __ARM_FP
    vpush   {s16-s31}
#endif
    EACH_CORE FILL_CORE
    EACH_FPU FILL_FPU

1:  str     r0, [r1, #4]            /* last_seed */
    EACH_CORE CHECK_CORE
    EACH_FPU CHECK_FPU
    ldr     lr, [r1]                /* stop */
    cmp     lr, #0
    beq     1b
    movs    r0, #1
    b       2f
.Llost:
    movs    r0, #0
2:
#ifdef __ARM_FP
    vpop    {s16-s31}
#endif
    pop     {r3-r11, pc}
    .size   hold_registers, . - hold_registers
