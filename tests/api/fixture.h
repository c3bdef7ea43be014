/*
 * What most cases start from: one of each object, and idle workers at four priorities.
 *
 * A privileged task sets all of it up. The body of an API_CASE then runs in a worker, and with the
 * MPU on all workers are unprivileged: they have access to `the` and its objects, and nothing else
 * (hazard S5). A body begins just after a tick, at priority MID.
 *
 * Order is checked through a log of letters. A job that a worker has finished adds its letter, as a
 * capital if the job returned false.
 */
#ifndef MOTTE_TESTS_API_FIXTURE_H
#define MOTTE_TESTS_API_FIXTURE_H

#include <string.h>

#include "FreeRTOS.h"
#include "event_groups.h"
#include "message_buffer.h"
#include "semphr.h"

#include "harness.h"
#include "platform.h"

/* The timer task is between HIGH and TOP. */
enum {
    LOW = 1,
    MID = configMAX_PRIORITIES / 2 - 1,
    HIGH = configMAX_PRIORITIES - 3,
    TOP = configMAX_PRIORITIES - 1
};

enum { WORKERS = 16, STREAM_SIZE = 16, TRIGGER = 4, MESSAGES_SIZE = 40 };
enum { HEADER = sizeof(configMESSAGE_BUFFER_LENGTH_TYPE) };

#ifndef TEST_STATIC
#define TEST_STATIC 0
#endif

#define FOREVER    portMAX_DELAY
#define FIRST_TICK ((TickType_t)(configINITIAL_TICK_COUNT + TEST_SET_UP_TICKS))

typedef bool job_t(TickType_t ticks);
typedef void handler_t(BaseType_t *woken);

struct worker {
    TaskHandle_t task;
    UBaseType_t priority;
    job_t *job; /* null while it is idle */
    TickType_t ticks;
    char letter;
};

extern struct fixture {
    _Alignas(32) QueueHandle_t queue; /* of 3 uint32_t */
    QueueHandle_t mailbox;            /* of 1 */
    QueueSetHandle_t set;             /* of 4, with no members */
    SemaphoreHandle_t binary, counting /* 0 of 3 */, mutex[3], recursive;
    EventGroupHandle_t events;
    StreamBufferHandle_t stream, batches; /* STREAM_SIZE, TRIGGER */
    MessageBufferHandle_t messages;       /* MESSAGES_SIZE */
    TimerHandle_t once, repeating;        /* log 'o' after 5 ticks, and 'r' every 3 */
    TaskHandle_t body, other;

    volatile uint32_t value, count; /* for the case to use */
    volatile TickType_t logged_at;  /* elapsed() at the last letter */
    volatile bool stop;

    void (*run)(void);
    handler_t *volatile handler;
    volatile BaseType_t woken;
    struct worker workers[WORKERS];
    char log[64];
    uint32_t logged;
} the;

void run_in_fixture(void (*run)(void), bool privileged);

#define FIXTURE_CASE(name, privileged)                                                             \
    static void name##_body(void);                                                                 \
    CASE(name)                                                                                     \
    {                                                                                              \
        run_in_fixture(name##_body, privileged);                                                   \
    }                                                                                              \
    static void name##_body(void)

/* These count on preemption. cooperative.c has the cases for a kernel without it. */
#if configUSE_PREEMPTION
#define API_CASE(name)        FIXTURE_CASE(name, false)
#define PRIVILEGED_CASE(name) FIXTURE_CASE(name, true)
#else
#define API_CASE(name)        __attribute__((unused)) static inline void name(void)
#define PRIVILEGED_CASE(name) API_CASE(name)
#endif

/* Has an idle worker of that priority call job(ticks). The worker is also left in the.other. */
TaskHandle_t start(job_t *job, UBaseType_t priority, char letter, TickType_t ticks);

/* A new privileged task on the heap. */
TaskHandle_t spawn(TaskFunction_t code, void *argument, UBaseType_t priority);

/* Runs `handler` in an interrupt that ends with portYIELD_FROM_ISR. Returns its woken flag. */
BaseType_t interrupt(handler_t *handler);

TickType_t elapsed(void);
void spin_until(TickType_t ticks_elapsed);

void note(char letter);
void check_log(const char *expected, const char *file, int line);

/* The letters since the last check. */
#define CHECK_LOG(expected) check_log(expected, __FILE__, __LINE__)

/* Jobs that many cases use. */
job_t nothing, delay, spin, take_binary, receive_item, borrow_mutex, take_notification;

/* What hooks.c has seen. */
extern struct hooks {
    volatile uint32_t idles, ticks, failed_allocations, stacks, canaries, validations;
    TaskHandle_t started_daemon;
    bool fast_forward;
    StaticTask_t idle_task, timer_task;
} hooks;

#endif
