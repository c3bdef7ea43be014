/* Comparing and wiping in ways that the compiler cannot shorten. */
#include "motte/crypto.h"

bool motte_secrets_equal(const void *a, const void *b, size_t size)
{
    const uint8_t *left = a, *right = b;
    uint32_t difference = 0;

    for (size_t i = 0; i < size; i++) {
        difference |= left[i] ^ right[i];
        __asm__ volatile("" : "+r"(difference)); /* hides that the answer is already known */
    }
    return difference == 0;
}

void motte_wipe(void *memory, size_t size)
{
    __builtin_memset(memory, 0, size);
    __asm__ volatile("" : : "r"(memory) : "memory");
}
