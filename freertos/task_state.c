/*
 * What FreeRTOS lets an application have switched with each task: its C library state, its
 * FreeRTOS_errno, its run time and its two switch trace macros. With none of them configured, the
 * context switch does not call this file at all.
 */
#include "freertos/port.h"

#if configUSE_POSIX_ERRNO
int FreeRTOS_errno;
#else
static int FreeRTOS_errno;
#endif

#if MOTTE_TASK_LIBRARY
#define LIBRARY(record)                                                                            \
    (*(configTLS_BLOCK_TYPE *)(((uintptr_t)(record)->library + 7) & ~(uintptr_t)7))
#define LIBRARY_INIT(record, top) configINIT_TLS_BLOCK(LIBRARY(record), top)
#define LIBRARY_SELECT(record)    configSET_TLS_BLOCK(LIBRARY(record))
#define LIBRARY_RELEASE(record)   configDEINIT_TLS_BLOCK(LIBRARY(record))
#else
#define LIBRARY_INIT(record, top) (void)(record)
#define LIBRARY_SELECT(record)
#define LIBRARY_RELEASE(record)
#endif

/* The run-time clock is the non-secure application's, so secure tasks are not timed. */
#if !configGENERATE_RUN_TIME_STATS || MOTTE_SECURE_IMAGE
#define RUN_TIME_START()
#define RUN_TIME_READ(time) (time) = 0
#else
#define RUN_TIME_START() portCONFIGURE_TIMER_FOR_RUN_TIME_STATS()
#ifdef portALT_GET_RUN_TIME_COUNTER_VALUE
#define RUN_TIME_READ(time) portALT_GET_RUN_TIME_COUNTER_VALUE(time)
#else
#define RUN_TIME_READ(time) (time) = (configRUN_TIME_COUNTER_TYPE)(portGET_RUN_TIME_COUNTER_VALUE())
#endif
#endif

static struct task_record *running;
static configRUN_TIME_COUNTER_TYPE running_since;

configRUN_TIME_COUNTER_TYPE motte_run_time_now(void)
{
    configRUN_TIME_COUNTER_TYPE time;

    RUN_TIME_READ(time);
    return time;
}

void motte_run_time_start(void)
{
    RUN_TIME_START();
    if (MOTTE_RUN_TIME)
        running_since = motte_run_time_now();
}

StackType_t *motte_task_state_init(struct task_record *record, StackType_t *top)
{
    LIBRARY_INIT(record, top);
    return top;
}

void motte_task_state_release(struct task_record *record)
{
    if (MOTTE_SWITCH_HOOK && running == record)
        running = NULL;
    LIBRARY_RELEASE(record);
}

static void switch_out(void)
{
    if (running == NULL)
        return;
    MOTTE_TRACE(TASK_SWITCHED_OUT, ());
    if (configUSE_POSIX_ERRNO)
        running->error_number[0] = FreeRTOS_errno;
    if (MOTTE_RUN_TIME) {
        configRUN_TIME_COUNTER_TYPE now = motte_run_time_now();
        uint64_t spent = (configRUN_TIME_COUNTER_TYPE)(now - running_since);

        /* A clock that seems to have gone back has wrapped early, at a width that we do
         * not know. */
        if (now >= running_since)
            MOTTE_CALL(task_charge)(running, (uint32_t)spent, (uint32_t)(spent >> 32));
        running_since = now;
    }
}

static void switch_in(struct task_record *record)
{
    running = record;
    if (configUSE_POSIX_ERRNO)
        FreeRTOS_errno = record->error_number[0];
    LIBRARY_SELECT(record);
    MOTTE_TRACE(TASK_SWITCHED_IN, ());
}

#if MOTTE_KERNEL_IS_REMOTE
/* The secure kernel raises this after it has switched to a non-secure task, before that
 * task runs. */
void PendSV_Handler(void);
void PendSV_Handler(void)
{
    struct task_record *record = MOTTE_CALL(task_current)();

    if (record != NULL && record != running) {
        switch_out();
        switch_in(record);
    }
}
#else
void motte_switch_hook(struct motte_task *next)
{
    if (MOTTE_RECORDS)
        motte_record_switch(MOTTE_COMMON->current, next);
    switch_out();
    MOTTE_COMMON->current = next;
    switch_in((struct task_record *)next);
}
#endif
