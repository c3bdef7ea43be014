/* What can be asked about a task, and the words that the application keeps in one. */
#include "kernel/scheduler.h"

static uint64_t total_run_time;

/* Before the start, this is the task that would run first. */
void *motte_task_current(void)
{
    struct motte_scheduler *scheduler = motte_running();

    if (MOTTE_LIKELY(scheduler->started))
        return scheduler->current;

    uint32_t top = motte_top_rank(scheduler);

    return top < MOTTE_RANKS ? scheduler->ready[top]->prev : NULL;
}

struct motte_task *motte_task_older_in(bool foreign, const struct motte_task *newer)
{
    struct motte_task *task;

    motte_scheduler_hold();
    task = newer != NULL ? newer->older : motte_all_tasks;
    while (task != NULL && motte_is_foreign(&task->object) != foreign)
        task = task->older;
    (void)motte_scheduler_release();
    return task;
}

/* The task that was created before this one, or the newest for null. */
void *motte_task_older(void *task)
{
    return motte_task_older_in(false, task);
}

static enum motte_task_state state_of(const struct motte_task *task)
{
    switch (task->state) {
    case MOTTE_READY:
        return task == motte_running()->current ? MOTTE_TASK_RUNNING : MOTTE_TASK_READY;
    case MOTTE_NEW:
        return MOTTE_TASK_READY;
    case MOTTE_BLOCKED:
        return MOTTE_TASK_BLOCKED;
    case MOTTE_SUSPENDED:
        return MOTTE_TASK_SUSPENDED;
    default:
        return MOTTE_TASK_DEAD;
    }
}

static size_t stack_unused(const struct motte_task *task)
{
    const uint32_t *limit = arch_stack_limit(task), *word = limit;

    while (MOTTE_PAINT_STACKS && word < task->stack[0].end && *word == MOTTE_STACK_PAINT)
        word++;
    return (size_t)(word - limit) * sizeof *word;
}

uintptr_t motte_task_get(void *handle, uint32_t field)
{
    const struct motte_task *task = handle != NULL ? handle : motte_task_current();

    if (task == NULL)
        return 0;

    switch (field) {
    case MOTTE_TASK_STATE:
        return state_of(task);
    case MOTTE_TASK_PRIORITY:
        return task->priority;
    case MOTTE_TASK_BASE_PRIORITY:
        return task->base_priority;
    case MOTTE_TASK_STACK_BASE:
        return MOTTE_PAINT_STACKS ? (uintptr_t)task->stack[0].base : 0;
    case MOTTE_TASK_STACK_END:
        return MOTTE_PAINT_STACKS ? (uintptr_t)task->stack[0].end : 0;
    case MOTTE_TASK_STACK_POINTER:
        return arch_stack_pointer(task);
    case MOTTE_TASK_STACK_UNUSED:
        return stack_unused(task);
    case MOTTE_TASK_SERIAL:
        return MOTTE_NUMBERED ? task->serial[0] : 0;
    case MOTTE_TASK_TAG:
        return MOTTE_TASK_TAGS ? task->tag[0].value : 0;
    case MOTTE_TASK_TRUSTED_TAG: {
        motte_key_t key = arch_lock();
        uintptr_t tag = MOTTE_TASK_TAGS && task->tag[0].trusted ? task->tag[0].value : 0;

        arch_unlock_lazily(key);
        return tag;
    }
    default:
        return 0;
    }
}

void motte_task_set_tag(void *handle, uintptr_t tag, bool trusted)
{
    struct motte_task *task = motte_task_or_self(handle);
    motte_key_t key = arch_lock();

    if (task != NULL && MOTTE_TASK_TAGS) {
        task->tag[0].value = tag;
        task->tag[0].trusted = trusted;
    }
    arch_unlock_lazily(key);
}

static uintptr_t *local_at(void *handle, uint32_t index)
{
    struct motte_task *task = motte_task_or_self(handle);
    uint32_t count = MOTTE_TASK_LOCALS;

    return task != NULL && index < count ? task->locals + index : NULL;
}

uintptr_t motte_task_local(void *task, uint32_t index)
{
    const uintptr_t *local = local_at(task, index);

    return local != NULL ? *local : 0;
}

void motte_task_set_local(void *task, uint32_t index, uintptr_t value)
{
    uintptr_t *local = local_at(task, index);

    if (local != NULL)
        *local = value;
}

static uint64_t run_time_locked(const struct motte_task *task)
{
    return MOTTE_RUN_TIME ? (uint64_t)task->run_time[1] << 32 | task->run_time[0] : 0;
}

/* Adds to a task's run time. The unit is the caller's. */
void motte_task_charge(void *handle, uint32_t low, uint32_t high)
{
    struct motte_task *task = handle;
    uint64_t spent = (uint64_t)high << 32 | low;
    motte_key_t key = arch_lock();

    total_run_time += spent;
    if (MOTTE_RUN_TIME && task != NULL) {
        spent += run_time_locked(task);
        task->run_time[0] = (uint32_t)spent;
        task->run_time[1] = (uint32_t)(spent >> 32);
    }
    arch_unlock_lazily(key);
}

uint64_t motte_task_run_time(void *handle)
{
    const struct motte_task *task = motte_task_or_self(handle);
    motte_key_t key = arch_lock();
    uint64_t time = task != NULL ? run_time_locked(task) : 0;

    arch_unlock_lazily(key);
    return time;
}

uint64_t motte_total_run_time(void)
{
    motte_key_t key = arch_lock();
    uint64_t time = total_run_time;

    arch_unlock_lazily(key);
    return time;
}
