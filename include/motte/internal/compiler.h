/* The compiler features that Motte's headers use, spelled so that C99, C11 and C++ all
 * take them. */
#ifndef MOTTE_INTERNAL_COMPILER_H
#define MOTTE_INTERNAL_COMPILER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define MOTTE_BEGIN_C extern "C" {
#define MOTTE_END_C   }
#else
#define MOTTE_BEGIN_C
#define MOTTE_END_C
#endif

/* Always expanded in place and never emitted. Unlike `static inline`, other external inline
 * functions may call it. */
#define MOTTE_INLINE extern __inline__ __attribute__((gnu_inline, always_inline))

/* An API function that only translates. It expands in place, and freertos/api.c emits one copy for
 * code that takes its address or declares it by hand. */
#ifndef MOTTE_API
#define MOTTE_API MOTTE_INLINE
#endif

/* Has two values in registers at once, so that neighbours in memory move in one access. */
#define MOTTE_TOGETHER(a, b) __asm__ volatile("" : : "r"(a), "r"(b))

#define MOTTE_LIKELY(condition)   __builtin_expect(!!(condition), 1)
#define MOTTE_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

#endif
