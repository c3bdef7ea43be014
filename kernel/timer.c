/* Software timers. timer.h has the model. They run on the common scheduler's clock. */
#include "kernel/timer.h"

/* In a trace, a command from an interrupt has this added to its number. */
#define FROM_ISR 5

static motte_tick_t now(void)
{
    return __atomic_load_n(&MOTTE_COMMON->now, __ATOMIC_RELAXED);
}

/* Negative if the timer is overdue. A period may use all 32 bits, so 32 are not enough for this. */
static int64_t ticks_left(const struct motte_timer *timer, motte_tick_t time)
{
    return (int64_t)timer->spec.period - (motte_tick_t)(time - timer->start);
}

void motte_timer_unlink(struct motte_timer *timer)
{
    struct motte_timer **link = &timer->service->soonest;

    while (*link != NULL && *link != timer)
        link = &(*link)->later;
    if (*link != NULL)
        *link = timer->later;
    if (timer->service->behind == timer)
        timer->service->behind = NULL;
}

static void run_from(struct motte_timer *timer, motte_tick_t start)
{
    struct motte_timer **link = &timer->service->soonest;
    motte_tick_t time = now();

    timer->start = start;
    timer->active = true;
    while (*link != NULL && ticks_left(*link, time) <= ticks_left(timer, time))
        link = &(*link)->later;
    timer->later = *link;
    *link = timer;
}

/* The next period counts from when this one was due, so a repeating timer does not drift. */
static void expire(struct motte_timer *timer, struct motte_timer_job *job)
{
    motte_timer_unlink(timer);
    if (timer->spec.repeats) {
        run_from(timer, timer->start + timer->spec.period);
        timer->service->behind = timer;
    } else {
        timer->active = false;
    }
    *job = (struct motte_timer_job){timer->spec.callback, motte_handle_of(&timer->object), 0,
                                    MOTTE_JOB_EXPIRY};
}

/* A command names its timer by handle, since an untrusted caller may delete the timer meanwhile. */
static struct motte_timer *timer_of(const struct motte_timer_service *service, void *handle)
{
    struct motte_object *object = handle;

    if (MOTTE_CHECKED && (!MOTTE_TWO_WORLDS || motte_is_foreign(&service->object)))
        object = motte_registry_find(handle);
    if (object == NULL || object->kind != MOTTE_KIND_TIMER)
        return NULL;
    return (struct motte_timer *)object;
}

/* Returns whether the command is also a job for the service's task. */
static bool obey(struct motte_timer_service *service, const struct motte_timer_job *command)
{
    if (command->kind == MOTTE_JOB_CALL)
        return true;

    struct motte_timer *timer = timer_of(service, command->first);

    if (timer == NULL || timer->service != service)
        return false;
    MOTTE_TRACE(TIMER_COMMAND_RECEIVED, (command->first, (long)command->kind, command->second));
    motte_timer_unlink(timer);

    if (command->kind == MOTTE_TIMER_START || command->kind == MOTTE_TIMER_RESET) {
        run_from(timer, command->second);
        service->behind = timer;
        service->behind_until = now();
    } else if (command->kind == MOTTE_TIMER_SET_PERIOD) {
        timer->spec.period = command->second;
        run_from(timer, now());
    } else {
        timer->active = false;
    }
    return command->kind == MOTTE_TIMER_DELETE;
}

/* Until a command comes or a timer is due. The lock keeps a tick from passing unnoticed between
 * working out the time and blocking. */
static bool sleep(struct motte_timer_service *service)
{
    struct motte_counter *commands = &service->commands.semaphore.counter;
    motte_key_t key = arch_lock();
    motte_tick_t ticks = MOTTE_FOREVER;
    bool awake = true;

    if (service->soonest != NULL) {
        int64_t left = ticks_left(service->soonest, now());

        ticks = left <= 0 ? 0 : left < MOTTE_FOREVER ? (motte_tick_t)left : MOTTE_FOREVER - 1;
    }
    if (commands->count == 0 && ticks != 0)
        awake = motte_wait_locked(&commands->takers, &ticks, key);
    arch_unlock_lazily(key);
    return awake;
}

/* Waits for the next job. Returns false if the wait was aborted. */
bool motte_timer_service_next(void *handle, struct motte_timer_job *job)
{
    struct motte_timer_service *service = handle;

    for (;;) {
        struct motte_timer *timer = service->behind;

        if (timer != NULL && ticks_left(timer, service->behind_until) <= 0) {
            expire(timer, job);
            return true;
        }
        service->behind = NULL;

        if (motte_queue_receive(&service->commands, job, 0)) {
            if (obey(service, job))
                return true;
        } else if (service->soonest != NULL && ticks_left(service->soonest, now()) <= 0) {
            service->behind = service->soonest;
            service->behind_until = now();
        } else if (!sleep(service)) {
            return false;
        }
    }
}

