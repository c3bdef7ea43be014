/* probe.h has the model. */
#include "probe.h"

#include "suite.h"

struct registers {
    uint32_t r2_r12_lr[12], s0_s31[32], fpscr;
};

struct probe {
    struct registers in, out;
    uint32_t instructions, mask, fpu;
    volatile uint32_t *timer; /* its control register, or a dummy */
};

#define AT(member) "i"(offsetof(struct probe, member))

__attribute__((naked)) static void run(__attribute__((unused)) struct probe *probe)
{
    /* clang-format off */
    __asm__("    push  {r3-r11, lr}\n"
            IF_FPU("    vpush {s16-s31}\n")
            "    ldr   r1, [r0, %3]\n"
            "    cbnz  r1, 1f\n"
            "    mrs   r1, control\n"
            "    bic   r1, #4\n"
            "    msr   control, r1\n"
            "    isb\n"
            "    b     2f\n"
            "1:  add   r1, r0, #48\n"
            IF_FPU("    vldm  r1!, {s0-s31}\n")
            "    ldr   r1, [r1]\n"
            IF_FPU("    vmsr  fpscr, r1\n")
            "2:  ldr   r1, [r0, %4]\n"
            "    movs  r2, #9\n"
            "    str   r2, [r1]\n"
            "    ldm   r0, {r2-r12, lr}\n"
            "    ldr   r1, [r0, %1]\n"
            "    lsrs  r1, #1\n"
            "    bcc   3f\n"
            "    nop\n"
            "3:  subs  r1, #1\n"
            "    bpl   3b\n"
            "    ldr   r1, [r0, %2]\n"
            "    msr   basepri, r1\n"
            "    isb\n"
            "    add   r1, r0, %0\n"
            "    stm   r1!, {r2-r12, lr}\n"
            IF_FPU("    vstm  r1!, {s0-s31}\n")
            IF_FPU("    vmrs  r2, fpscr\n")
            "    str   r2, [r1]\n"
            IF_FPU("    vpop  {s16-s31}\n")
            "    pop   {r3-r11, pc}"
            :
            : AT(out), AT(instructions), AT(mask), AT(fpu), AT(timer));
    /* clang-format on */
}

static void check(uint32_t pattern, struct probe *probe)
{
    uint32_t *in = (uint32_t *)&probe->in, *out = (uint32_t *)&probe->out;

    for (uint32_t i = 0; i < 44; i++)
        in[i] = pattern + i;
    probe->in.fpscr = (pattern >> 8 & 15) * 0x10400001u & 0xF3C0000Fu;
    run(probe);
    for (uint32_t i = 0; i < (ARCH_HAS_FPU && probe->fpu ? 45u : 12u); i++)
        CHECK_EQUAL(out[i], in[i]);

    /* What is in the FPU for a caller that put nothing there is someone else's. */
    for (uint32_t i = 0; !MOTTE_SECURE_IMAGE && i < 32; i++)
        CHECK((probe->out.s0_s31[i] & 0xFFFF0000u) != SECRET);
}

void probe_check(uint32_t pattern, bool fpu, uint32_t instructions, uint32_t mask)
{
    uint32_t dummy;

    check(pattern,
          &(struct probe){.instructions = instructions, .mask = mask, .fpu = fpu, .timer = &dummy});
}

void probe_check_timed(uint32_t pattern, bool fpu, uint32_t early)
{
    TIMER0_RELOAD = 110; /* 172 instructions */
    check(pattern, &(struct probe){.instructions = early, .fpu = fpu, .timer = &TIMER0_CTRL});
}
