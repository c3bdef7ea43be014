/* The inline part of the kernel's interface to the simulated processor of cpu.c. */
#ifndef MOTTE_ARCH_PORT_H
#define MOTTE_ARCH_PORT_H

#include <string.h>

typedef uint32_t motte_key_t;

struct arch_task {
    struct host_context *context;
    bool unprivileged;
};

struct arch_scheduler {
    char unused;
};

void arch_request_switch(const struct arch_scheduler *scheduler);
void arch_disable_interrupts(void);
void arch_enable_interrupts(void);
void arch_wait_for_interrupt(void);
bool arch_unprivileged_may_access(uintptr_t address, size_t size, bool write);
uint32_t host_read_basepri(void);
uint32_t host_read_primask(void);

#define READ_SPECIAL(name)              host_read_##name()
#define arch_lock()                     motte_cpu_mask(MOTTE_CEILING)
#define arch_relock()                   (void)arch_lock()
#define arch_unlock(key)                motte_cpu_unmask(key)
#define arch_unlock_lazily(key)         motte_cpu_unmask_lazily(key)
#define arch_unlock_to_wait(key, state) motte_cpu_unmask(key)
#define arch_order_memory()             __atomic_signal_fence(__ATOMIC_SEQ_CST)
#define arch_is_secure()                false
#define arch_is_unprivileged(arch)      ((arch)->unprivileged)

MOTTE_INLINE uint32_t arch_leading_zeros(uint32_t word)
{
    return word != 0 ? (uint32_t)__builtin_clz(word) : 32;
}

MOTTE_INLINE void arch_copy_words(void **to, const void **from, size_t size)
{
    if (size == 0 || ((uintptr_t)*to | (uintptr_t)*from | size) % 4 != 0)
        __builtin_trap();
    memcpy(*to, *from, size);
    *to = (char *)*to + size;
    *from = (const char *)*from + size;
}

#endif
