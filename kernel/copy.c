/* The C library's memcpy moves unaligned data byte by byte, and a stream's data is
 * often unaligned. */
#include "kernel/copy.h"

/* The compiler uses word accesses for this unless it is told -mno-unaligned-access. Being volatile,
 * they stay as they are written: the loops would otherwise become a call to memcpy. */
typedef volatile struct __attribute__((packed, may_alias)) {
    uint32_t value;
} loose_word;

void motte_copy_unaligned(void *to, const void *from, size_t size)
{
    loose_word *out = to;
    const loose_word *in = from, *end = in + size / 16 * 4;

    for (; in != end; out += 4, in += 4) {
        out[0].value = in[0].value;
        out[1].value = in[1].value;
        out[2].value = in[2].value;
        out[3].value = in[3].value;
    }
    if (size % 16 == 0)
        return;
    for (end += size % 16 / 4; in != end;)
        out++->value = in++->value;
    for (size_t i = 0; i < size % 4; i++)
        ((volatile uint8_t *)out)[i] = ((const volatile uint8_t *)in)[i];
}
