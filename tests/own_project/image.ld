/* With the sections and symbols that FreeRTOS's MPU ports ask for. The link defines `code` and `ram`. */
ENTRY(Reset_Handler)

SECTIONS
{
    .privileged_functions code : {
        __privileged_functions_start__ = .;
        KEEP(*(.isr_vector))
        *(privileged_functions)
        . = ALIGN(32);
        __privileged_functions_end__ = . - 1;
    }
    .freertos_system_calls : {
        __syscalls_flash_start__ = .;
        *(freertos_system_calls)
        . = ALIGN(32);
        __syscalls_flash_end__ = . - 1;
    }
    .text : {
        __unprivileged_flash_start__ = .;
        *(.text* .rodata*)
    }
    .ARM.exidx : { *(.ARM.exidx*) }
    __unprivileged_flash_end__ = code + 512K - 1;
    data_load = ALIGN(4);

    .data ram : AT(data_load) {
        data_start = .;
        __privileged_sram_start__ = .;
        *(privileged_data)
        *libfreertos_kernel.a:(.data .data.* .bss .bss.*)
        . = ALIGN(32);
        __privileged_sram_end__ = . - 1;
        *(.data*)
        . = ALIGN(4);
        data_end = .;
    }
    .bss (NOLOAD) : {
        bss_start = .;
        *(.bss* COMMON)
        . = ALIGN(32);
        bss_end = .;
        . += 8K;
        stack_top = .;
        end = .;
    }
}
