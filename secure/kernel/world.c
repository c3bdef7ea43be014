/*
 * The non-secure world's life. A secure task, the supervisor, starts it, and after a failure
 * reports, clears it away and asks the hook what next. All that takes long, so protected tasks
 * preempt it.
 */
#include "secure/kernel/world.h"

#include "arch/system.h"
#include "freertos/port.h"
#include "syscall/caller.h"

/* How often the supervisor looks for secure tasks that have deleted themselves. */
#define SUPERVISOR_PERIOD 100

#ifndef MOTTE_SUPERVISOR_STACK_SIZE
#define MOTTE_SUPERVISOR_STACK_SIZE 3072
#endif

struct motte_world motte_world;

static struct motte_task *supervisor;
static bool failed; /* and the supervisor has yet to see to it */
static uint64_t quota_memory[MOTTE_NONSECURE_QUOTA / 8];

__attribute__((weak)) enum motte_recovery motte_recovery_hook(const struct motte_fault *fault)
{
    (void)fault;
    return MOTTE_RECOVERY_RESTART;
}

size_t motte_nonsecure_quota_left(void)
{
    return motte_world.quota.free_bytes;
}

void motte_expect_heartbeat(uint32_t ticks)
{
    motte_world.silent_ticks = 0;
    __atomic_store_n(&motte_world.heartbeat_ticks, ticks, __ATOMIC_SEQ_CST);
}

/* The list is newest first, and each task is put in front of its equals, so they start in the order
 * of their creation. */
void motte_world_open(uintptr_t idle, uint32_t signals)
{
    struct motte_scheduler *scheduler = MOTTE_COMMON;
    struct motte_task *first = NULL;

    motte_scheduler_hold();
    motte_world.started = true;
    motte_world.idle = idle;
    motte_world.signals = signals;
    if (motte_world.main != NULL)
        motte_task_delete(motte_world.main);

    for (struct motte_task *task = motte_all_tasks; task != NULL; task = task->older) {
        motte_key_t key = arch_lock();

        if (task->gated[0] && task->state == MOTTE_NEW) {
            motte_make_ready_locked(task);
            scheduler->ready[task->rank] = task;
            first = first == NULL || task->priority > first->priority ? task : first;
        }
        task->gated[0] = false;
        arch_unlock(key);
    }

    motte_key_t key = arch_lock();

    if (first != NULL && first->state == MOTTE_READY)
        scheduler->ready[first->rank] = first; /* of equals, the last created runs first */
    scheduler->holds = 1;                      /* main() may have left some */
    motte_release_locked(scheduler, key);
    arch_unlock(key);
}

void motte_world_stop(void)
{
    failed |= motte_world.alive;
    motte_world.alive = motte_world.started = false;
    motte_world.signals = 0;
    motte_peer = NULL;
    for (struct motte_task *task = motte_all_tasks; task != NULL; task = task->older) {
        if (motte_is_foreign(&task->object)) {
            motte_task_delete(task);
        } else if (motte_is_lost(task) && task->state != MOTTE_DEAD) {
            motte_warn(MOTTE_ERROR_TASK_LOST);
            motte_task_delete(task);
        }
    }
    motte_supervisor_wake();
}

void motte_supervisor_wake(void)
{
    (void)motte_notify_give(supervisor, 0);
}

/* Reaping gives back the secure mutexes and locks that its tasks held. Its objects then have no
 * users left, and all they own is in the quota, so setting that up afresh cannot leak. */
static void clear_away(void)
{
    while (motte_task_reap_in(true) != NULL) {
    }
    for (const struct motte_entry *entry = motte_registry;
         entry != motte_registry + MOTTE_REGISTRY_SIZE; entry++) {
        if (MOTTE_LABELS > 0 && entry->handle != 0 && motte_is_foreign(entry->object))
            motte_object_set_label(entry->object, NULL);
    }
    motte_registry_clear();
    motte_publish_again();
    motte_world.idle = 0;
    motte_world.quota = (struct motte_heap){0};
    motte_heap_add(&motte_world.quota, quota_memory, sizeof quota_memory);
}

static void create_main(void)
{
    motte_world_reset_processor();

    uint32_t entry = motte_prepare_nonsecure();
    void *unused;

    if (entry == 0)
        return;

    const struct motte_task_spec spec = {.entry = motte_world_enter,
                                         .argument = (void *)entry,
                                         .priority = MOTTE_COMMON_PRIORITIES - 1};

    motte_world.main = transport_adopt(MOTTE_NAMELESS, sizeof *motte_world.main, 0, &unused);
    if (motte_world.main == NULL || motte_task_init(motte_world.main, &spec) != MOTTE_OK)
        motte_fatal(MOTTE_ERROR_QUOTA);
    motte_world.silent_ticks = 0;
    __atomic_store_n(&motte_world.alive, true, __ATOMIC_SEQ_CST);
    motte_task_launch(motte_world.main);
}

static void boot(void)
{
    uint32_t mask = motte_cpu_mask(MOTTE_SHUT_OUT);

    create_main();
    motte_cpu_unmask(mask);
}

/* The tick makes an overdue world fault when it next runs, which it may never do. */
static void await_failure(void)
{
    for (;;) {
        (void)motte_notify_take(0, true, SUPERVISOR_PERIOD);
        if (__atomic_exchange_n(&failed, false, __ATOMIC_SEQ_CST))
            return;
        motte_reap_tasks();

        uint32_t mask = motte_cpu_mask(MOTTE_SHUT_OUT);

        if (motte_world_is_overdue()) {
            motte_world.fault = (struct motte_fault){.cause = MOTTE_ERROR_HEARTBEAT};
            motte_world_reset_processor();
            motte_world_stop();
        }
        motte_cpu_unmask(mask);
    }
}

static void supervise(void *unused)
{
    (void)unused;
    clear_away();
    boot();
    for (;;) {
        await_failure();
        motte_fault_report(&motte_world.fault);
        clear_away();

        enum motte_recovery recovery = motte_recovery_hook(&motte_world.fault);

        if (recovery == MOTTE_RECOVERY_RESTART) {
            boot();
        } else if (recovery == MOTTE_RECOVERY_RESET) {
            arm_synchronise();
            ARM_AIRCR = AIRCR_KEY | (ARM_AIRCR & 0xFFFF) | AIRCR_SYSRESETREQ;
            arm_synchronise();
        }
    }
}

void motte_supervisor_create(void)
{
    static StaticTask_t memory;
    static StackType_t stack[MOTTE_SUPERVISOR_STACK_SIZE / sizeof(StackType_t)];

    supervisor = (struct motte_task *)motte_create_system_task(
        supervise, "motte", sizeof stack / sizeof *stack, MOTTE_COMMON_PRIORITIES - 1, stack,
        &memory);
}
