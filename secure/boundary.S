/* The first jump, callbacks, and the entry that changes secure stacks. */

    .pushsection .rodata.motte_zeroes, "a", %progbits
    .balign 4
.Lzeroes:
    .space  64
    .popsection

/* void motte_enter_nonsecure(entry). It pushes nothing, so a stack that was empty stays sealed. */
FUNCTION motte_enter_nonsecure
    bic     lr, r0, #1
    ldr     r0, =.Lzeroes
    .if FPU
    vldm    r0, {s0-s15}
    vldm    r0, {s16-s31}
    .endif
    ldm     r0, {r0-r12}
    .if FPU
    vmsr    fpscr, r0
    mrs     r0, control
    bic     r0, #0xC                /* FPCA and SFPA: the other world starts with no FPU state */
    msr     control, r0
    isb
    movs    r0, #0
    .endif
    SET_FLAGS r0
    bxns    lr
END motte_enter_nonsecure

/*
 * GCC calls this for a cmse_nonsecure_call, with the target in r4. It has cleared the argument
 * registers that are not in use. This replaces libgcc's, which leaves the GE flags as they are, and it
 * tells a non-secure kernel that the running task is about to have frames on a secure stack.
 */
FUNCTION __gnu_cmse_nonsecure_call
    push    {r5-r11, lr}
    .if !SECURE_KERNEL
    ldr     r5, =motte_peer_hints
    ldr     r5, [r5]
    movs    r6, #0
    strb    r6, [r5, #NO_SECURE_STACK]
    .endif

    ldr     r12, =.Lzeroes
    .if HARD_FLOAT                  /* s0-s15 may hold arguments */
    vpush   {s16-s31}
    vldm    r12, {s16-s31}
    vmrs    r5, fpscr
    ldr     r6, =0x0FFFFF60         /* all but the condition and exception flags */
    ands    r5, r6
    vmsr    fpscr, r5
    .elseif FPU
    sub     sp, #136
    vlstm   sp
    .endif
    ldm     r12, {r5-r12}
    SET_FLAGS r5

    .global motte_callback_instruction
motte_callback_instruction:
    blxns   r4

    .if HARD_FLOAT
    vpop    {s16-s31}
    .elseif FPU
    /* CVE-2021-35465: an FPU instruction first, if there is secure FPU state, so that VLLDM cannot
     * be abandoned half-way with that state open to a non-secure handler. */
    mrs     r5, control
    tst     r5, #8
    it      ne
    vmovne  s0, s0
    vlldm   sp
    add     sp, #136
    .endif
    pop     {r5-r11, pc}
END __gnu_cmse_nonsecure_call

/*
 * A request may replace the process stack, and must work when the pool has none to lend. So it is
 * served on the main stack. A non-secure kernel holds its own switch off meanwhile; ours is masked.
 * A handler is there already, and must leave SPSEL alone: it may have interrupted another request.
 */
ENTRY motte_secure_request
    .if SECURE_KERNEL
    mrs     r12, basepri
    movs    r3, #0x80
    msr     basepri_max, r3
    .endif
    mrs     r3, ipsr
    cbnz    r3, 1f
    mrs     r3, control
    bic     r3, #2
    msr     control, r3
    isb
1:  push    {r12, lr}
    bl      motte_serve_request
    pop     {r12, lr}
    mrs     r3, ipsr
    cbnz    r3, 2f
    mrs     r3, control
    orr     r3, #2
    msr     control, r3
    isb
2:
    .if SECURE_KERNEL
    msr     basepri, r12
    .endif
    movs    r1, #0
    movs    r2, #0
    movs    r3, #0
    mov     r12, r1
    SET_FLAGS r1
    bxns    lr
END_ENTRY motte_secure_request
