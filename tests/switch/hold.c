/* Choosing the values for hold.S, and judging what it found. It uses no data but the stack. */
#include "hold.h"

#include <stddef.h>

#include "harness.h"

struct registers {
    uint32_t r[14]; /* r0-r12, lr */
    uint32_t apsr, fpscr, vpr, control;
    uint32_t s[32];
};

struct hold_state {
    struct hold what;
    uint32_t switches;
    struct registers before, after;
};

_Static_assert(offsetof(struct registers, s) == AT_S0 &&
                   offsetof(struct hold_state, before) == AT_BEFORE &&
                   offsetof(struct hold_state, after) == AT_AFTER,
               "hold.h has these offsets");

void hold_registers(struct hold_state *state);

#ifdef __ARM_FEATURE_DSP
#define APSR_FLAGS 0xF80F0000u
#else
#define APSR_FLAGS 0xF8000000u
#endif
#define FPSCR_BITS    0xF7C0009Fu
#define FPSCR_NO_LOOP 0x00040000u /* LTPSIZE, where there is one */
#define CONTROL_FPCA  4u
#define ODD_STEP      0x9E3779B9u /* so no two of 2^32 values are equal */

static void choose(struct registers *values, bool fpu, uint32_t value)
{
    for (size_t i = 0; i < 14; i++)
        values->r[i] = value += ODD_STEP;
    values->apsr = (value += ODD_STEP) & APSR_FLAGS;
    values->fpscr = ((value += ODD_STEP) & FPSCR_BITS) | FPSCR_NO_LOOP;
    values->vpr = (value += ODD_STEP) >> 16;
    for (size_t i = 0; fpu && i < 32; i++)
        values->s[i] = value += ODD_STEP;
}

static void compare(const char *bank, const uint32_t *after, const uint32_t *before, size_t first,
                    size_t end)
{
    for (size_t i = first; i < end; i++) {
        if (after[i] != before[i]) {
            test_print(bank);
            test_print_number(i);
            test_print(" changed\n");
            CHECK_EQUAL(after[i], before[i]);
        }
    }
}

static void judge(const struct hold_state *state)
{
    const struct registers *before = &state->before, *after = &state->after;
    bool spun = state->what.action == NULL;

    compare("r", after->r, before->r, spun ? 0 : 4, spun ? 14 : 12);
    CHECK_EQUAL(after->control & CONTROL_MODE, before->control & CONTROL_MODE);
    if (state->what.fpu)
        compare("s", after->s, before->s, spun ? 0 : 16, 32);
    if (!spun)
        return;

    CHECK_EQUAL(after->apsr & APSR_FLAGS, before->apsr);
    CHECK_EQUAL(after->control, before->control);
    if (state->what.fpu) {
        CHECK_EQUAL(after->fpscr & FPSCR_BITS, before->fpscr & FPSCR_BITS);
#ifdef __ARM_FEATURE_MVE
        CHECK_EQUAL(after->vpr, before->vpr);
#endif
    }
}

struct held hold(const struct hold *what, uint32_t seed)
{
    struct hold_state state;
    uint32_t limit = SPECIAL(psplim);

    state.what = *what;
    state.what.fpu = HAS_FPU && what->fpu;
    state.switches = 0;
    choose(&state.before, state.what.fpu, seed);
    hold_registers(&state);
    judge(&state);

    CHECK_EQUAL(SPECIAL(psplim), limit);
    return (struct held){state.switches, (state.before.control & CONTROL_FPCA) != 0};
}
