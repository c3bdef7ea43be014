/* The rules. model.h says how they are used. */
#include "model.h"

#include <string.h>

#include "FreeRTOS.h" /* for the switches only */

#include "harness.h"

#define SLICING (configUSE_PREEMPTION && configUSE_TIME_SLICING)

struct model model;

/* ---- Waiting ---- */

static uint32_t priority_at(const struct waiters *waiters, int place)
{
    return model.tasks[waiters->task[place]].priority;
}

/* By priority, then by arrival. Waiters keep their place when their priority changes, and FreeRTOS
 * does not say where a newcomer goes in such a line. Motte looks at both ends first. */
static void join(struct waiters *waiters, struct task *task)
{
    int place = waiters->count;

    while (place > 0 && priority_at(waiters, place - 1) < task->priority)
        place = priority_at(waiters, 0) < task->priority ? 0 : place - 1;
    for (int i = waiters->count++; i > place; i--)
        waiters->task[i] = waiters->task[i - 1];
    waiters->task[place] = (int)(task - model.tasks);
    task->among = waiters;
}

static void leave(struct task *task)
{
    struct waiters *waiters = task->among;
    int kept = 0;

    if (waiters == NULL)
        return;
    for (int i = 0; i < waiters->count; i++) {
        if (&model.tasks[waiters->task[i]] != task)
            waiters->task[kept++] = waiters->task[i];
    }
    waiters->count = kept;
    task->among = NULL;
}

static void ready(struct task *task)
{
    leave(task);
    task->state = READY;
    model.woken |= task->priority > model.tasks[model.running].priority;
}

static void wake_first(struct waiters *waiters)
{
    if (waiters->count > 0)
        ready(&model.tasks[waiters->task[0]]);
}

static bool has_time(const struct task *self)
{
    return !self->aborted && model.now < self->deadline;
}

/* Returns false if the call's time is up. Otherwise it goes on when the task next runs. */
static bool block(struct task *self, struct waiters *waiters)
{
    if (!has_time(self))
        return false;
    if (waiters != NULL)
        join(waiters, self);
    self->state = BLOCKED;
    return self->in_call = self->waited = true;
}

static bool is_blocked_in(const struct task *task, enum operation operation)
{
    return task->state == BLOCKED && task->call.operation == operation;
}

static void set_priority(struct task *task, uint32_t priority)
{
    model.may_switch |= task == &model.tasks[model.running] && priority != task->priority;
    task->priority = priority;
}

/* ---- Objects ---- */

static uint32_t send(struct task *self, struct queue *queue, const struct call *call)
{
    if (call->operation == OVERWRITE && queue->count == 1) {
        queue->items[0] = call->value;
        return true;
    }
    if (queue->count == queue->length || self->aborted)
        return block(self, &queue->senders);

    uint32_t place = call->operation == SEND_TO_FRONT ? 0 : queue->count;

    for (uint32_t i = queue->count++; i > place; i--)
        queue->items[i] = queue->items[i - 1];
    queue->items[place] = call->target == SEMAPHORE ? 1 : call->value;
    wake_first(&queue->receivers);
    return true;
}

static uint32_t receive(struct task *self, struct queue *queue, bool peek)
{
    uint32_t item = queue->items[0];

    if (queue->count == 0 || self->aborted)
        return block(self, &queue->receivers);
    if (!peek)
        memmove(queue->items, queue->items + 1, --queue->count * sizeof item);
    wake_first(peek ? &queue->receivers : &queue->senders);
    return item;
}

static int mutexes_held(int task)
{
    return (model.mutexes[0].holder == task) + (model.mutexes[1].holder == task);
}

static uint32_t lock(struct task *self, struct mutex *mutex, bool recursive)
{
    if (!self->aborted &&
        (mutex->holder == NOBODY || (recursive && mutex->holder == model.running))) {
        mutex->holder = model.running;
        return ++mutex->depth > 0;
    }

    if (mutex->holder == NOBODY)
        return false;

    struct task *holder = &model.tasks[mutex->holder];

    if (has_time(self)) {
        set_priority(holder, configMAX(holder->priority, self->priority));
        block(self, &mutex->takers);
    } else if (self->waited && mutexes_held(mutex->holder) == 1) {
        uint32_t best = mutex->takers.count > 0 ? priority_at(&mutex->takers, 0) : 0;

        set_priority(holder, configMIN(holder->priority, configMAX(holder->base, best)));
    }
    return false;
}

static uint32_t unlock(struct task *self, struct mutex *mutex)
{
    if (mutex->holder != model.running)
        return false;
    if (--mutex->depth == 0) {
        mutex->holder = NOBODY;
        if (mutexes_held(model.running) == 0)
            set_priority(self, self->base);
        wake_first(&mutex->takers);
    }
    return true;
}

static bool is_satisfied(const struct call *call)
{
    return call->all ? (model.bits & call->value) == call->value : (model.bits & call->value) != 0;
}

