/*
 * FreeRTOS's atomic operations, on the exclusive-access instructions. They mask nothing, so they
 * work in unprivileged tasks and at any interrupt priority. Each returns the previous value.
 */
#ifndef ATOMIC_H
#define ATOMIC_H

#ifndef INC_FREERTOS_H
#error "Include FreeRTOS.h before atomic.h"
#endif

MOTTE_BEGIN_C

#define ATOMIC_COMPARE_AND_SWAP_SUCCESS 0x1U
#define ATOMIC_COMPARE_AND_SWAP_FAILURE 0x0U

MOTTE_API uint32_t Atomic_CompareAndSwap_u32(uint32_t volatile *word, uint32_t value,
                                             uint32_t expected)
{
    return __sync_bool_compare_and_swap(word, expected, value);
}

MOTTE_API uint32_t Atomic_CompareAndSwapPointers_p32(void *volatile *pointer, void *value,
                                                     void *expected)
{
    return __sync_bool_compare_and_swap(pointer, expected, value);
}

MOTTE_API void *Atomic_SwapPointers_p32(void *volatile *pointer, void *value)
{
    return __atomic_exchange_n(pointer, value, __ATOMIC_SEQ_CST);
}

MOTTE_API uint32_t Atomic_Add_u32(uint32_t volatile *word, uint32_t value)
{
    return __atomic_fetch_add(word, value, __ATOMIC_SEQ_CST);
}

MOTTE_API uint32_t Atomic_Subtract_u32(uint32_t volatile *word, uint32_t value)
{
    return __atomic_fetch_sub(word, value, __ATOMIC_SEQ_CST);
}

MOTTE_API uint32_t Atomic_OR_u32(uint32_t volatile *word, uint32_t value)
{
    return __atomic_fetch_or(word, value, __ATOMIC_SEQ_CST);
}

MOTTE_API uint32_t Atomic_AND_u32(uint32_t volatile *word, uint32_t value)
{
    return __atomic_fetch_and(word, value, __ATOMIC_SEQ_CST);
}

MOTTE_API uint32_t Atomic_NAND_u32(uint32_t volatile *word, uint32_t value)
{
    return __atomic_fetch_nand(word, value, __ATOMIC_SEQ_CST);
}

MOTTE_API uint32_t Atomic_XOR_u32(uint32_t volatile *word, uint32_t value)
{
    return __atomic_fetch_xor(word, value, __ATOMIC_SEQ_CST);
}

MOTTE_API uint32_t Atomic_Increment_u32(uint32_t volatile *word)
{
    return Atomic_Add_u32(word, 1);
}

MOTTE_API uint32_t Atomic_Decrement_u32(uint32_t volatile *word)
{
    return Atomic_Subtract_u32(word, 1);
}

MOTTE_END_C

#endif
