/* The state that a fault handler starts from, and may change to return elsewhere. */
#ifndef MOTTE_ARCH_FAULT_H
#define MOTTE_ARCH_FAULT_H

#include "runtime/fault.h"

struct motte_fault_context {
    uint32_t msp, msplim; /* as they were on entry */
    uint32_t scratch;
    uint32_t r4_r11[8];
    uint32_t exc_return;
};

/* A secure kernel has the first look at a fault. Returns whether it is to be decoded now. */
bool motte_fault_triage(struct motte_fault_context *context);

#endif