static uint32_t set_bits(uint32_t bits)
{
    uint32_t clear = 0;

    model.bits |= bits;
    for (struct task *task = model.tasks; task != model.tasks + ACTORS; task++) {
        if (is_blocked_in(task, WAIT_BITS) && is_satisfied(&task->call)) {
            clear |= task->call.clear ? task->call.value : 0;
            task->result = model.bits;
            task->in_call = false;
            ready(task);
        }
    }
    return model.bits &= ~clear;
}

static uint32_t wait_bits(struct task *self, const struct call *call)
{
    uint32_t bits = model.bits;

    if (is_satisfied(call))
        model.bits &= call->clear ? ~call->value : ~0u;
    else if (!self->waited)
        block(self, NULL);
    return bits;
}

static uint32_t take_notification(struct task *self, bool clear)
{
    uint32_t count = self->notifications;

    if (count > 0)
        self->notifications = clear ? 0 : count - 1;
    else if (!self->waited)
        block(self, NULL);
    return count;
}

/* ---- Scheduling ---- */

static void tick(void)
{
    model.now++;
    for (struct task *task = model.tasks; task != model.tasks + ACTORS; task++) {
        if (task->state == BLOCKED && task->deadline == model.now)
            ready(task);
    }
    model.must_switch |= SLICING;
}

static uint32_t control(struct task *task, const struct call *call)
{
    bool blocked = task->state == BLOCKED;

    if (call->operation == SUSPEND) {
        leave(task);
        task->state = SUSPENDED;
    } else if (call->operation == RESUME && task->state == SUSPENDED) {
        ready(task);
    } else if (call->operation == ABORT && blocked) {
        ready(task);
        return task->aborted = true;
    } else if (call->operation == NOTIFY_GIVE) {
        task->notifications++;
        if (is_blocked_in(task, NOTIFY_TAKE))
            ready(task);
    } else if (call->operation == SET_PRIORITY) {
        if (task->priority == task->base || call->value > task->priority)
            set_priority(task, call->value);
        task->base = call->value;
    }
    return 0;
}

/* Starts a call, or goes on with it after a wait. The result is void if the task blocks. */
static uint32_t attempt(struct task *self, const struct call *call)
{
    uint32_t bits = model.bits;

    switch (call->operation) {
    case SEND:
    case SEND_TO_FRONT:
    case OVERWRITE:
        return send(self, &model.queues[call->target], call);
    case RECEIVE:
    case PEEK:
        return receive(self, &model.queues[call->target], call->operation == PEEK);
    case RESET:
        model.queues[call->target].count = 0;
        wake_first(&model.queues[call->target].senders);
        return true;
    case LOCK:
        return lock(self, &model.mutexes[call->target], call->target == RECURSIVE);
    case UNLOCK:
        return unlock(self, &model.mutexes[call->target]);
    case SET_BITS:
        return set_bits(call->value);
    case CLEAR_BITS:
        model.bits &= ~call->value;
        return bits;
    case WAIT_BITS:
        return wait_bits(self, call);
    case NOTIFY_TAKE:
        return take_notification(self, call->clear);
    case DELAY:
        if (!self->waited)
            block(self, NULL);
        return 0;
    case YIELD:
        model.must_switch = true;
        return 0;
    case TICK:
        model.ticks_owed++;
        return 0;
    case SUSPEND_OR_RESUME_ALL:
        model.held = !model.held;
        return 0;
    default:
        return control(&model.tasks[call->target], call);
    }
}

void model_call(const struct call *call)
{
    struct task *self = &model.tasks[model.running];

    self->call = *call;
    self->waited = self->aborted = model.woken = false;
    self->deadline = call->ticks == NO_TIMEOUT ? UINT64_MAX : model.now + call->ticks;
    self->result = attempt(self, call);
    model.must_switch |= call->from_interrupt && model.woken && !configUSE_PREEMPTION;
    model.may_switch |= call->from_interrupt && model.woken;
    for (; !model.held && model.ticks_owed > 0; model.ticks_owed--)
        tick();
}

/* The best priority of the ready tasks other than this one, or -1. */
static int best_other(int task)
{
    int best = -1;

    for (int other = 0; other <= IDLE; other++) {
        if (other != task && model.tasks[other].state == READY)
            best = configMAX(best, (int)model.tasks[other].priority);
    }
    return best;
}

void model_switch_to(int task)
{
    struct task *from = &model.tasks[model.running], *to = &model.tasks[task];

    if (to == from)
        return;
    CHECK(!model.held && to->state == READY && (int)to->priority >= best_other(task));
    CHECK(from->state != READY || model.must_switch ||
          (configUSE_PREEMPTION && (to->priority > from->priority || model.may_switch)));
    model.running = task;
    model.may_switch = model.must_switch = false;
    if (to->in_call) {
        to->in_call = false;
        to->result = attempt(to, &to->call);
    }
}

void model_check_running(int task)
{
    const struct task *self = &model.tasks[task];

    CHECK(task == model.running && self->state == READY && !self->in_call);
    if (model.held)
        return;
    if (model.must_switch)
        CHECK((int)self->priority > best_other(task));
    if (configUSE_PREEMPTION)
        CHECK((int)self->priority >= best_other(task));
    model.may_switch = model.must_switch = false;
}
