/* The entry of all fault handlers. They are weak, so an application may bring its own. */

    .equ ROOM_NEEDED, 384

FUNCTION motte_fault_entry
    mrs     r0, msp
    mrs     r1, msplim
    ldr     r2, =motte_main_stack_base
    msr     msplim, r2

    /* If the main stack is what overflowed, start again from its top. Nothing on it will run again. */
    adds    r2, #ROOM_NEEDED
    cmp     r0, r2
    bhs     1f
    ldr     r2, =motte_main_stack_top - 128
    mov     sp, r2

1:  push    {r0-r2, r4-r11, lr}     /* struct motte_fault_context */
    mov     r0, sp
    bl      arch_fault
    pop     {r0-r2, r4-r11, lr}
    mov     sp, r0
    msr     msplim, r1
    bx      lr
END motte_fault_entry

    .irp name, HardFault_Handler, MemManage_Handler, BusFault_Handler, UsageFault_Handler, SecureFault_Handler
    .weak \name
    .thumb_set \name, motte_fault_entry
    .endr
