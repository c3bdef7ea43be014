/* Entry functions that cross the boundary with secrets in every register, or check buffers. */
#include <motte_partition.h>

#include "entries.h"

typedef void __attribute__((cmse_nonsecure_call)) callback_t(void);

#if ARCH_HAS_FPU
#define STAIN_FPU                                                                                  \
    ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\n\tvmov d\\n, r0, r0\n\t.endr\n\t"              \
    "vmrs r1, fpscr\n\torr r1, #0xF0000000\n\torr r1, #0x9F\n\tvmsr fpscr, r1\n\t"
#define FPU_REGISTERS                                                                              \
    "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "d8", "d9", "d10", "d11", "d12", "d13", "d14", \
        "d15",
#else
#define STAIN_FPU
#define FPU_REGISTERS
#endif

#define STAIN_FLAGS                                                                                \
    "movw r0, #0xE700\n\tmovt r0, #0x5EC2\n\t" STAIN_FPU "mvn r1, #0\n\tmsr apsr_nzcvqg, r1\n\t"

#define STAIN_THEN(text)                                                                           \
    __asm__ volatile(STAIN_FLAGS                                                                   \
                     ".irp n, 1,2,3,4,5,6,7,8,9,10,11,12\n\tmov r\\n, r0\n\t.endr\n\t" text        \
                     :                                                                             \
                     :                                                                             \
                     : FPU_REGISTERS "r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8", "r9",   \
                       "r10", "r11", "r12", "cc", "memory")

ENTRY void secure_stain_and_return(void)
{
    STAIN_THEN("");
}

ENTRY void secure_stain_and_call(action_t *callback)
{
    callback_t *nonsecure = (callback_t *)((uintptr_t)callback & ~1u);

    STAIN_THEN("");
    nonsecure();
}

ENTRY void secure_stain_and_interrupt(void)
{
    WRITE_SPECIAL(primask, 1);
    ARM_NVIC_ISPR = 1u << CAPTURE_IRQ;
    STAIN_THEN("cpsie i\n\tisb");
}

/* One case has the first jump go to capture.S, and leaves secrets in the FPU and the flags. */
uint32_t __real_motte_prepare_nonsecure(void);
uint32_t __wrap_motte_prepare_nonsecure(void);
uint32_t __wrap_motte_prepare_nonsecure(void)
{
    uint32_t entry = __real_motte_prepare_nonsecure();

    if (!test_is("e2_first_jump_leaves_nothing"))
        return entry;
    __asm__ volatile(STAIN_FLAGS : : : "r0", "r1", "cc");
    return REGISTER(MOTTE_NONSECURE_CODE_BASE + 4 * (EXCEPTION_IRQ0 + FIRST_JUMP_SLOT));
}

ENTRY uint32_t secure_rights(uint32_t address, uint32_t size)
{
    return (motte_caller_may_read((void *)address, size) ? MAY_READ : 0u) |
           (motte_caller_may_write((void *)address, size) ? MAY_WRITE : 0u);
}

ENTRY uint32_t secure_may_call(action_t *function)
{
    return motte_caller_may_call(function);
}

ENTRY uint32_t secure_reverse(void *to, const void *from, uint32_t size)
{
    uint8_t in[16], out[sizeof in];

    if (size > sizeof in)
        return 3;
    if (!motte_copy_from_caller(in, from, size))
        return 1;
    for (uint32_t i = 0; i < size; i++)
        out[i] = in[size - 1 - i];
    return motte_copy_to_caller(to, out, size) ? 0 : 2;
}
