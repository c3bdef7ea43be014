/* The kernel's half of waiting in secure code. doorbell.h has the model. */
#include "kernel/doorbell.h"

#include "kernel/wait.h"

static uint32_t rings;
static motte_ring_t waiters;
static bool ring_owed, ring_unfinished;

#define FIRST_FEW 2

motte_pair_t motte_doorbell_wait(uint32_t rings_seen, motte_tick_t ticks)
{
    motte_key_t key = arch_lock();
    uint32_t refusal =
        motte_running()->switching && arch_can_switch(key) ? 0 : MOTTE_DOORBELL_CANNOT_WAIT;

    if (refusal == 0 && rings == rings_seen && !motte_wait_locked(&waiters, &ticks, key))
        ticks = 0;

    uint32_t seen = rings;
    arch_unlock_lazily(key);
    return MOTTE_PAIR(ticks, seen | refusal);
}

static inline __attribute__((always_inline)) void wake_locked(bool briefly, motte_key_t key)
{
    for (uint32_t common = 0; waiters != NULL; motte_breathe_locked(key)) {
        if (briefly && motte_scheduler_of(waiters) == MOTTE_COMMON && common++ == FIRST_FEW) {
            ring_unfinished = true;
            return;
        }
        (void)motte_wake_first_locked(&waiters);
    }
}

/* No task runs until all are woken, or one that came back to wait would be woken for ever. */
__attribute__((used)) void motte_doorbell_ring(void)
{
    bool in_task = motte_cpu_exception() == 0;
    motte_key_t key = arch_lock();

    if (in_task)
        motte_hold_locked(motte_running());
    rings += 2;
    wake_locked(MOTTE_TWO_WORLDS && (!in_task || motte_running() != MOTTE_COMMON), key);
    if (in_task)
        motte_release_locked(motte_running(), key);
    arch_unlock(key);
}

void motte_doorbell_finish(void)
{
    if (!ring_unfinished)
        return;

    motte_key_t key = arch_lock();

    ring_unfinished = false;
    wake_locked(false, key);
    arch_unlock(key);
}

void motte_doorbell_ring_later(void)
{
    __atomic_store_n(&ring_owed, true, __ATOMIC_SEQ_CST);
}

void motte_doorbell_poll(void)
{
    if (ring_owed && __atomic_exchange_n(&ring_owed, false, __ATOMIC_SEQ_CST))
        motte_doorbell_ring();
}
