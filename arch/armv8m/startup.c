/* From reset to C: the vector table, memory, the FPU and the faults. Each image has a copy. */
#include <motte_partition.h>

#include "arch/armv8m/assembly.h"
#include "boards/board.h"
#include "kernel/trace.h"
#include "motte/internal/image.h"
#include "runtime/image.h"

/* A chip's header may name its interrupts, and give a register that turns its RAM on. */
#ifdef MOTTE_CHIP_STARTUP
#include MOTTE_CHIP_STARTUP
#endif
#ifndef MOTTE_CHIP_INTERRUPTS
#define MOTTE_CHIP_INTERRUPTS(X)
#endif
#ifndef MOTTE_CHIP_RAM_GATE
#define MOTTE_CHIP_RAM_GATE      0
#define MOTTE_CHIP_RAM_GATE_BITS 0
#endif

extern uint32_t motte_data_load[], motte_data_start[], motte_data_end[], motte_bss_start[],
    motte_bss_end[];
extern const uint32_t motte_vectors[];

/* CMSIS code expects this, and may define it. */
__attribute__((weak)) uint32_t SystemCoreClock = MOTTE_CLOCK_HZ;

void motte_start(void);
__attribute__((used, noreturn)) void motte_start(void)
{
    ARM_VTOR = (uintptr_t)motte_vectors;
    ARM_SHCSR |= SHCSR_MEMFAULTENA | SHCSR_BUSFAULTENA | SHCSR_USGFAULTENA | SHCSR_SECUREFAULTENA;
    if (ARCH_HAS_FPU) {
        ARM_CPACR |= CPACR_FPU;
        ARM_FPCCR =
            (ARM_FPCCR & ~FPCCR_LSPACT) | FPCCR_ASPEN | FPCCR_LSPEN; /* whatever a ROM left */
    }
    arm_synchronise();

    __builtin_memcpy(motte_data_start, motte_data_load,
                     (uintptr_t)motte_data_end - (uintptr_t)motte_data_start);
    __builtin_memset(motte_bss_start, 0, (uintptr_t)motte_bss_end - (uintptr_t)motte_bss_start);
    motte_image_main();
}

#define NAME_INTERRUPT(number, name) "    NAMED_INTERRUPT " #number ", " #name "\n"

ASSEMBLY_BEGIN
CONSTANT(RECORDS, MOTTE_RECORDS);
CONSTANT(SECURE_KERNEL, MOTTE_TWO_WORLDS);
CONSTANT(IRQ_COUNT, MOTTE_IRQ_COUNT);
CONSTANT(BOOTS, MOTTE_SECURE_IMAGE || !MOTTE_TWO_IMAGES);
CONSTANT(RAM_GATE, MOTTE_CHIP_RAM_GATE);
CONSTANT(RAM_GATE_BITS, MOTTE_CHIP_RAM_GATE_BITS);
ASSEMBLE(".macro CHIP_INTERRUPTS\n" MOTTE_CHIP_INTERRUPTS(NAME_INTERRUPT) ".endm");
ASSEMBLY_END("arch/armv8m/vectors.S")
