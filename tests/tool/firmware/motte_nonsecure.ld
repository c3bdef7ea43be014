/* Included by the generated nonsecure.ld. */
SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > CODE
    .data : { *(.data*) *(.bss*) } > RAM
}