/* `storage` holds `length` jobs. */
uint32_t motte_timer_service_init(void *handle, uint32_t length, void *storage)
{
    struct motte_timer_service *service = handle;

    service->object.kind = MOTTE_KIND_TIMER_SERVICE;
    return motte_queue_init(&service->commands, length, sizeof(struct motte_timer_job), storage);
}

void motte_timer_service_set_task(void *service, void *task)
{
    ((struct motte_timer_service *)service)->task = task != NULL ? motte_handle_of(task) : NULL;
}

uintptr_t motte_timer_service_task(void *service)
{
    return (uintptr_t)((struct motte_timer_service *)service)->task;
}

/* Before the start nothing empties the queue, so nothing waits for room in it. */
static bool post(struct motte_timer_service *service, const struct motte_timer_job *job,
                 motte_tick_t ticks)
{
    return motte_queue_send(&service->commands, job,
                            service->task != NULL && motte_running()->switching ? ticks : 0);
}

bool motte_timer_service_post(void *service, const struct motte_timer_job *job, motte_tick_t ticks)
{
    return job->kind == MOTTE_JOB_CALL && post(service, job, ticks);
}

uint32_t motte_timer_service_post_isr(void *handle, const struct motte_timer_job *job)
{
    struct motte_timer_service *service = handle;

    return job->kind == MOTTE_JOB_CALL
               ? motte_queue_insert_isr(&service->commands, job, MOTTE_TO_BACK)
               : 0;
}

uint32_t motte_timer_init(void *handle, void *service, const struct motte_timer_spec *spec)
{
    struct motte_timer *timer = handle;

    if (spec->period == 0)
        return MOTTE_ERROR_BAD_ARGUMENT;
    timer->object.kind = MOTTE_KIND_TIMER;
    timer->service = service;
    timer->spec = *spec;
    return MOTTE_OK;
}

/* Start and reset count from the call, not from when the service gets to them. */
static bool word_command(struct motte_timer *timer, uint32_t command, motte_tick_t period,
                         struct motte_timer_job *job)
{
    if (timer == NULL || command < MOTTE_TIMER_START || command > MOTTE_TIMER_DELETE ||
        (command == MOTTE_TIMER_SET_PERIOD && period == 0))
        return false;
    *job = (struct motte_timer_job){0, motte_handle_of(&timer->object),
                                    command <= MOTTE_TIMER_RESET ? now() : period, command};
    return true;
}

bool motte_timer_command(void *handle, uint32_t command, motte_tick_t period, motte_tick_t ticks)
{
    struct motte_timer *timer = handle;
    struct motte_timer_job job;

    if (!word_command(timer, command, period, &job))
        return false;

    bool posted = post(timer->service, &job, ticks);
    MOTTE_TRACE(TIMER_COMMAND_SEND, (handle, (long)command, job.second, posted));
    return posted;
}

uint32_t motte_timer_command_isr(void *handle, uint32_t command, motte_tick_t period)
{
    struct motte_timer *timer = handle;
    struct motte_timer_job job;

    if (!word_command(timer, command, period, &job))
        return 0;

    uint32_t status = motte_queue_insert_isr(&timer->service->commands, &job, MOTTE_TO_BACK);
    MOTTE_TRACE(TIMER_COMMAND_SEND, (handle, (long)command + FROM_ISR, job.second, status != 0));
    return status;
}

uintptr_t motte_timer_get(void *handle, uint32_t field)
{
    const struct motte_timer *timer = handle;

    __atomic_signal_fence(__ATOMIC_SEQ_CST); /* callers poll this, and LTO may inline it */
    switch (field) {
    case MOTTE_TIMER_ID:
        return timer->spec.id;
    case MOTTE_TIMER_REPEATS:
        return timer->spec.repeats != 0;
    case MOTTE_TIMER_NAME:
        return timer->spec.name;
    case MOTTE_TIMER_PERIOD:
        return timer->spec.period;
    case MOTTE_TIMER_EXPIRY:
        return (motte_tick_t)(timer->start + timer->spec.period);
    default:
        return timer->active;
    }
}

void motte_timer_set(void *handle, uint32_t field, uintptr_t value)
{
    struct motte_timer *timer = handle;

    if (field == MOTTE_TIMER_ID)
        timer->spec.id = value;
    else if (field == MOTTE_TIMER_REPEATS)
        timer->spec.repeats = value != 0;
}
