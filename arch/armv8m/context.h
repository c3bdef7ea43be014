/*
 * What the context switch keeps for a task, in each of its three forms, and for a scheduler.
 * docs/architecture.md draws the frames. The assembly gets these offsets from the compiler.
 */
#ifndef MOTTE_ARCH_CONTEXT_H
#define MOTTE_ARCH_CONTEXT_H

/* A task's stack and its own regions, as RBAR and RLAR values for regions 4 and up. */
struct arch_regions {
    struct {
        uint32_t base, limit;
    } region[MOTTE_MPU ? 1 + MOTTE_TASK_REGIONS : 0];
};

#if MOTTE_TWO_WORLDS

/* secure/kernel/switch.S. Every task has a secure stack; a non-secure task has one of each. */
struct arch_task {
    uint32_t sp, limit, r4_r11[8], exc_return;
    uint32_t nonsecure_sp, nonsecure_limit, nonsecure_control;
    uint32_t basepri; /* only under the protected scheduler */
    uint32_t s16_s31[16];
    struct arch_regions regions;
    void *secure_stack; /* if it comes from the quota */
    uint32_t secure_top;
    uint32_t first_limit; /* of the non-secure stack */
    uint8_t standing;
};

/* A task's standing. A non-secure handler can fake a return to thread mode at any time, and then
 * passes for the current task. So only a foreign task that is not in mid-wait may call as one. */
enum { ARCH_TASK_FOREIGN = 1, ARCH_TASK_WAITING = 2 };

#elif MOTTE_CHECKED

/* switch_mpu.S. Nothing that decides a task's privilege is kept where the task can write. */
struct arch_task {
    struct arch_regions regions;
    uint32_t control; /* to resume with; privileged during a system call */
    uint32_t sp, limit, r4_r11[8], exc_return;
    uint32_t s16_s31[16];
    uint32_t secure_stack;
    uint32_t user_limit, user_top, call_limit, call_top;
    bool unprivileged;
    uint32_t call_stack[MOTTE_CALL_STACK_WORDS + 2]; /* 2 to align it */
};

MOTTE_INLINE bool arch_is_unprivileged(const struct arch_task *task)
{
    return task->unprivileged;
}

#else

/* switch.S. The registers are on the task's stack. */
struct arch_task {
    uint32_t sp, limit;
    uint32_t secure_stack; /* the secure side's handle, or 0 if the task holds none */
};

MOTTE_INLINE bool arch_is_unprivileged(const struct arch_task *task)
{
    (void)task;
    return false;
}

#endif

struct arch_scheduler {
    union {
        /*
         * The EXC_RETURN of a task that needs no special care, so one comparison finds the fast
         * path. Each of its upper bytes is 0xFF, and is cleared for one reason to leave that path.
         * A byte each lets the two worlds change them with no lock.
         */
        uint32_t plain_return;
        struct {
            uint8_t low;
            uint8_t no_secure_stack; /* the running task may have frames on a secure stack */
            uint8_t no_doorbell;     /* secure code wants its waiters woken */
            uint8_t callbacks_seen;  /* the secure image can call back without telling */
        } unless;

        uint32_t request; /* in a secure kernel: the ICSR bit that runs this scheduler's switch */
    };
};

#endif
