/* The C library's memcpy moves unaligned data byte by byte, and a stream's data is
 * often unaligned. */
#include "kernel/copy.h"

/* The compiler uses word accesses for this unless it is told -mno-unaligned-access. Being volatile,
 * they stay as they are written: they would otherwise become a call to memcpy. */
typedef volatile struct __attribute__((packed, may_alias)) {
    uint32_t value;
} loose_word;

#define COPY_WORD(n)                                                                               \
    case (n) + 1:                                                                                  \
        out[n].value = in[n].value;                                                                \
        __attribute__((fallthrough))

/* A queue copies with interrupts masked, so up to 64 bytes go without a loop. The last word may
 * overlap the one before it, which takes care of any odd bytes. */
void motte_copy_unaligned(void *to, const void *from, size_t size)
{
    loose_word *out = to;
    const loose_word *in = from;

    if (MOTTE_UNLIKELY(size < 4)) {
        while (size-- > 0)
            ((volatile uint8_t *)to)[size] = ((const volatile uint8_t *)from)[size];
        return;
    }
    ((loose_word *)((char *)to + size))[-1].value =
        ((const loose_word *)((const char *)from + size))[-1].value;

    for (size_t words = (size - 1) / 4;; words -= 15, out += 15, in += 15) {
        /* clang-format off */
        switch (words) {
        default:
        COPY_WORD(14); COPY_WORD(13); COPY_WORD(12); COPY_WORD(11); COPY_WORD(10);
        COPY_WORD(9);  COPY_WORD(8);  COPY_WORD(7);  COPY_WORD(6);  COPY_WORD(5);
        COPY_WORD(4);  COPY_WORD(3);  COPY_WORD(2);  COPY_WORD(1);  COPY_WORD(0);
        case 0:
            break;
        }
        /* clang-format on */
        if (MOTTE_LIKELY(words <= 15))
            return;
    }
}
