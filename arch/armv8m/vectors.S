/*
 * The vector table and the reset handler. Interrupt n has the weak handler IRQn_Handler. If the chip
 * names it, that goes on to the weak NAME_IRQHandler of CMSIS, and that to the weak
 * NAME_DriverIRQHandler, which a vendor's driver defines.
 */

FUNCTION Reset_Handler
    /* A boot ROM, or this image before a restart, may have left a tick, limits, masks and FPU state. */
    movs    r0, #0
    ldr     r1, =0xE000E000
    str     r0, [r1, #0x010]        /* SYST_CSR */
    mov     r2, #1 << 25
    str     r2, [r1, #0xD04]        /* ICSR.PENDSTCLR */
    .if BOOTS && RAM_GATE           /* before the stack is used: it may lie in any bank */
    ldr     r1, =RAM_GATE
    ldr     r2, =RAM_GATE_BITS
    str     r2, [r1]
    .endif
    dsb
    msr     msplim, r0
    msr     psplim, r0
    msr     control, r0
    isb
    ldr     r1, =motte_main_stack_top
    mov     sp, r1
    ldr     r1, =motte_main_stack_base
    msr     msplim, r1
    msr     basepri, r0
    cpsie   if
    bl      motte_start
END Reset_Handler

FUNCTION motte_default_handler
    b       motte_unhandled_interrupt
END motte_default_handler

    .macro UNHANDLED name
    .weak   \name
    .thumb_set \name, motte_default_handler
    .endm

    .macro FORWARD name, to
    FUNCTION \name, weak
    b.w     \to
    END     \name
    .endm

    .macro NAMED_INTERRUPT number, name
    UNHANDLED \name\()_DriverIRQHandler
    FORWARD \name\()_IRQHandler, \name\()_DriverIRQHandler
    FORWARD IRQ\number\()_Handler, \name\()_IRQHandler
    .endm

    CHIP_INTERRUPTS

    .macro VECTOR name
    .ifndef \name
    UNHANDLED \name
    .endif
    .word   \name
    .endm

    .macro IRQ_VECTOR number
    VECTOR  IRQ\number\()_Handler
    .endm

    .pushsection .vectors, "a", %progbits
    .global motte_vectors
    .type   motte_vectors, %object
motte_vectors:
    .word   motte_main_stack_top
    .word   Reset_Handler
    VECTOR  NMI_Handler
    .word   HardFault_Handler, MemManage_Handler, BusFault_Handler, UsageFault_Handler
    .word   SecureFault_Handler
    .word   0, 0, 0                 /* to NXP's boot ROM, these zeroes mean a plain TrustZone image */
    VECTOR  SVC_Handler
    VECTOR  DebugMon_Handler
    .word   0
    VECTOR  PendSV_Handler
    VECTOR  SysTick_Handler

    /* For a secure kernel or the trace buffer, one handler takes them all and calls the real ones. */
    .if SECURE_KERNEL || RECORDS
    .rept   IRQ_COUNT
    .if SECURE_KERNEL
    .word   motte_secure_interrupt
    .else
    .word   motte_recorded_interrupt
    .endif
    .endr
    .global motte_interrupt_handlers
motte_interrupt_handlers:
    .endif

    .altmacro
    .set    .Lirq, 0
    .rept   IRQ_COUNT
    IRQ_VECTOR %.Lirq
    .set    .Lirq, .Lirq + 1
    .endr
    .noaltmacro
    .size   motte_vectors, . - motte_vectors
    .popsection
