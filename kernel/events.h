/*
 * Event groups: 24 bits that tasks wait on. Unlike other waits, these are decided by the waker. It
 * tests every waiter against the same bits, and only then clears what they asked to have cleared.
 */
#ifndef MOTTE_KERNEL_EVENTS_H
#define MOTTE_KERNEL_EVENTS_H

#include "kernel/wait.h"

struct motte_events {
    struct motte_object object;
    uint32_t bits;
    motte_ring_t waiters;
};

#endif
