/* What non-secure code finds in the registers as it gets the processor; see boundary.c. */
    .syntax unified

    .section .noinit, "aw", %nobits
    .balign 4
    .global captured
captured:
    .space  4 * (13 + 2 + 32 + 1)

    .macro  FUNCTION name
    .global \name
    .type   \name, %function
\name:
    .endm

    .text
FUNCTION IRQ4_Handler               /* CAPTURE_IRQ */
FUNCTION capture
    push    {r0}
    ldr     r0, =captured + 4
    stmia   r0!, {r1-r12}
    pop     {r1}
    str     r1, [r0, #-52]
    mrs     r1, apsr
    str     r1, [r0], #4
#ifdef __ARM_FP
    ldr     r1, =0xE000ED88         /* CPACR: the first jump comes before the start-up code */
    mov     r2, #0xF << 20
    str     r2, [r1]
    dsb
    isb
    vmrs    r1, fpscr
    str     r1, [r0], #4
    vstm    r0, {s0-s31}
#endif
    bx      lr

FUNCTION IRQ28_Handler              /* FIRST_JUMP_SLOT */
    bl      capture
    ldr     r0, =captured + 4 * (13 + 2 + 32)
    movs    r1, #1
    str     r1, [r0]
    b       Reset_Handler

/* (first, second, third, function) */
FUNCTION capture_after
    push    {r3-r11, lr}
    .irp    n, 4, 5, 6, 7, 8, 9, 10, 11, 12
    mov     r\n, #0
    .endr
    msr     apsr_nzcvqg, r4
    blx     r3
    bl      capture
    pop     {r3-r11, pc}
