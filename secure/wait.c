/* Events and locks for secure code. Their state is secure; a false or missing wake-up
 * only delays. */
#include "secure/wait.h"

#include "motte/secure.h"

#define SIGNALLED 1u
#define WANTED    2u

/* A lock's holder when that is no task. */
#define NOBODY_IN_PARTICULAR 1u

/*
 * Tries until it works. The rings are counted before each try, so one that comes after a failed try
 * ends the sleep that follows. A caller that cannot wait still gets its one try.
 */
static enum motte_wait_result retry(enum motte_wait_result (*attempt)(void *), void *subject,
                                    uint32_t ticks)
{
    enum motte_wait_result result = attempt(subject);
    uint32_t rings = MOTTE_DOORBELL_CANNOT_WAIT;

    while (result == MOTTE_WAIT_TIMEOUT && ticks != 0) {
        motte_pair_t woken = motte_secure_sleep(rings, ticks);

        rings = MOTTE_PAIR_VALUE(woken);
        if ((rings & MOTTE_DOORBELL_CANNOT_WAIT) != 0)
            return MOTTE_WAIT_REFUSED;
        ticks = MOTTE_PAIR_STATUS(woken);
        result = attempt(subject);
    }
    return result;
}

void motte_secure_event_signal(struct motte_secure_event *event)
{
    if ((__atomic_exchange_n(&event->state, SIGNALLED, __ATOMIC_SEQ_CST) & WANTED) != 0)
        motte_secure_ring();
}

/* Takes the signal, or leaves word that there is a waiter. Others may wait too, so the
 * word stays. */
static enum motte_wait_result take_signal(void *subject)
{
    struct motte_secure_event *event = subject;

    return (__atomic_exchange_n(&event->state, WANTED, __ATOMIC_SEQ_CST) & SIGNALLED) != 0
               ? MOTTE_WAIT_OK
               : MOTTE_WAIT_TIMEOUT;
}

enum motte_wait_result motte_secure_event_wait(struct motte_secure_event *event, uint32_t ticks)
{
    return retry(take_signal, event, ticks);
}

static enum motte_wait_result take_lock(void *subject)
{
    struct motte_secure_lock *lock = subject;
    uint32_t self = motte_cpu_exception() == 0 ? motte_secure_self() : NOBODY_IN_PARTICULAR;

    for (uint32_t holder = 0;;) {
        if (__atomic_compare_exchange_n(&lock->holder, &holder, self, false, __ATOMIC_SEQ_CST,
                                        __ATOMIC_SEQ_CST))
            return holder == 0 ? MOTTE_WAIT_OK : MOTTE_WAIT_OWNER_DIED;
        if (holder == self)
            return MOTTE_WAIT_REFUSED;
        if (holder == 0 || (holder != NOBODY_IN_PARTICULAR && !motte_secure_is_alive(holder)))
            continue;

        /* Leave word, then look once more: the holder may have gone in between. */
        __atomic_store_n(&lock->wanted, 1, __ATOMIC_SEQ_CST);
        if (__atomic_load_n(&lock->holder, __ATOMIC_SEQ_CST) == holder)
            return MOTTE_WAIT_TIMEOUT;
        holder = 0;
    }
}

enum motte_wait_result motte_secure_lock_take(struct motte_secure_lock *lock, uint32_t ticks)
{
    return retry(take_lock, lock, ticks);
}

void motte_secure_lock_give(struct motte_secure_lock *lock)
{
    __atomic_store_n(&lock->holder, 0, __ATOMIC_SEQ_CST);
    if (__atomic_exchange_n(&lock->wanted, 0, __ATOMIC_SEQ_CST) != 0)
        motte_secure_ring();
}
