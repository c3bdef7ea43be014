/* Mutexes. mutex.h has the rules. */
#include "kernel/mutex.h"

/* In a blocked task's wait_word, says that its queue is a mutex's. No other wait uses
 * this value. */
#define WAITS_FOR_MUTEX UINT32_MAX

const struct motte_mutex_calls *motte_mutex_calls;

uint32_t motte_mutex_init(void *handle, bool robust)
{
    static const struct motte_mutex_calls calls = {motte_mutex_take, motte_mutex_give_and_unlock,
                                                   motte_mutex_abandon};
    struct motte_mutex *mutex = handle;

    if (!MOTTE_FOR_SPEED)
        motte_mutex_calls = &calls;
    mutex->semaphore.object.kind = MOTTE_KIND_MUTEX;
    mutex->robust = robust;
    return MOTTE_OK;
}

static void set_priority_locked(struct motte_task *task, uint8_t priority)
{
    if (priority > task->priority) { /* NOLINT(bugprone-branch-clone): alike when untraced */
        MOTTE_TRACE(TASK_PRIORITY_INHERIT, ((void *)task, priority));
    } else {
        MOTTE_TRACE(TASK_PRIORITY_DISINHERIT, ((void *)task, priority));
    }
    motte_task_move_locked(task, priority);
}

/* The highest of a task's base and of the first waiter of each mutex it holds. */
static uint8_t priority_owed(const struct motte_task *task)
{
    uint8_t priority = task->base_priority;

    for (const struct motte_mutex *mutex = task->held; mutex != NULL; mutex = mutex->next_held) {
        const struct motte_task *waiter = mutex->semaphore.counter.takers;

        if (waiter != NULL && waiter->priority > priority)
            priority = waiter->priority;
    }
    return priority;
}

static void resort_locked(motte_ring_t *queue, struct motte_task *task)
{
    if (motte_ring_remove(queue, task) || (*queue)->prev->priority >= task->priority) {
        (void)motte_ring_append(queue, task);
        return;
    }
    struct motte_task *place = *queue;

    while (place->priority >= task->priority)
        place = place->next;
    motte_ring_link_before(place, task);
    if (place == *queue)
        *queue = task;
}

/* Passes priorities along a chain of holders, the first of which gets at least `floor`. A deadlock
 * is a cycle, but the walk still ends: it stops where a priority does not change. */
static void propagate_locked(struct motte_task *task, uint8_t floor)
{
    while (task != NULL) {
        uint8_t priority = priority_owed(task);

        priority = priority > floor ? priority : floor;
        if (priority == task->priority)
            return;
        set_priority_locked(task, priority);
        if (task->state != MOTTE_BLOCKED || task->wait_word != WAITS_FOR_MUTEX)
            return;
        resort_locked(task->queue, task);
        task = MOTTE_CONTAINER(task->queue, struct motte_mutex, semaphore.counter.takers)->holder;
    }
}

void motte_mutex_settle_locked(struct motte_task *task)
{
    propagate_locked(task, 0);
}

void motte_mutex_left_locked(const struct motte_task *waiter)
{
    if (waiter->wait_word == WAITS_FOR_MUTEX)
        propagate_locked(
            MOTTE_CONTAINER(waiter->queue, struct motte_mutex, semaphore.counter.takers)->holder,
            0);
}

static void lend_priority_locked(struct motte_task *holder, uint8_t priority)
{
    if (holder == NULL || holder->priority >= priority)
        return;
    if (MOTTE_TRANSITIVE)
        propagate_locked(holder, priority);
    else
        set_priority_locked(holder, priority);
}

/* After a waiter has given up. */
static void withdraw_priority_locked(struct motte_task *holder)
{
    if (holder == NULL)
        return;
    if (MOTTE_TRANSITIVE)
        motte_mutex_settle_locked(holder);
    else if (holder->held->next_held == NULL && priority_owed(holder) < holder->priority)
        set_priority_locked(holder, priority_owed(holder));
}

static MOTTE_HOT void link_locked(struct motte_mutex **list, struct motte_mutex *mutex)
{
    struct motte_mutex *next = *list;

    mutex->next_held = next;
    mutex->back = list;
    *list = mutex;
    if (MOTTE_UNLIKELY(next != NULL))
        next->back = &mutex->next_held;
}

