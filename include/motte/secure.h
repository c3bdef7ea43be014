/*
 * For secure code: checking what the non-secure world passes in, and waiting. Entry functions and
 * callbacks themselves use the compiler's CMSE attributes. See docs/secure-services.md.
 */
#ifndef MOTTE_SECURE_H
#define MOTTE_SECURE_H

#include "motte/fault.h"

MOTTE_BEGIN_C

/* Secure sources may define this. It runs once, after the partition is applied and before the
 * non-secure world starts. In the secure-kernel layout it creates the secure tasks. */
void motte_secure_main(void);

/* ---- The caller's memory ----
 *
 * These go by the rights of the non-secure code that called the entry function, its MPU included.
 * They refuse a range that wraps, is secure in any part, or crosses from one region into another.
 */

bool motte_caller_may_read(const void *buffer, size_t size);
bool motte_caller_may_write(void *buffer, size_t size);
bool motte_caller_may_call(void (*function)(void));

/* Check, then copy. The caller can change its memory at any time, so read a value once, into secure
 * memory, and validate the copy. On refusal nothing is read or written. */
bool motte_copy_from_caller(void *to, const void *callers, size_t size);
bool motte_copy_to_caller(void *callers, const void *from, size_t size);

/* ---- Waiting ----
 *
 * Only the calling task waits. Timeouts are in ticks. Zeroed memory is a clear event or a free
 * lock. */

#define MOTTE_WAIT_FOREVER 0xFFFFFFFFu

enum motte_wait_result {
    MOTTE_WAIT_OK,
    MOTTE_WAIT_TIMEOUT,
    MOTTE_WAIT_REFUSED,   /* in a handler, before the start, or with scheduler or interrupts off */
    MOTTE_WAIT_OWNER_DIED /* the lock is taken, but what it guards may be half changed */
};

struct motte_secure_event {
    uint32_t state;
};

/* Safe in any secure handler, at any priority. Signals do not add up. */
void motte_secure_event_signal(struct motte_secure_event *event);

/* Waits for a signal, and clears it. */
enum motte_wait_result motte_secure_event_wait(struct motte_secure_event *event, uint32_t ticks);

/* Give it back before the entry function returns. It does not nest and lends no priority. */
struct motte_secure_lock {
    uint32_t holder;
    uint32_t wanted;
};

enum motte_wait_result motte_secure_lock_take(struct motte_secure_lock *lock, uint32_t ticks);
void motte_secure_lock_give(struct motte_secure_lock *lock);

/* ---- The secure-kernel layout ---- */

/* For secure tasks only, with n from 0 to MOTTE_PROTECTED_PRIORITIES - 1. Above all non-secure
 * code. */
#define MOTTE_PROTECTED_PRIORITY(n) ((configMAX_PRIORITIES) + (n))

enum motte_right {
    MOTTE_RIGHT_SEND = 1,   /* send, give, set bits */
    MOTTE_RIGHT_RECEIVE = 2 /* receive, peek, take, wait for and clear bits */
};

/* Lets the non-secure world find an object with motte_lookup. Call it from motte_secure_main;
 * `name` must last. Takes a queue with items of up to 64 bytes, a semaphore, an event group, or a
 * stream or message buffer without callbacks, and fails for anything else. The object can never be
 * deleted. */
bool motte_publish(const char *name, void *handle, uint32_t rights);

/* From now on the non-secure world fails if it lets `ticks` pass without calling motte_heartbeat.
 * 0 turns that off. */
void motte_expect_heartbeat(uint32_t ticks);

enum motte_recovery {
    MOTTE_RECOVERY_RESTART, /* start the non-secure world again from its reset vector */
    MOTTE_RECOVERY_STOP,    /* leave it stopped; secure tasks run on */
    MOTTE_RECOVERY_RESET    /* reset the chip */
};

/* Secure sources may define this. It is called in a secure task, once the failed world has been
 * reported and cleared away. The default restarts. */
enum motte_recovery motte_recovery_hook(const struct motte_fault *fault);

/* What is left of the secure memory that the kernel sets aside for non-secure tasks and objects. */
size_t motte_nonsecure_quota_left(void);

MOTTE_END_C

#endif
