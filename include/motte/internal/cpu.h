/* The few Armv8-M instructions that expand in application code. */
#ifndef MOTTE_INTERNAL_CPU_H
#define MOTTE_INTERNAL_CPU_H

#include "motte/internal/compiler.h"

MOTTE_BEGIN_C

/* Masks interrupts at `ceiling` and below; returns the previous mask. An MSR that raises the
 * execution priority serialises by itself, so no barrier follows. */
MOTTE_INLINE uint32_t motte_cpu_mask(uint32_t ceiling)
{
    uint32_t previous;

    __asm__ volatile("mrs %0, basepri" : "=r"(previous));
    __asm__ volatile("msr basepri_max, %0" : : "r"(ceiling) : "memory");
    return previous;
}

/* Restores a mask. What was held off is taken soon, but not surely before the next instruction. */
MOTTE_INLINE void motte_cpu_unmask_lazily(uint32_t previous)
{
    __asm__ volatile("msr basepri, %0" : : "r"(previous) : "memory");
}

/* Restores a mask, and takes what was held off (a task switch above all) before going on. */
MOTTE_INLINE void motte_cpu_unmask(uint32_t previous)
{
    __asm__ volatile("msr basepri, %0\n\tisb" : : "r"(previous) : "memory");
}

/* The active exception, or 0 in thread mode. */
MOTTE_INLINE uint32_t motte_cpu_exception(void)
{
    uint32_t ipsr;

    __asm__ volatile("mrs %0, ipsr" : "=r"(ipsr));
    return ipsr;
}

MOTTE_INLINE bool motte_cpu_thread_is_privileged(void)
{
    uint32_t control;

    __asm__ volatile("mrs %0, control" : "=r"(control));
    return (control & 1u) == 0;
}

/* Every exception entry and return clears the exclusive monitor. So if the store succeeds, nothing
 * else ran since the load, and whatever was read in between still holds.
 *
 * The word is mostly 8 bytes into an object whose address is in a register already, and the
 * compiler would not use these instructions' offset by itself. */
MOTTE_INLINE uint32_t motte_cpu_load_exclusive(uint32_t *word)
{
    uint32_t value;

    __asm__ volatile("ldrex %0, [%1, #8]" : "=r"(value) : "r"((uintptr_t)word - 8) : "memory");
    return value;
}

MOTTE_INLINE bool motte_cpu_store_exclusive(uint32_t *word, uint32_t value)
{
    uint32_t failed;

    __asm__ volatile("strex %0, %1, [%2, #8]"
                     : "=&r"(failed)
                     : "r"(value), "r"((uintptr_t)word - 8)
                     : "memory");
    return failed == 0;
}

MOTTE_END_C

#endif
