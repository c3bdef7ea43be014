/* Waiting's uncommon paths, and plain delays. wait.h has the model. */
#include "kernel/wait.h"

extern void motte_wake_locked(struct motte_task *task, enum motte_verdict verdict);
extern struct motte_task *motte_wake_first_locked(motte_ring_t *queue);
extern void motte_block_locked(motte_ring_t *queue, motte_tick_t ticks, bool timed,
                               motte_key_t key);
extern bool motte_sleep_locked(motte_ring_t *queue, motte_tick_t ticks, motte_key_t key);
extern bool motte_wait_once_locked(motte_ring_t *queue, motte_tick_t ticks, motte_key_t key);

bool motte_wake_first_and_unlock(motte_ring_t *queue, motte_key_t key)
{
    (void)motte_wake_first_locked(queue);
    arch_unlock(key);
    return true;
}

/*
 * The caller joins at the back, and moves forward one place at a time. An interrupt that meanwhile
 * wakes a lesser task ahead of it has simply come before this wait began. Time stands still.
 */
void motte_block_in_steps_locked(motte_ring_t *queue, motte_tick_t ticks, bool timed,
                                 motte_key_t key)
{
    struct motte_scheduler *scheduler = motte_running();
    struct motte_task *self = scheduler->current;

    motte_hold_locked(scheduler);
    motte_make_unready_locked(scheduler, self);
    self->state = MOTTE_BLOCKED;
    self->verdict = MOTTE_WAITING;
    self->deadline = scheduler->now + ticks;
    self->queue = queue;
    if (queue != NULL)
        (void)motte_ring_append(queue, self);

    for (;;) {
        motte_breathe_locked(key);
        if (self->state != MOTTE_BLOCKED)
            break;

        struct motte_task *ahead = self->prev;

        if (timed) {
            motte_timeout_arm_locked(scheduler, self, ticks);
            timed = false;
        } else if (queue != NULL && *queue != self && ahead->priority < self->priority) {
            if ((*queue)->priority < self->priority)
                ahead = *queue;
            motte_ring_unlink(self);
            motte_ring_link_before(ahead, self);
            if (*queue == ahead)
                *queue = self;
        } else {
            break;
        }
    }
    motte_release_locked(scheduler, key);
}

MOTTE_OUT_OF_LINE void motte_block_behind_locked(motte_ring_t *queue, motte_tick_t ticks,
                                                 bool timed, motte_key_t key)
{
    struct motte_scheduler *scheduler = motte_running();
    struct motte_task *self = scheduler->current;

    if (timed || (*queue)->prev->priority < self->priority) {
        motte_block_in_steps_locked(queue, ticks, timed, key);
        return;
    }
    motte_step_down_locked(scheduler, self, queue);
    motte_ring_link_before(*queue, self);
    arch_request_switch(&scheduler->arch);
}

struct motte_task *motte_wake_first_later_locked(motte_ring_t *queue, motte_key_t key)
{
    struct motte_scheduler *scheduler = motte_running();
    bool in_task = motte_cpu_exception() == 0;

    if (*queue == NULL)
        return NULL;
    if (in_task)
        motte_hold_locked(scheduler);
    motte_breathe_locked(key);

    struct motte_task *woken = motte_wake_first_locked(queue);

    if (in_task) {
        motte_breathe_locked(key);
        motte_release_locked(scheduler, key);
    }
    return woken;
}

bool motte_may_retry_locked(motte_tick_t *ticks, motte_key_t key)
{
    const struct motte_scheduler *scheduler = motte_running();
    const struct motte_task *self = scheduler->current;
    motte_tick_t left = self->deadline - scheduler->now; /* huge if it woke in time but ran late */

    motte_check_slept_locked(self);
    if (motte_is_timed(*ticks))
        *ticks = left <= *ticks && self->verdict != MOTTE_TIMED_OUT ? left : 0;
    motte_breathe_locked(key);
    return self->verdict <= MOTTE_TIMED_OUT && (!MOTTE_CHECKED || motte_caller_still_valid(self));
}

bool motte_wait_locked(motte_ring_t *queue, motte_tick_t *ticks, motte_key_t key)
{
    if (!motte_will_wait_locked(*ticks, key))
        return false;
    motte_block_in_steps_locked(queue, *ticks, motte_is_timed(*ticks), key);
    arch_unlock_to_wait(key, &motte_running()->current->state);
    arch_relock();
    return motte_may_retry_locked(ticks, key);
}

/* Emptying the object's queues would not do: a task that was woken or suspended has left its queue,
 * but will come back to the object when it runs. */
void motte_cancel_waits(const void *object, size_t size)
{
    motte_scheduler_hold();
    for (struct motte_task *task = motte_all_tasks; task != NULL; task = task->older) {
        motte_key_t key = arch_lock();

        if ((uintptr_t)task->queue - (uintptr_t)object < size) {
            if (task->state == MOTTE_BLOCKED)
                motte_wake_locked(task, MOTTE_CANCELLED);
            task->verdict = MOTTE_CANCELLED;
            task->queue = NULL;
        }
        arch_unlock(key);
    }
    (void)motte_scheduler_release();
}

/* In a critical section the delay begins now, and the caller stops when the section ends. */
static void delay_locked(motte_tick_t ticks, motte_key_t key)
{
    struct motte_scheduler *scheduler = motte_running();

    if (motte_may_wait_locked(scheduler, key) && scheduler->current->state == MOTTE_READY) {
        motte_block_locked(NULL, ticks, true, key);
        arch_unlock_to_wait(key, &scheduler->current->state);
    }
    arch_unlock(key);
}

void motte_task_delay(motte_tick_t ticks)
{
    if (ticks == 0) {
        motte_yield();
        return;
    }
    MOTTE_TRACE(TASK_DELAY, ());
    delay_locked(ticks, arch_lock());
}

/* Returns false, after a yield, if the period has already passed. */
bool motte_task_delay_until(motte_tick_t since, motte_tick_t period)
{
    motte_key_t key = arch_lock();
    motte_tick_t elapsed = motte_running()->now - since;

    if (elapsed >= period) {
        arch_unlock_lazily(key);
        motte_yield();
        return false;
    }
    MOTTE_TRACE(TASK_DELAY_UNTIL, (since + period));
    delay_locked(period - elapsed, key);
    return true;
}

bool motte_task_abort_wait(void *handle)
{
    struct motte_task *task = motte_task_or_self(handle);
    motte_key_t key = arch_lock();
    bool blocked = task != NULL && task->state == MOTTE_BLOCKED;

    if (blocked)
        motte_wake_locked(task, MOTTE_ABORTED);
    arch_unlock(key);
    return blocked;
}

/* Whether the caller's last wait was aborted, so that a loop of waits can end. True only once. */
bool motte_task_was_aborted(void)
{
    struct motte_task *self = motte_running()->current;
    motte_key_t key = arch_lock();
    bool aborted = self != NULL && self->verdict == MOTTE_ABORTED;

    if (aborted)
        self->verdict = MOTTE_WOKEN;
    arch_unlock_lazily(key);
    return aborted;
}
