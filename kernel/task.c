/*
 * A task's life: creation, suspension, priority and death. task.h has the states.
 *
 * Deleting only marks a task dead, since it may be the one that is running. Reaping then unlinks it
 * and hands its memory back, at once for another task and later for one that deleted itself.
 */
#include "kernel/task.h"

#include "kernel/mutex.h"
#include "kernel/wait.h"

struct motte_task *motte_all_tasks;

static uint32_t task_counts[1 + MOTTE_TWO_WORLDS]; /* by motte_is_foreign */
static uint32_t unreaped;
static uint32_t serials;

/* The name is the caller's to fill in. The task does not run until it is launched. */
uint32_t motte_task_init(void *handle, const struct motte_task_spec *spec)
{
    struct motte_task *task = handle;
    bool foreign = motte_is_foreign(&task->object);
    uint32_t priorities = foreign ? MOTTE_COMMON_PRIORITIES : MOTTE_PRIORITIES;

    if (MOTTE_PAINT_STACKS) {
        task->stack[0].base = spec->stack;
        task->stack[0].end = spec->stack + spec->stack_size / sizeof(uint32_t);
        for (uint32_t *word = spec->stack; word != task->stack[0].end; word++)
            *word = MOTTE_STACK_PAINT;
    }
    enum motte_error error = arch_task_init(task, spec);
    if (error != MOTTE_OK)
        return error;

    task->object.kind = MOTTE_KIND_TASK;
    task->next = task->prev = task;
    task->state = MOTTE_NEW;
    motte_assign_priority(task, spec->priority < priorities ? spec->priority : priorities - 1);
    task->base_priority = task->priority;

    motte_key_t key = arch_lock();

    if (MOTTE_NUMBERED)
        task->serial[0] = ++serials;
    task->older = motte_all_tasks;
    motte_all_tasks = task;
    task_counts[foreign]++;
    arch_unlock_lazily(key);
    return MOTTE_OK;
}

/* Readies the task if it is in the given state. Returns it if so. */
static MOTTE_HOT struct motte_task *ready_from(enum motte_state state, struct motte_task *task)
{
    motte_key_t key = arch_lock();

    if (task->state != state) {
        task = NULL;
    } else if (MOTTE_TWO_WORLDS && task->gated[0]) {
        task->state = MOTTE_NEW;
        task = NULL;
    } else {
        motte_make_ready_locked(task);
    }
    arch_unlock(key);
    return task;
}

void motte_task_launch(void *task)
{
    (void)ready_from(MOTTE_NEW, task);
}

void motte_task_resume(void *task)
{
    if (task == NULL)
        return;
    MOTTE_TRACE(TASK_RESUME, (task));
    (void)ready_from(MOTTE_SUSPENDED, task);
}

uint32_t motte_task_resume_isr(void *task)
{
    MOTTE_CHECK_ISR();
    if (task == NULL)
        return 0;
    MOTTE_TRACE(TASK_RESUME_FROM_ISR, (task));
    task = ready_from(MOTTE_SUSPENDED, task);
    return motte_done(motte_running()->started ? task : NULL);
}

/* Takes a living task out of whatever it is in, and leaves it in the given state. */
static MOTTE_HOT void stop_locked(struct motte_task *task, enum motte_state state)
{
    struct motte_scheduler *scheduler = motte_scheduler_of(task);
    enum motte_state was = task->state;

    task->state = (uint8_t)state;
    if (MOTTE_LIKELY(was == MOTTE_READY)) {
        motte_make_unready_locked(scheduler, task);
        if (MOTTE_LIKELY(task == scheduler->next && scheduler->switching)) {
            motte_choose_locked(scheduler);
            arch_request_switch(&scheduler->arch);
        }
    } else if (was == MOTTE_BLOCKED) {
        motte_end_wait_locked(task, task->queue, MOTTE_INTERRUPTED);
        if (MOTTE_TRANSITIVE)
            motte_mutex_left_locked(task);
    }
}

