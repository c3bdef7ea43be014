/*
 * The kernel's settings and hooks, which the layer above supplies in <kernel_config.h>.
 *
 * Settings are constants and are tested with a plain `if`, so all code compiles in every
 * configuration. A field that a setting turns off is an array of length 0 and takes no room.
 */
#ifndef MOTTE_KERNEL_CONFIG_H
#define MOTTE_KERNEL_CONFIG_H

#include <kernel_config.h>

/* A step of a hot path: expanded in place when optimising for speed, and otherwise one shared copy,
 * which the matching .c file emits. A side path is kept out of a hot one, whose registers it would
 * crowd. */
#if defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define MOTTE_FOR_SPEED 1
#define MOTTE_HOT       inline __attribute__((always_inline))
#define MOTTE_SIDE_PATH __attribute__((noinline))
#else
#define MOTTE_FOR_SPEED 0
#if __has_attribute(noclone) /* or each file that calls one may get a copy */
#define MOTTE_HOT inline __attribute__((noclone))
#else
#define MOTTE_HOT inline
#endif
#define MOTTE_SIDE_PATH
#endif

/* Ends a step of a hot path. GCC would otherwise interleave it with the next, which gains nothing
 * on these cores, takes more registers, and parts accesses that one instruction could make. */
#define MOTTE_END_STEP() __atomic_signal_fence(__ATOMIC_SEQ_CST)

#define MOTTE_ASSUME(fact) ((fact) ? (void)0 : __builtin_unreachable())

#define MOTTE_OUT_OF_LINE __attribute__((noinline))

#define MOTTE_CONTAINER(pointer, type, member)                                                     \
    ((type *)(void *)((char *)(pointer)-offsetof(type, member)))

#endif
