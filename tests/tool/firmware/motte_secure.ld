/* Included by the generated secure.ld. QEMU loads and zeroes the data, so nothing is copied. */
SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > CODE
    .gnu.sgstubs : { *(.gnu.sgstubs*) . = ALIGN(32); } > VENEERS
    .callable : { KEEP(*(.callable)) } > VENEERS
    .data ORIGIN(RAM) + 256 : { *(.data*) *(.bss*) } > RAM
}
