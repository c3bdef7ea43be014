/*
 * Notifications: a few words in each task, each with a state, that only that task can wait on.
 * A slot is AWAITED from the start of a wait until its task runs again, so it alone does not say
 * that the task is still blocked.
 */
#include "kernel/wait.h"

/* Returns the status of an _isr call. */
static MOTTE_HOT uint32_t mark_pending_locked(struct motte_task *task, uint32_t index)
{
    bool awaited = task->notify_state[index] == MOTTE_NOTIFY_AWAITED;

    task->notify_state[index] = MOTTE_NOTIFY_PENDING;
    if (!awaited || task->state != MOTTE_BLOCKED)
        return MOTTE_DONE;
    return motte_wake_for_isr_locked(task, task->queue);
}

/* Returns the status and the previous value. */
static motte_pair_t notify(struct motte_task *task, uint32_t index, uint32_t value, uint32_t action)
{
    if (task == NULL || index >= MOTTE_NOTIFY_SLOTS || action > MOTTE_NOTIFY_REPLACE_IF_READ)
        return 0;

    motte_key_t key = arch_lock();
    uint32_t previous = task->notify_value[index], status = 0;

    if (action != MOTTE_NOTIFY_REPLACE_IF_READ ||
        task->notify_state[index] != MOTTE_NOTIFY_PENDING) {
        if (action == MOTTE_NOTIFY_OR)
            task->notify_value[index] = previous | value;
        else if (action == MOTTE_NOTIFY_INCREMENT)
            task->notify_value[index] = previous + 1;
        else if (action != MOTTE_NOTIFY_TOUCH)
            task->notify_value[index] = value;
        status = mark_pending_locked(task, index);
    }
    arch_unlock(key);
    return MOTTE_PAIR(status, previous);
}

motte_pair_t motte_notify(void *task, uint32_t index, uint32_t value, uint32_t action)
{
    MOTTE_TRACE(TASK_NOTIFY, (index));
    return notify(task, index, value, action);
}

motte_pair_t motte_notify_isr(void *task, uint32_t index, uint32_t value, uint32_t action)
{
    MOTTE_CHECK_ISR();
    MOTTE_TRACE(TASK_NOTIFY_FROM_ISR, (index));
    return notify(task, index, value, action);
}

static MOTTE_HOT uint32_t give(struct motte_task *task, uint32_t index)
{
    motte_key_t key = arch_lock();

    task->notify_value[index]++;
    uint32_t status = mark_pending_locked(task, index);
    arch_unlock(key);
    return status;
}

bool motte_notify_give(void *task, uint32_t index)
{
    if (task == NULL || index >= MOTTE_NOTIFY_SLOTS)
        return false;
    MOTTE_TRACE(TASK_NOTIFY, (index));
    (void)give(task, index);
    return true;
}

uint32_t motte_notify_give_isr(void *task, uint32_t index)
{
    MOTTE_CHECK_ISR();
    if (task == NULL || index >= MOTTE_NOTIFY_SLOTS)
        return 0;
    MOTTE_TRACE(TASK_NOTIFY_GIVE_FROM_ISR, (index));
    return give(task, index);
}

/* Waits once: a task that is suspended and resumed comes back empty-handed. */
static MOTTE_HOT void await_locked(struct motte_task *self, uint32_t index, motte_tick_t ticks,
                                   motte_key_t key)
{
    self->notify_state[index] = MOTTE_NOTIFY_AWAITED;
    (void)motte_wait_once_locked(NULL, ticks, key);
}

uint32_t motte_notify_take(uint32_t index, bool all, motte_tick_t ticks)
{
    struct motte_task *self = motte_running()->current;

    if (self == NULL || index >= MOTTE_NOTIFY_SLOTS)
        return 0;

    motte_key_t key = arch_lock();

    if (self->notify_value[index] == 0 && motte_will_wait_locked(ticks, key)) {
        MOTTE_TRACE(TASK_NOTIFY_TAKE_BLOCK, (index));
        await_locked(self, index, ticks, key);
    }
    MOTTE_TRACE(TASK_NOTIFY_TAKE, (index));
    uint32_t value = self->notify_value[index];

    self->notify_value[index] = MOTTE_LIKELY(all) ? 0 : value - (value != 0);
    self->notify_state[index] = MOTTE_NOTIFY_IDLE;
    arch_unlock_lazily(key);
    return value;
}

/* Returns whether a notification came, and the value before `clear_after` is applied. */
motte_pair_t motte_notify_wait(uint32_t index, uint32_t clear_before, uint32_t clear_after,
                               motte_tick_t ticks)
{
    struct motte_task *self = motte_running()->current;

    if (self == NULL || index >= MOTTE_NOTIFY_SLOTS)
        return 0;

    motte_key_t key = arch_lock();

    if (self->notify_state[index] != MOTTE_NOTIFY_PENDING) {
        self->notify_value[index] &= ~clear_before;
        if (motte_will_wait_locked(ticks, key)) {
            MOTTE_TRACE(TASK_NOTIFY_WAIT_BLOCK, (index));
            await_locked(self, index, ticks, key);
        }
    }
    MOTTE_TRACE(TASK_NOTIFY_WAIT, (index));
    uint32_t value = self->notify_value[index];
    bool came = self->notify_state[index] == MOTTE_NOTIFY_PENDING;

    if (came)
        self->notify_value[index] = value & ~clear_after;
    self->notify_state[index] = MOTTE_NOTIFY_IDLE;
    arch_unlock_lazily(key);
    return MOTTE_PAIR(came, value);
}

/* Forgets a pending notification. Returns whether there was one. */
bool motte_notify_dismiss(void *handle, uint32_t index)
{
    struct motte_task *task = motte_task_or_self(handle);

    if (task == NULL || index >= MOTTE_NOTIFY_SLOTS)
        return false;

    motte_key_t key = arch_lock();
    bool pending = task->notify_state[index] == MOTTE_NOTIFY_PENDING;

    if (pending)
        task->notify_state[index] = MOTTE_NOTIFY_IDLE;
    arch_unlock_lazily(key);
    return pending;
}

/* Returns the value before the bits are cleared. */
uint32_t motte_notify_clear(void *handle, uint32_t index, uint32_t bits)
{
    struct motte_task *task = motte_task_or_self(handle);

    if (task == NULL || index >= MOTTE_NOTIFY_SLOTS)
        return 0;

    motte_key_t key = arch_lock();
    uint32_t value = task->notify_value[index];

    task->notify_value[index] = value & ~bits;
    arch_unlock_lazily(key);
    return value;
}
