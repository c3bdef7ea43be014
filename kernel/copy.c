/* The C library's memcpy moves unaligned data byte by byte, and a stream's data is seldom aligned.
 */
#include "kernel/copy.h"

/* The compiler uses word accesses for this unless it is told -mno-unaligned-access. */
struct __attribute__((packed, may_alias)) loose_word {
    uint32_t value;
};

void motte_copy_unaligned(void *to, const void *from, size_t size)
{
    struct loose_word *out = to;
    const struct loose_word *in = from;

    for (; size >= 4 * sizeof *in; size -= 4 * sizeof *in, out += 4, in += 4) {
        out[0].value = in[0].value;
        out[1].value = in[1].value;
        out[2].value = in[2].value;
        out[3].value = in[3].value;
    }
    for (; size >= sizeof *in; size -= sizeof *in)
        out++->value = in++->value;
    for (size_t i = 0; i < size; i++)
        ((volatile uint8_t *)out)[i] =
            ((const uint8_t *)in)[i]; /* volatile, or it becomes memcpy */
}
