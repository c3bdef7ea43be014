/* Each function has a section of its own, so that the linker can drop it. */

    .syntax unified

    .macro FUNCTION name, binding=global
    .pushsection .text.\name, "ax", %progbits
    .\binding \name
    .type \name, %function
    .thumb_func
    .balign 4
\name:
    .endm

    .macro END name
    .size \name, . - \name
    .ltorg
    .popsection
    .endm

/* A function that non-secure code may call. The linker makes the SG veneer from the pair of names.
 * The third name tells `motte audit` that it has no argument types to check. */
    .macro ENTRY name
    FUNCTION \name
    .global __motte_assembly_\name
__motte_assembly_\name:
    .global __acle_se_\name
    .type __acle_se_\name, %function
    .thumb_func
__acle_se_\name:
    .endm

    .macro END_ENTRY name
    .size __acle_se_\name, . - __acle_se_\name
    END \name
    .endm

/* Sets all the flags from a register, the GE bits too where the core has them. */
    .macro SET_FLAGS from
    .if DSP
    msr     apsr_nzcvqg, \from
    .else
    msr     apsr_nzcvq, \from
    .endif
    .endm

/*
 * Loads a task's regions into the MPU at \mpu, the address of MPU_CTRL. Uses r0, r1 and r3-r11, and leaves
 * \regions just past them.
 * The MPU is off meanwhile: a half-written region could overlap another, and overlap is a fault.
 */
    .macro LOAD_REGIONS mpu, regions, count
    ldr     r0, =\mpu + 4
    ldr     r1, [r0, #-4]
    movs    r3, #4
    dmb                             /* the old task's accesses are checked by the old regions */
    str     r3, [r0, #-4]           /* 4 is PRIVDEFENA without ENABLE */
    .rept   \count / 4 - 1
    ldmia   \regions!, {r4-r11}
    stm     r0, {r3-r11}
    adds    r3, #4
    .endr
    ldmia   \regions!, {r4-r11}
    stm     r0, {r3-r11}            /* RNR, then four regions through the alias registers */
    str     r1, [r0, #-4]
    dsb                             /* the exception return then does the work of an ISB */
    .endm

    .equ EXC_SPSEL, 0x04
    .equ EXC_THREAD, 0x08
    .equ EXC_NO_FPU, 0x10
    .equ EXC_SECURE, 0x40