static MOTTE_HOT void unlink_locked(struct motte_mutex *mutex)
{
    struct motte_mutex *next = mutex->next_held;

    *mutex->back = next;
    if (next != NULL)
        next->back = mutex->back;
    mutex->holder = NULL;
}

static MOTTE_HOT void part_from_holder_locked(struct motte_mutex *mutex)
{
    struct motte_task *holder = mutex->holder;

    if (holder == NULL)
        return;

    unlink_locked(mutex);
    if (MOTTE_LIKELY(holder->priority == holder->base_priority))
        return;
    if (MOTTE_TRANSITIVE)
        motte_mutex_settle_locked(holder);
    else if (holder->held == NULL)
        set_priority_locked(holder, holder->base_priority);
}

void motte_mutex_disown(struct motte_mutex *mutex)
{
    motte_key_t key = arch_lock();

    part_from_holder_locked(mutex);
    arch_unlock(key);
}

/* In FreeRTOS such a mutex stays taken. But a secure mutex must not go down with a non-secure task
 * that died in an entry function. */
void motte_mutex_abandon(struct motte_mutex *mutex)
{
    bool give = mutex->robust || (motte_is_foreign(&mutex->holder->object) &&
                                  !motte_is_foreign(&mutex->semaphore.object));

    motte_mutex_disown(mutex);
    if (give)
        (void)motte_mutex_give_and_unlock(mutex, arch_lock());
}

/* A protected task that waited for a common one would miss its deadlines whenever the non-secure
 * world liked. So a mutex serves one scheduler, and the first take decides which. */
static void check_users(struct motte_mutex *mutex)
{
    if (!MOTTE_TWO_WORLDS || !motte_running()->started)
        return;
    if (mutex->users[0] == NULL)
        mutex->users[0] = motte_running();
    if (mutex->users[0] != motte_running())
        motte_fatal(MOTTE_ERROR_PROTECTED_MUTEX);
}

static MOTTE_OUT_OF_LINE bool wait_until_free_locked(struct motte_mutex *mutex, motte_tick_t ticks,
                                                     motte_key_t key)
{
    struct motte_scheduler *scheduler = motte_running();
    struct motte_task *self = scheduler->current;

    if (!motte_will_wait_locked(ticks, key))
        return false;

    bool retry = true;

    self->wait_word = WAITS_FOR_MUTEX;
    while (retry && mutex->depth != 0 && ticks != 0) {
        MOTTE_TRACE(BLOCKING_ON_QUEUE_RECEIVE, ((void *)mutex));
        motte_hold_locked(scheduler); /* lending is long enough to be a step of its own */
        motte_breathe_locked(key);
        lend_priority_locked(mutex->holder, self->priority);
        motte_breathe_locked(key);

        bool blocks = mutex->depth != 0; /* an interrupt may have given it, if it had no holder */

        if (blocks)
            motte_block_in_steps_locked(&mutex->semaphore.counter.takers, ticks,
                                        motte_is_timed(ticks), key);
        motte_release_locked(scheduler, key);
        if (blocks) {
            arch_unlock_to_wait(key, &self->state);
            arch_relock();
            retry = motte_may_retry_locked(&ticks, key);
        }
    }
    self->wait_word = 0;

    if (retry && mutex->depth == 0)
        return true;
    if (self->verdict != MOTTE_CANCELLED)
        withdraw_priority_locked(mutex->holder);
    return false;
}

static MOTTE_HOT bool claim_and_unlock(struct motte_mutex *mutex, motte_key_t key)
{
    struct motte_task *self = motte_running()->current;

    MOTTE_TRACE(QUEUE_RECEIVE, ((void *)mutex));
    mutex->holder = self;
    mutex->depth = 1;
    if (MOTTE_LIKELY(self != NULL))
        link_locked(&self->held, mutex);
    if (MOTTE_TRANSITIVE)
        motte_mutex_settle_locked(self);
    arch_unlock_lazily(key);
    return true;
}

static MOTTE_SIDE_PATH bool wait_and_claim(struct motte_mutex *mutex, motte_tick_t ticks,
                                           motte_key_t key)
{
    if (wait_until_free_locked(mutex, ticks, key))
        return claim_and_unlock(mutex, key);
    arch_unlock(key);
    MOTTE_TRACE(QUEUE_RECEIVE_FAILED, ((void *)mutex));
    return false;
}

