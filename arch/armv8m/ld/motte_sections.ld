/*
 * The sections of any image. The script that includes this gives CODE and RAM, from the partition.
 *
 *   RAM:  | main stack | data | bss | noinit | the C library's heap ... |
 *
 * The main stack comes first, so that if MSPLIM were ever off, an overflow would leave the RAM.
 * Link with --defsym=motte_main_stack_size=N to change its size.
 */
ENTRY(Reset_Handler)
EXTERN(motte_vectors)

PROVIDE(motte_main_stack_size = 8K);

SECTIONS
{
    .text ORIGIN(CODE) : {
        KEEP(*(.vectors))
        *(.text .text.*)
        *(privileged_functions freertos_system_calls)
        KEEP(*(.init))
        KEEP(*(.fini))
    } > CODE

    .rodata : ALIGN(4) {
        *(.rodata .rodata.*)
        . = ALIGN(4);
    } > CODE

    /* Clang finds another file's thread-local variables, such as errno, through this. */
    .got : { *(.got.plt .got) } > CODE

    .motte_flags : { KEEP(*(.motte_flags)) } > CODE

    .ARM.extab : { *(.ARM.extab* .gnu.linkonce.armextab.*) } > CODE
    .ARM.exidx : {
        __exidx_start = .;
        *(.ARM.exidx* .gnu.linkonce.armexidx.*)
        __exidx_end = .;
    } > CODE

    .preinit_array : ALIGN(4) {
        __preinit_array_start = .;
        KEEP(*(.preinit_array))
        __preinit_array_end = .;
    } > CODE
    .init_array : ALIGN(4) {
        __init_array_start = .;
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*)))
        KEEP(*(.init_array))
        __init_array_end = .;
    } > CODE
    .fini_array : ALIGN(4) {
        __fini_array_start = .;
        KEEP(*(SORT_BY_INIT_PRIORITY(.fini_array.*)))
        KEEP(*(.fini_array))
        __fini_array_end = .;
    } > CODE

    /* The pattern of thread-local storage, under picolibc's names. Its zeroes are stored too. */
    .tdata : ALIGN(8) {
        __tdata_source = .;
        LONG(0) /* so that the section has contents even if all are zeroes */
        *(.tdata .tdata.* .tbss .tbss.* .tcommon)
    } > CODE
    __tdata_size = SIZEOF(.tdata);
    __tbss_offset = __tdata_size;
    __tbss_size = 0;
    __tls_size = __tdata_size;
    __tls_align = MAX(8, ALIGNOF(.tdata));
    __arm32_tls_tcb_offset = __tls_align;

    .main_stack (NOLOAD) : ALIGN(8) {
        motte_main_stack_base = .;
        . += motte_main_stack_size - 8;
        motte_main_stack_top = .;
        . += 8; /* the seal */
    } > RAM

    .data : ALIGN(8) {
        motte_data_start = .;
        *(.data .data.* privileged_data .ramfunc .ramfunc.*)
        . = ALIGN(8);
        motte_data_end = .;
    } > RAM AT > CODE
    motte_data_load = LOADADDR(.data);

    .bss (NOLOAD) : ALIGN(8) {
        motte_bss_start = .;
        *(.bss .bss.* COMMON)
        . = ALIGN(8);
        motte_bss_end = .;
    } > RAM AT > RAM

    .noinit (NOLOAD) : ALIGN(8) {
        *(.noinit .noinit.*)
        . = ALIGN(8);
        motte_tls_block = .;
        . += __tls_size;
        . = ALIGN(8);
        motte_libc_heap_start = .;
        PROVIDE(end = .);
    } > RAM AT > RAM
    motte_libc_heap_end = ORIGIN(RAM) + LENGTH(RAM);
    __heap_start = motte_libc_heap_start;
    __heap_end = motte_libc_heap_end;
}

/* What every task may read and run, under FreeRTOS's names. */
__unprivileged_flash_start__ = ORIGIN(CODE);
__unprivileged_flash_end__ = ORIGIN(CODE) + LENGTH(CODE);
