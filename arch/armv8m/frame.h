/* The exception frame that a task starts from. */
#ifndef MOTTE_ARCH_FRAME_H
#define MOTTE_ARCH_FRAME_H

#include "kernel/task.h"

/* Room for that frame and a call or two. */
#define SMALLEST_STACK 64u

/* Builds it at the top of the stack, and puts the stack's limit `reserve` bytes above the bottom.
 * Returns the frame's address, or 0 if the stack is too small. */
static inline uint32_t arch_first_frame(const struct motte_task_spec *spec, uint32_t reserve,
                                        uint32_t *limit)
{
    if (spec->stack_size < reserve + SMALLEST_STACK + 8)
        return 0;

    struct exception_frame *frame =
        (struct exception_frame *)(((uintptr_t)spec->stack + spec->stack_size) & ~7u) - 1;

    *limit = (((uintptr_t)spec->stack + 7) & ~7u) + reserve;
    frame->r0 = (uintptr_t)spec->argument;
    frame->lr = (uintptr_t)spec->on_return;
    frame->pc = (uintptr_t)spec->entry & ~1u;
    frame->xpsr = XPSR_THUMB;
    return (uintptr_t)frame;
}

#endif
