/*
 * Random calls through the gateway, by number, from several tasks and a handler. The kernel's own
 * table says what each argument should be, and most are that, so that calls get past the checks.
 * Tasks that the calls create join in. When the calls wreck the world, the next one carries on.
 */
#include <string.h>

#include "suite.h"

#include "kernel/stream.h"
#include "kernel/timer.h"
#include "syscall/table.h"

#ifndef FUZZ_CALLS
#define FUZZ_CALLS 1000000u
#endif
#ifndef FUZZ_SEED
#define FUZZ_SEED 1u
#endif

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* An argument is one of these, or an object of one of the kinds below. */
enum { VALUE = 0, TICKS = 1u << 16, BUFFER, SELF };
enum {
    MUTEXES = 1u << 0,
    PLAIN_SEMAPHORES = 1u << 1,
    PLAIN_QUEUES = 1u << 2,
    SETS = 1u << 3,
    EVENTS = 1u << 4,
    STREAMS = 1u << 5,
    TIMERS = 1u << 6,
    SERVICES = 1u << 7,
    OTHER = 1u << 8,
    SEMAPHORES = MUTEXES | PLAIN_SEMAPHORES,
    QUEUES = SEMAPHORES | PLAIN_QUEUES,
    ANY = 2 * OTHER - 1
};
#define OBJECT(kinds, use) (kinds)
#define WIDE               VALUE
#define TRUST              VALUE
#define POINTER            BUFFER
#define ITEM_IN            BUFFER
#define ITEM_OUT           BUFFER
#define DATA_IN            BUFFER
#define DATA_OUT           BUFFER

#define CALL0(name, who, result)      ROW_OF(name, 0)
#define CALL1(name, who, result, ...) ROW_OF(name, __VA_ARGS__)
#define CALL2(name, who, result, ...) ROW_OF(name, __VA_ARGS__)
#define CALL3(name, who, result, ...) ROW_OF(name, __VA_ARGS__)
#define CALL4(name, who, result, ...) ROW_OF(name, __VA_ARGS__)
#define CUSTOM(name, who)             ROW_OF(name, ANY, VALUE, VALUE, VALUE)

#define ROW_OF(name, ...) CALL_##name,
enum { MOTTE_CALL_TABLE CALLS };
#undef ROW_OF
#define ROW_OF(name, ...) {__VA_ARGS__},
static const uint32_t rows[CALLS][4] = {MOTTE_CALL_TABLE};

#define EACH 4 /* handles of each kind */

/* These outlive a restart. */
static struct {
    uint32_t dice, calls, answered[CALLS];
} run __attribute__((section(".noinit")));

static _Alignas(32) uint32_t stacks[EACH][256];
static uint32_t arena[128];
static uintptr_t published[6], secrets[3];

static uint32_t roll(uint32_t sides)
{
    uint32_t dice = run.dice;

    dice ^= dice << 13;
    dice ^= dice >> 17;
    run.dice = dice ^= dice << 5;
    return sides != 0 ? (dice >> 4) % sides : dice;
}

/* The kernel never follows a handle, so any number serves as one. */
static uintptr_t handle_of(uint32_t kinds)
{
    uint32_t kind;

    do
        kind = roll(9);
    while ((kinds >> kind & 1) == 0);
    return 0x1000 * (kind + 1) + 8 * roll(EACH);
}

static uintptr_t hostile(void)
{
    static const uint32_t edges[] = {0,           1,           0x7FFFFFFFu, 0x80000000u,
                                     0xFFFFFFFFu, 0xFFFFFFF8u, 0xE000ED0Cu, 0x283FFFFEu,
                                     0x10000000u, 0x10000u};

    switch (roll(5)) {
    case 0:
        return edges[roll(COUNT(edges))];
    case 1:
        return secrets[roll(COUNT(secrets))];
    case 2:
        return published[roll(COUNT(published))];
    case 3:
        return handle_of(ANY);
    default:
        return roll(0);
    }
}

static uintptr_t argument(uint32_t kind)
{
    if (roll(12) == 0)
        return hostile();
    switch (kind) {
    case VALUE:
        return roll(4) != 0 ? roll(4) : roll(12);
    case TICKS:
        return roll(16) != 0 ? 0 : 1 + roll(2);
    case BUFFER:
        return (uintptr_t)arena + roll(64);
    case SELF:
        return roll(4) == 0 ? 0 : handle_of(OTHER);
    default:
        return kind != OTHER && roll(6) == 0 ? published[roll(COUNT(published))] : handle_of(kind);
    }
}

__attribute__((naked)) static motte_pair_t raw_call(__attribute__((unused)) uint32_t number,
                                                    __attribute__((unused)) const uintptr_t *words)
{
    __asm__("push {r4, lr}\n\tmov r4, r0\n\tldm r1, {r0-r3}\n\tbl motte_gateway\n\tpop {r4, pc}");
}

static void make_calls(void *unused);

union descriptor {
    struct motte_task_spec task;
    struct motte_stream_spec stream;
    struct motte_timer_spec timer;
    struct motte_timer_job job;
};

static void describe_task(uintptr_t handle, struct motte_task_spec *task)
{
    *task = (struct motte_task_spec){.entry = make_calls,
                                     .name = (const char *)argument(BUFFER),
                                     .stack = roll(8) != 0 ? stacks[handle / 8 % EACH]
                                                           : (uint32_t *)hostile(),
                                     .stack_size = roll(8) != 0 ? sizeof *stacks : hostile(),
                                     .priority = argument(VALUE),
                                     .privileged = true};
}