bool motte_mutex_take(void *handle, motte_tick_t ticks)
{
    struct motte_mutex *mutex = handle;
    motte_key_t key = arch_lock();

    check_users(mutex);
    if (MOTTE_UNLIKELY(mutex->depth != 0))
        return wait_and_claim(mutex, ticks, key);
    return claim_and_unlock(mutex, key);
}

static MOTTE_SIDE_PATH bool give_generally(struct motte_mutex *mutex, motte_key_t key)
{
    if (MOTTE_UNLIKELY(mutex->depth == 0 ||
                       (mutex->holder != motte_running()->current && mutex->holder != NULL))) {
        arch_unlock_lazily(key);
        MOTTE_TRACE(QUEUE_SEND_FAILED, ((void *)mutex));
        return false;
    }
    struct motte_scheduler *scheduler = motte_running();

    /* Each step may move a task, so interrupts get in between them. */
    MOTTE_TRACE(QUEUE_SEND, ((void *)mutex));
    motte_hold_locked(scheduler);
    motte_breathe_locked(key);
    part_from_holder_locked(mutex);
    motte_breathe_locked(key);
    mutex->depth = 0;
    (void)motte_announce_locked(&mutex->semaphore);
    motte_breathe_locked(key);
    motte_release_locked(scheduler, key);
    arch_unlock(key);
    return true;
}

/* Mostly nobody wants it, and no priority was lent. */
bool motte_mutex_give_and_unlock(struct motte_mutex *mutex, motte_key_t key)
{
    struct motte_task *self = motte_running()->current;

    if (!MOTTE_FOR_SPEED || MOTTE_UNLIKELY(self == NULL || mutex->holder != self ||
                                           mutex->semaphore.counter.takers != NULL ||
                                           self->priority != self->base_priority ||
                                           (MOTTE_SETS && mutex->semaphore.counter.set != NULL)))
        return give_generally(mutex, key);

    MOTTE_TRACE(QUEUE_SEND, ((void *)mutex));
    unlink_locked(mutex);
    mutex->depth = 0;
    arch_unlock_lazily(key);
    return true;
}

/* An interrupt may use a mutex as a semaphore, as long as no task holds it. */
uint32_t motte_mutex_give_isr_locked(struct motte_mutex *mutex)
{
    if (mutex->depth == 0 || mutex->holder != NULL)
        return 0;
    mutex->depth = 0;
    return motte_done(motte_announce_locked(&mutex->semaphore));
}

uint32_t motte_mutex_take_isr_locked(struct motte_mutex *mutex)
{
    if (mutex->depth != 0)
        return 0;
    mutex->depth = 1;
    return MOTTE_DONE;
}

static bool is_mine(const struct motte_mutex *mutex)
{
    return mutex->depth != 0 && mutex->holder == motte_running()->current;
}

/* Only the holder changes the depth of a mutex that it holds, so nesting needs no lock. */
bool motte_mutex_take_recursive(void *handle, motte_tick_t ticks)
{
    struct motte_mutex *mutex = handle;

    MOTTE_TRACE(TAKE_MUTEX_RECURSIVE, (handle));
    if (mutex->semaphore.object.kind == MOTTE_KIND_MUTEX) {
        if (!is_mine(mutex)) {
            if (motte_mutex_take(mutex, ticks))
                return true;
        } else if (mutex->depth < UINT32_MAX) {
            mutex->depth++;
            return true;
        }
    }
    MOTTE_TRACE(TAKE_MUTEX_RECURSIVE_FAILED, (handle));
    return false;
}

bool motte_mutex_give_recursive(void *handle)
{
    struct motte_mutex *mutex = handle;

    if (mutex->semaphore.object.kind != MOTTE_KIND_MUTEX || !is_mine(mutex)) {
        MOTTE_TRACE(GIVE_MUTEX_RECURSIVE_FAILED, (handle));
        return false;
    }
    MOTTE_TRACE(GIVE_MUTEX_RECURSIVE, (handle));
    if (mutex->depth == 1)
        return motte_mutex_give_and_unlock(mutex, arch_lock());
    mutex->depth--;
    return true;
}

void *motte_mutex_holder(void *handle)
{
    const struct motte_mutex *mutex = handle;

    return mutex->semaphore.object.kind == MOTTE_KIND_MUTEX ? mutex->holder : NULL;
}
