/* The inline part of the kernel's interface to Armv8-M. kernel/arch.h describes it. */
#ifndef MOTTE_ARCH_PORT_H
#define MOTTE_ARCH_PORT_H

#include "arch/armv8m/context.h"
#include "arch/armv8m/registers.h"

typedef uint32_t motte_key_t;

MOTTE_INLINE motte_key_t arch_lock(void)
{
    return motte_cpu_mask(MOTTE_CEILING);
}

MOTTE_INLINE void arch_relock(void)
{
    WRITE_SPECIAL(basepri_max, MOTTE_CEILING);
}

MOTTE_INLINE void arch_unlock(motte_key_t key)
{
    motte_cpu_unmask(key);
}

MOTTE_INLINE void arch_unlock_lazily(motte_key_t key)
{
    motte_cpu_unmask_lazily(key);
}

void arch_wait_for_switch(motte_key_t key, const volatile uint8_t *state);

MOTTE_INLINE void arch_unlock_to_wait(motte_key_t key, const uint8_t *state)
{
    if (MOTTE_TWO_WORLDS)
        arch_wait_for_switch(key, state);
    else
        arch_unlock(key);
}

/* The DSB has the request reach the interrupt controller before the mask drops. Without it a task
 * that has just blocked could run on for a few instructions. */
MOTTE_INLINE void arch_request_switch(const struct arch_scheduler *scheduler)
{
    ARM_ICSR = MOTTE_TWO_WORLDS ? scheduler->request : ICSR_PENDSVSET;
    __asm__ volatile("dsb" ::: "memory");
}

MOTTE_INLINE uint32_t arch_leading_zeros(uint32_t word)
{
    uint32_t zeros;

    __asm__("clz %0, %1" : "=r"(zeros) : "r"(word));
    return zeros;
}

/* Sixteen bytes at a time, then words. */
MOTTE_INLINE void arch_copy_words(void **to, const void **from, size_t size)
{
    __asm__ volatile("    subs  %[size], #16\n"
                     "    blo   2f\n"
                     "1:  ldmia %[from]!, {r4-r6, r12}\n"
                     "    stmia %[to]!, {r4-r6, r12}\n"
                     "    beq   3f\n"
                     "    subs  %[size], #16\n"
                     "    bhs   1b\n"
                     "2:  ldr   r4, [%[from]], #4\n"
                     "    str   r4, [%[to]], #4\n"
                     "    subs  %[size], #4\n"
                     "    tst   %[size], #12\n"
                     "    bne   2b\n"
                     "3:"
                     : [to] "+r"(*to), [from] "+r"(*from), [size] "+r"(size)
                     :
                     : "r4", "r5", "r6", "r12", "cc", "memory");
}

/* A DMB, since the other end of a stream may be another core. */
MOTTE_INLINE void arch_order_memory(void)
{
    __asm__ volatile("dmb" ::: "memory");
}

MOTTE_INLINE void arch_disable_interrupts(void)
{
    __asm__ volatile("cpsid i" ::: "memory");
}

MOTTE_INLINE void arch_enable_interrupts(void)
{
    __asm__ volatile("cpsie i\n\tisb" ::: "memory");
}

/* The DSB finishes pending writes before the clocks may stop. */
MOTTE_INLINE void arch_wait_for_interrupt(void)
{
    __asm__ volatile("dsb\n\twfi" ::: "memory");
}

/* TT tells secure code that its stack is secure, and tells non-secure code nothing. */
MOTTE_INLINE bool arch_is_secure(void)
{
    if (MOTTE_TWO_IMAGES)
        return MOTTE_SECURE_IMAGE;
    return (TEST_TARGET(tt, __builtin_frame_address(0)) & TT_SECURE) != 0;
}

MOTTE_INLINE bool arch_unprivileged_may_access(uintptr_t address, size_t size, bool write)
{
    return RANGE_HAS(ttt, address, size, write ? TT_WRITE : TT_READ);
}

#endif