void motte_task_suspend(void *handle)
{
    struct motte_task *task = motte_task_or_self(handle);

    if (task == NULL)
        return;
    MOTTE_TRACE(TASK_SUSPEND, ((void *)task));

    motte_key_t key = arch_lock();

    if (task->state != MOTTE_DEAD)
        stop_locked(task, MOTTE_SUSPENDED);
    arch_unlock(key);
}

void motte_task_delete(void *handle)
{
    struct motte_task *task = motte_task_or_self(handle);
    motte_key_t key = arch_lock();

    if (task != NULL && task->state != MOTTE_DEAD) {
        stop_locked(task, MOTTE_DEAD);
        unreaped++;
    }
    arch_unlock(key);
}

/* Only the common world reaps, so a protected task never frees what a preempted walk points at. */
struct motte_task *motte_task_reap_in(bool foreign)
{
    struct motte_task *task;

    if (unreaped == 0 || motte_running() != MOTTE_COMMON)
        return NULL;

    motte_scheduler_hold();
    struct motte_task **link = &motte_all_tasks;

    while ((task = *link) != NULL && (task->state != MOTTE_DEAD || task == MOTTE_COMMON->current ||
                                      motte_is_foreign(&task->object) != foreign))
        link = &task->older;

    if (task != NULL) {
        motte_key_t key = arch_lock();

        while (*link != task) /* a protected task may have created tasks in front of it */
            link = &(*link)->older;
        *link = task->older;
        task_counts[foreign]--;
        unreaped--;
        arch_unlock_lazily(key);

        while (MOTTE_MUTEXES && task->held != NULL)
            MOTTE_MUTEX(abandon)(task->held);
        arch_task_release(task);
    }
    (void)motte_scheduler_release();
    return task;
}

void *motte_task_reap(void)
{
    return motte_task_reap_in(false);
}

uint32_t motte_task_count_in(bool foreign)
{
    return task_counts[foreign];
}

uint32_t motte_task_count(void)
{
    return motte_task_count_in(false);
}

/* Changes the priority that a task runs at. A waiter keeps its place in its queue. */
void motte_task_move_locked(struct motte_task *task, uint8_t priority)
{
    struct motte_scheduler *scheduler = motte_scheduler_of(task);

    if (task->state != MOTTE_READY) {
        motte_assign_priority(task, priority);
        return;
    }
    /* Shut the bar, as `next` may be this very task and is not valid in between. */
    uint32_t bar = scheduler->bar;

    scheduler->bar = 0;
    motte_make_unready_locked(scheduler, task);
    motte_assign_priority(task, priority);
    motte_make_ready_locked(task);
    scheduler->bar = bar;
    motte_reschedule_locked(scheduler, false);
}

/* A task is protected from its creation or never, so a priority of the other kind is clamped. */
void motte_task_set_priority(void *handle, uint32_t priority)
{
    struct motte_task *task = motte_task_or_self(handle);

    if (task == NULL)
        return;

    bool common = motte_scheduler_of(task) == MOTTE_COMMON;
    uint32_t lowest = common ? 0 : MOTTE_COMMON_PRIORITIES;
    uint32_t highest = (common ? MOTTE_COMMON_PRIORITIES : MOTTE_PRIORITIES) - 1;
    uint8_t base = (uint8_t)(priority < lowest ? lowest : priority > highest ? highest : priority);
    motte_key_t key = arch_lock();
    bool boosted = task->priority != task->base_priority;

    MOTTE_TRACE(TASK_PRIORITY_SET, ((void *)task, base));
    task->base_priority = base;
    if (MOTTE_TRANSITIVE)
        motte_mutex_settle_locked(task);
    else if (base > task->priority || (base < task->priority && !boosted))
        motte_task_move_locked(task, base);
    arch_unlock(key);
}

uint32_t motte_task_set_regions(void *handle, const struct motte_region *regions)
{
    struct motte_task *task = motte_task_or_self(handle);

    return task != NULL ? arch_task_set_regions(task, regions) : MOTTE_ERROR_BAD_ARGUMENT;
}
