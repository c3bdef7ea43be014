/* What must hold of the common scheduler, the registry and the quota between any two calls. */
#include "suite.h"

#include "kernel/events.h"
#include "kernel/mutex.h"
#include "kernel/stream.h"
#include "kernel/timer.h"
#include "secure/kernel/world.h"
#include "syscall/caller.h"

#define TOO_MANY 10000u

/* Checks a ring of tasks in one state, and returns its length. */
static uint32_t check_ring(motte_ring_t *ring, enum motte_state state)
{
    const struct motte_task *task = *ring;
    uint32_t length = 0;

    if (task == NULL)
        return 0;
    do {
        CHECK(task->object.kind == MOTTE_KIND_TASK && task->next->prev == task);
        CHECK_EQUAL(task->state, state);
        CHECK(ring == (state == MOTTE_READY ? &MOTTE_COMMON->ready[task->rank] : task->queue));
        CHECK(++length < TOO_MANY);
    } while ((task = task->next) != *ring);
    return length;
}

static uint32_t check_counter(struct motte_semaphore *semaphore)
{
    struct motte_counter *counter = &semaphore->counter;
    const struct motte_queue *queue = (const void *)semaphore;

    CHECK(counter->count <= counter->limit);
    CHECK(counter->set == NULL || counter->set->semaphore.object.kind == MOTTE_KIND_SET);
    if (motte_has_storage(semaphore)) {
        size_t size = counter->limit * queue->item_size;

        CHECK(queue->end == queue->begin + size);
        CHECK((size_t)(queue->read - queue->begin) < size);
        CHECK(queue->write == queue->begin + ((size_t)(queue->read - queue->begin) +
                                              counter->count * queue->item_size) %
                                                 size);
    }
    return check_ring(&counter->takers, MOTTE_BLOCKED) +
           check_ring(&counter->givers, MOTTE_BLOCKED);
}

static uint32_t check_service(struct motte_timer_service *timers)
{
    uint32_t length = 0;

    for (const struct motte_timer *timer = timers->soonest; timer != NULL; timer = timer->later) {
        CHECK(timer->object.kind == MOTTE_KIND_TIMER && timer->service == timers && timer->active);
        CHECK(++length < TOO_MANY);
    }
    return check_counter(&timers->commands.semaphore);
}

/* Returns how many tasks wait on it. */
static uint32_t check_object(void *object)
{
    struct motte_stream *stream = object;
    const struct motte_mutex *mutex = object;

    switch (stream->object.kind) {
    case MOTTE_KIND_MUTEX:
        CHECK(mutex->holder == NULL || (mutex->depth != 0 && *mutex->back == mutex));
        return check_counter(object);
    case MOTTE_KIND_SEMAPHORE:
    case MOTTE_KIND_QUEUE:
    case MOTTE_KIND_SET:
        return check_counter(object);
    case MOTTE_KIND_EVENTS:
        return check_ring(&((struct motte_events *)object)->waiters, MOTTE_BLOCKED);
    case MOTTE_KIND_STREAM:
        CHECK(stream->head <= 2 * stream->capacity && stream->tail <= 2 * stream->capacity);
        return check_ring(&stream->reader, MOTTE_BLOCKED) +
               check_ring(&stream->writer, MOTTE_BLOCKED);
    case MOTTE_KIND_TIMER_SERVICE:
        return check_service(object);
    default:
        return 0;
    }
}

struct census {
    uint32_t ready, timed, blocks;
};

static struct census count_tasks(void)
{
    struct census tasks = {0};
    uint32_t foreign = 0;

    for (struct motte_task *task = motte_all_tasks; task != NULL; task = task->older) {
        CHECK(task->object.kind == MOTTE_KIND_TASK && task->priority >= task->base_priority);
        if (motte_is_foreign(&task->object)) {
            CHECK(task->priority < configMAX_PRIORITIES && ++foreign < TOO_MANY);
            CHECK_EQUAL(*(const uint32_t *)task->arch.secure_top, STACK_SEAL);
            tasks.blocks += task == motte_world.main ? 2 : 1; /* main() is in no registry */
        } else if (motte_scheduler_of(task) != MOTTE_COMMON) {
            continue;
        }
        for (const struct motte_mutex *mutex = task->held; mutex != NULL; mutex = mutex->next_held)
            CHECK(mutex->semaphore.object.kind == MOTTE_KIND_MUTEX && mutex->holder == task);
        if (task->state == MOTTE_BLOCKED && task->queue != NULL)
            CHECK(check_ring(task->queue, MOTTE_BLOCKED) > 0);
        CHECK(task->timeout.prev == NULL || task->state == MOTTE_BLOCKED);
        tasks.ready += task->state == MOTTE_READY;
        tasks.timed += task->timeout.prev != NULL;
    }
    CHECK_EQUAL(foreign, motte_task_count_in(true));
    return tasks;
}

static void check_scheduler(struct motte_scheduler *scheduler, struct census tasks)
{
    for (uint32_t rank = 0; rank < MOTTE_RANKS; rank++) {
        if ((*motte_map_word(scheduler, rank) & motte_map_bit(rank)) == 0)
            continue;
        uint32_t length = check_ring(&scheduler->ready[rank], MOTTE_READY);

        CHECK(length != 0);
        tasks.ready -= length;
    }
    CHECK_EQUAL(tasks.ready, 0);
    CHECK((scheduler->switching != 0) == (scheduler->holds == 0));
    CHECK(scheduler->next == (scheduler->switching ? scheduler->ready[motte_top_rank(scheduler)]
                                                   : scheduler->current));

    for (uint32_t i = 0; i < 1u << MOTTE_SLOTS_LOG2; i++) {
        const struct motte_slot *slot = &scheduler->slots[i];

        for (struct motte_link *link = slot->timeouts.next; link != &slot->timeouts;
             link = link->next) {
            motte_tick_t deadline = MOTTE_CONTAINER(link, struct motte_task, timeout)->deadline;

            CHECK(link->next->prev == link && motte_slot_of(scheduler, deadline) == slot);
            CHECK(slot->earliest - scheduler->now <= deadline - scheduler->now);
            CHECK(tasks.timed-- > 0);
        }
    }
    CHECK_EQUAL(tasks.timed, 0);
}

void check_invariants(void)
{
    struct census tasks = count_tasks();

    check_scheduler(MOTTE_COMMON, tasks);
    for (const struct motte_entry *entry = motte_registry;
         entry != motte_registry + MOTTE_REGISTRY_SIZE; entry++) {
        if (entry->handle == 0)
            continue;
        CHECK(motte_registry_entry(entry->handle) == entry && entry->kind == entry->object->kind);
        CHECK(entry->object->published ? entry->uses < MOTTE_USE_OWN
                                       : motte_handle_of(entry->object) == (void *)entry->handle);
        (void)check_object(entry->object);
        tasks.blocks += !entry->object->published;
    }
    CHECK_EQUAL(motte_world.quota.allocations - motte_world.quota.releases, tasks.blocks);
}
