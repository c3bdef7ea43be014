/*
 * Assembles a .S file with constants from the compiler: structure offsets, and settings from
 * FreeRTOSConfig.h, which an assembler cannot read. No generator has to run first, so this works
 * with whatever flags the application's target has, and in any build system.
 *
 *     ASSEMBLY_BEGIN
 *     CONSTANT(TASK_SP, offsetof(struct motte_task, arch.sp));
 *     ASSEMBLY_END("arch/armv8m/switch.S")
 */
#ifndef MOTTE_ARCH_ASSEMBLY_H
#define MOTTE_ARCH_ASSEMBLY_H

#include "arch/armv8m/registers.h"

#define ASSEMBLY_BEGIN                                                                             \
    __attribute__((used)) static void assembly(void)                                               \
    {                                                                                              \
        __asm__ volatile(".include \"arch/armv8m/macros.S\"");                                     \
        CONSTANT(FPU, ARCH_HAS_FPU);                                                               \
        CONSTANT(DSP, ARCH_HAS_DSP);

#define CONSTANT(name, value) __asm__ volatile(".equ " #name ", %c0" : : "i"(value))

#define ASSEMBLE(text) __asm__ volatile(text)

#define ASSEMBLY_END(file)                                                                         \
    __asm__ volatile(".include \"" file "\"");                                                     \
    }

#endif
