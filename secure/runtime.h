/* What the files of the secure image share. */
#ifndef MOTTE_SECURE_RUNTIME_H
#define MOTTE_SECURE_RUNTIME_H

#include "arch/armv8m/fault.h"
#include "kernel/arch.h"
#include "motte/secure.h"
#include "secure/link.h"

#define SECURE_ENTRY __attribute__((cmse_nonsecure_entry, used))

/* The least that portALLOCATE_SECURE_CONTEXT takes. Room for an exception frame comes on top. */
#define SMALLEST_SECURE_STACK 64u

extern uint32_t motte_main_stack_base[], motte_main_stack_top[];

/* The checked link page, or null before the non-secure side has attached. */
extern struct motte_link_page *motte_peer;

/* Whether privileged non-secure code could write there. */
static inline bool motte_is_nonsecure_word_range(const void *memory, size_t size)
{
    return (uintptr_t)memory % 4 == 0 && RANGE_HAS(tta, (uintptr_t)memory, size, TT_NS_WRITE);
}

/* Seals a stack that ends at `end`, and returns its stack pointer. */
static inline uint32_t motte_seal(uint32_t end)
{
    uint32_t *seal = (uint32_t *)end - 2;

    seal[0] = seal[1] = STACK_SEAL;
    return (uintptr_t)seal;
}

/* Sets the FPU up so that no secure value reaches the other world. */
void motte_protect_fpu(bool lazy);

/* Finds the non-secure image, and points VTOR_NS and MSP_NS at it. Returns its reset handler, or 0
 * after saying why there is none. */
uint32_t motte_prepare_nonsecure(void);

/* Clears every register and goes there, leaving the secure stack pointers as they are. */
__attribute__((noreturn)) void motte_enter_nonsecure(uint32_t entry);

/* Passes an unprivileged task's fault to the non-secure handler, so that its hook can decide. */
bool motte_forward_fault(const struct motte_fault *fault);

/* ---- Each layout has its own of these ---- */

/* Runs after motte_secure_main. */
__attribute__((noreturn)) void motte_secure_run(void);

/* Serves motte_secure_request, on the main stack. */
uint32_t motte_serve_request(uint32_t request, uint32_t first, uint32_t second);

#endif