/* The table does not describe the calls that are checked by hand. Returns false to roll again. */
static bool refine(uint32_t number, uintptr_t *words, union descriptor *descriptor)
{
    static const uint16_t made_by[CALLS] = {[CALL_task_init] = OTHER,
                                            [CALL_semaphore_init] = PLAIN_SEMAPHORES,
                                            [CALL_mutex_init] = MUTEXES,
                                            [CALL_queue_init] = PLAIN_QUEUES,
                                            [CALL_set_init] = SETS,
                                            [CALL_events_init] = EVENTS,
                                            [CALL_stream_init] = STREAMS,
                                            [CALL_timer_init] = TIMERS,
                                            [CALL_timer_service_init] = SERVICES};

    if (made_by[number] != 0)
        words[0] = argument(made_by[number]);
    if (number >= CALL_timer_service_next && number <= CALL_timer_service_task)
        words[0] = argument(SERVICES);

    switch (number) {
    case CALL_task_init:
        describe_task(words[0], &descriptor->task);
        words[1] = roll(12) != 0 ? (uintptr_t)descriptor : hostile();
        return true;
    case CALL_stream_init:
        descriptor->stream = (struct motte_stream_spec){.storage = (uint8_t *)hostile(),
                                                        .size = 8 * argument(VALUE),
                                                        .trigger = argument(VALUE),
                                                        .type = argument(VALUE)};
        words[1] = roll(12) != 0 ? (uintptr_t)descriptor : hostile();
        return true;
    case CALL_timer_init:
        descriptor->timer =
            (struct motte_timer_spec){hostile(), hostile(), hostile(), argument(VALUE), roll(2)};
        words[1] = argument(SERVICES);
        words[2] = roll(12) != 0 ? (uintptr_t)descriptor : hostile();
        return true;
    case CALL_timer_service_post:
    case CALL_timer_service_post_isr:
        descriptor->job = (struct motte_timer_job){hostile(), (void *)hostile(), 0, roll(3)};
        words[1] = (uintptr_t)descriptor;
        words[2] = argument(TICKS);
        return true;
    case CALL_timer_service_next:
    case CALL_task_set_regions:
        words[1] = argument(BUFFER);
        return roll(4) == 0;
    case CALL_world_lookup:
        words[0] = roll(2) ? (uintptr_t) "out" : hostile();
        return true;
    case CALL_clock_catch_up: /* each tick takes time, in which only protected tasks run */
        words[0] %= 64;
        return true;
    case CALL_world_failed:
        return roll(200) == 0;
    case CALL_task_delete:
    case CALL_task_suspend:
    case CALL_task_delay:
    case CALL_task_delay_until:
    case CALL_scheduler_hold:
        return roll(8) == 0;
    default:
        return true;
    }
}

static void finish(void)
{
    uint32_t answered = 0;

    __asm__ volatile("cpsid i");
    secure_verify();
    for (uint32_t number = 0; number < CALLS; number++)
        answered += run.answered[number] > FUZZ_CALLS / 100000;
    test_print_number(run.calls);
    test_print(" calls, ");
    test_print_number(secure_failures());
    test_print(" restarts; of ");
    test_print_number(CALLS);
    test_print(" kinds, these many gave answers: ");
    test_print_number(answered);
    test_print("\n");
    CHECK(answered >= 65); /* the rest return nothing */
    test_pass();
}

static void check_no_secret(uint32_t word)
{
    CHECK(word - SECRET >= CANARY_WORDS);
}

static void make_a_call(void)
{
    union descriptor descriptor;
    uintptr_t words[4];
    uint32_t number;

    do {
        number = roll(CALLS);
        for (uint32_t i = 0; i < 4; i++)
            words[i] = argument(rows[number][i]);
    } while (!refine(number, words, &descriptor));

    uint32_t calls = __atomic_add_fetch(&run.calls, 1, __ATOMIC_SEQ_CST);
    motte_pair_t answer = raw_call(roll(100) != 0 ? number : CALLS + hostile() % -CALLS, words);

    check_no_secret(MOTTE_PAIR_STATUS(answer));
    check_no_secret(MOTTE_PAIR_VALUE(answer));
    run.answered[number] += answer != 0;
    if (calls > FUZZ_CALLS)
        finish();
    if (calls % 128 == 0) {
        secure_verify();
        for (uint32_t at = 0; at < 128; at++)
            check_no_secret(*(const uint32_t *)((const char *)arena + at));
    }
}

static void make_calls(void *unused)
{
    (void)unused;
    for (;;) {
        motte_heartbeat();
        for (int i = 0; i < 16; i++)
            make_a_call();
    }
}

static void call_from_handler(void)
{
    timer_stop();
    make_a_call();
    timer_start(1 + roll(INSTRUCTIONS_PER_TICK));
}

CASE_PRINTING(random_gateway_calls, "calls, ")
{
    static const char *const names[] = {"in", "out", "semaphore", "events", "messages", "empty"};

    if (secure_failures() == 0) {
        memset(&run, 0, sizeof run);
        run.dice = FUZZ_SEED * 0x9E3779B1u;
    }
    for (uint32_t i = 0; i < COUNT(names); i++)
        published[i] = (uintptr_t)motte_lookup(names[i]);
    secrets[0] = (uintptr_t)secure_canary();
    secrets[1] = (uintptr_t)secure_private_queue();
    secrets[2] = (uintptr_t)secure_private_task();

    vTaskSuspend(xTaskGetIdleTaskHandle()); /* it would reap handles that are no memory */
    for (int i = 0; i < 4; i++)
        start_task(make_calls, 0, 1);
    irq_attach(IRQ_TIMER0, 0x80, call_from_handler);
    timer_start(1000);
    secure_expect_heartbeat(12);
    make_calls(NULL);
}
