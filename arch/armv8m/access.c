/* The addressing modes of Thumb's loads and stores. QEMU, for one, leaves SFAR invalid. */
#include "arch/armv8m/access.h"

enum { SP = 13, PC = 15 };

static uint32_t bits(uint32_t word, uint32_t high, uint32_t low)
{
    return word >> low & ((2u << (high - low)) - 1);
}

static uint32_t bytes_of_list(uint32_t list)
{
    uint32_t bytes = 0;

    for (; list != 0; list &= list - 1)
        bytes += 4;
    return bytes;
}

static uint32_t indexed(uint32_t base, uint32_t offset, uint32_t before, uint32_t upward)
{
    return !before ? base : upward ? base + offset : base - offset;
}

static bool narrow(uint32_t code, const uint32_t r[16], uint32_t *address)
{
    uint32_t base = r[bits(code, 5, 3)], offset = bits(code, 10, 6);

    switch (bits(code, 15, 12)) {
    case 0x5: /* register offset */
        *address = base + r[bits(code, 8, 6)];
        return true;
    case 0x6: /* word */
        *address = base + 4 * offset;
        return true;
    case 0x7: /* byte */
        *address = base + offset;
        return true;
    case 0x8: /* halfword */
        *address = base + 2 * offset;
        return true;
    case 0x9: /* relative to SP */
        *address = r[SP] + 4 * bits(code, 7, 0);
        return true;
    case 0xB: /* PUSH, POP */
        *address = r[SP] - (bits(code, 11, 11) ? 0 : bytes_of_list(bits(code, 8, 0)));
        return bits(code, 10, 9) == 2;
    case 0xC: /* LDM, STM */
        *address = r[bits(code, 10, 8)];
        return true;
    default:
        return false;
    }
}

/* Among them lie VMOV of a pair, and MVE's accesses, which scale their offsets otherwise. */
static bool is_fpu_access(uint32_t first, uint32_t second)
{
    return bits(first, 15, 9) == 0x76 && bits(first, 8, 5) != 2 && bits(second, 11, 9) == 5;
}

static bool wide(uint32_t first, uint32_t second, const uint32_t r[16], uint32_t *address)
{
    uint32_t base = r[bits(first, 3, 0)], before = bits(first, 8, 8), upward = bits(first, 7, 7);
    uint32_t words = 4 * bits(second, 7, 0);

    if (bits(first, 15, 9) == 0x7C) { /* one register */
        if (upward)
            *address = base + bits(second, 11, 0);
        else if (bits(second, 11, 11))
            *address = indexed(base, bits(second, 7, 0), bits(second, 10, 10), bits(second, 9, 9));
        else
            *address = base + (r[bits(second, 3, 0)] << bits(second, 5, 4));
    } else if (bits(first, 15, 9) == 0x74 && !bits(first, 6, 6)) { /* LDM, STM */
        *address = before ? base - bytes_of_list(second) : base;
    } else if (bits(first, 15, 4) == 0xE8D && bits(second, 7, 5) == 0) { /* TBB, TBH */
        *address = base + (r[bits(second, 3, 0)] << bits(second, 4, 4));
    } else if (bits(first, 15, 9) == 0x74 && !before && !bits(first, 5, 5)) {
        /* exclusive, acquire */
        *address = upward ? base : base + words;
    } else if (bits(first, 15, 9) == 0x74 || is_fpu_access(first, second)) { /* or two registers */
        *address = indexed(base, words, before, upward);
    } else {
        return false;
    }
    return bits(first, 3, 0) != PC;
}

bool arch_access_address(uint32_t first, uint32_t second, const uint32_t r[16], uint32_t *address)
{
    return arch_instruction_is_wide(first) ? wide(first, second, r, address)
                                           : narrow(first, r, address);
}
