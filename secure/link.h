/*
 * The entry functions that Motte itself puts in a secure image, as both worlds see them.
 *
 * The secure side trusts none of it. It checks every pointer, and a stack's handle is good only
 * with the task that it was given to. A non-secure kernel that lies can mix up its own tasks'
 * calls, but it can only ever resume secure code where that code was really interrupted.
 */
#ifndef MOTTE_SECURE_LINK_H
#define MOTTE_SECURE_LINK_H

#include "motte/fault.h"

#define MOTTE_LINK_VERSION 1u

/* In non-secure memory. A secure kernel uses only the fault. */
struct motte_link_page {
    uint32_t *hints; /* the scheduler's plain_return; see struct arch_scheduler */
    uint64_t (*wait)(uint32_t rings_seen, uint32_t ticks); /* motte_doorbell_wait */
    const char *const *current;                            /* to name the task in a report */
    uint32_t name_offset, name_size;
    struct motte_fault fault; /* of an unprivileged task, for the non-secure fault handler */
};

extern struct motte_link_page motte_link;

/* Each returns 0 if it is refused, which all are for unprivileged callers of a
 * non-secure kernel. */
enum motte_request {
    MOTTE_REQUEST_ATTACH,  /* (link page, MOTTE_LINK_VERSION) */
    MOTTE_REQUEST_CLAIM,   /* (bytes, task): returns the handle of a stack of the task's own */
    MOTTE_REQUEST_RELEASE, /* (handle, task): wipes and frees a stack that is not loaded */
    MOTTE_REQUEST_TRACE    /* (entering): a secure kernel records the caller's interrupt */
};

uint32_t motte_secure_request(uint32_t request, uint32_t first, uint32_t second);

#define MOTTE_SWITCH_REFUSED UINT32_MAX

/*
 * For a handler that switches from one task to another. Puts the loaded stack away, and loads the
 * one that `handle` names, or a spare for 0. Returns the handle that `from` now holds: 0 if it has
 * no stack of its own and no frames on the spare.
 */
uint32_t motte_secure_switch(uint32_t handle, uint32_t from, uint32_t to);

/* Returns 0 if the text is not the caller's to read. */
uint32_t motte_secure_print(const char *text, uint32_t size);

#endif
