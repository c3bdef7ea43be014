/* void hold_registers(struct hold_state *): loads `before`, waits or calls, and stores `after`. */
#include "hold.h"

    .syntax unified
    .text

/* Counts a switch if another hold has run. Leaves the state in r0, and the flags as they are. */
    .macro  LOOK state
    ldr     r0, \state
    ldr     r1, [r0, #AT_LAST]
    ldr     r2, [r1]
    str     r0, [r1]
    sub     r2, r2, r0
    cbz     r2, 9f
    ldr     r2, [r0, #AT_SWITCHES]
    add     r2, r2, #1
    str     r2, [r0, #AT_SWITCHES]
9:
    .endm

    .global hold_registers
    .type   hold_registers, %function
hold_registers:
    push    {r4-r11, lr}
    add     lr, r0, #AT_BEFORE
    sub     sp, #72
#ifdef __ARM_FP
    ldr     r1, [r0, #AT_FPU]
    cbz     r1, 1f
    vmrs    r1, fpscr
    str     r1, [sp, #64]
    vstm    sp, {s16-s31}
    add     r1, lr, #AT_S0
    vldm    r1, {s0-s31}
    ldr     r1, [lr, #AT_FPSCR]
    vmsr    fpscr, r1
#ifdef __ARM_FEATURE_MVE            /* q0-q7 are s0-s31 */
    ldr     r1, [lr, #AT_VPR]
    vmsr    p0, r1
#endif
#endif
1:  push    {r0}
    mrs     r1, control
    str     r1, [lr, #AT_CONTROL]
    ldr     r1, [lr, #AT_APSR]
#ifdef __ARM_FEATURE_DSP
    msr     apsr_nzcvqg, r1
#else
    msr     apsr_nzcvq, r1
#endif
    ldr     r1, [r0, #AT_LAST]
    str     r0, [r1]
    ldr     r1, [r0, #AT_ACTION]
    cbz     r1, .Lspin

    ldr     r0, [r0, #AT_ARGUMENT]
    add     lr, lr, #16
    ldm     lr, {r4-r11}
    blx     r1
    push    {r0-r2}
    LOOK    "[sp, #12]"
    b       .Lstore

    /* The odd push has half of the exception frames padded. */
.Lspin:
    ldm     lr, {r0-r12, lr}
2:  .rept   48
    nop
    .endr
    push    {r0-r2}
    LOOK    "[sp, #12]"
    ldr     r2, [r0, #AT_TURNS]
    cbz     r2, .Lstore
    sub     r2, r2, #1
    str     r2, [r0, #AT_TURNS]
    pop     {r0-r2}
    b       2b

.Lstore:
    add     r1, r0, #AT_AFTER + 12
    stm     r1, {r3-r12, lr}
    add     lr, r0, #AT_AFTER
    pop     {r1-r4}
    stm     lr, {r1-r3}
    mrs     r1, apsr
    str     r1, [lr, #AT_APSR]
    mrs     r1, control
    str     r1, [lr, #AT_CONTROL]
#ifdef __ARM_FP
    ldr     r1, [r0, #AT_FPU]
    cbz     r1, 3f
    add     r1, lr, #AT_S0
    vstm    r1, {s0-s31}
    vmrs    r1, fpscr
    str     r1, [lr, #AT_FPSCR]
#ifdef __ARM_FEATURE_MVE
    vmrs    r1, p0
    str     r1, [lr, #AT_VPR]
#endif
    vldm    sp, {s16-s31}
    ldr     r1, [sp, #64]
    vmsr    fpscr, r1
#endif
3:  add     sp, #72
    pop     {r4-r11, pc}
    .size   hold_registers, . - hold_registers
