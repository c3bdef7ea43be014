/* The twelve tasks. With the MPU each has a region of its own, and half are unprivileged. */
#include "FreeRTOS.h"
#include "task.h"

#include "harness.h"
#include "switch.h"

#define WORKERS     (2 * PLACES)
#define STACK_WORDS 512
#define MOST_TURNS  64
#define PAGE        1024 /* QEMU is slow in a region that covers only a part of one */

static struct {
    _Alignas(PAGE) volatile uint32_t last;
    enum deed deed;
    volatile uint32_t counts[WORKERS];
} shared;

static _Alignas(PAGE) StackType_t stacks[WORKERS][STACK_WORDS];
static _Alignas(32) uint8_t private[WORKERS][32];

static bool has_own_stack(enum place place)
{
    return place == OWN_STACK_OUTSIDE || place == OWN_STACK_IN_ENTRY ||
           place == OWN_STACK_IN_CALLBACK;
}

/* A callback comes with FPU state, and only a privileged task can drop that. */
static bool is_privileged(uint32_t worker)
{
    if (!configENABLE_MPU)
        return true;
    return worker / 2 >= OWN_STACK_IN_CALLBACK ? worker % 2 == 0 : (worker + worker / 2) % 2 == 0;
}

static void yield(void *unused)
{
    (void)unused;
    taskYIELD();
}

static void block(void *unused)
{
    (void)unused;
    vTaskDelay(1);
}

static void drop_fpu_state(void)
{
    uint32_t control;

    __asm__ volatile("mrs %0, control\n\tbic %0, #4\n\tmsr control, %0\n\tisb" : "=r"(control));
}

static void stay(void *argument)
{
    static void (*const actions[])(void *) = {[SPIN] = NULL, [YIELD] = yield, [BLOCK] = block};
    struct trip *trip = argument;
    const struct hold what = {actions[trip->deed], NULL, trip->turns, trip->last, trip->fpu & 1};

    if (trip->drop_fpu_state)
        drop_fpu_state();
    trip->result = hold(&what, trip->seed * 3);
}

static void enter(void *trip)
{
    secure_trip(trip);
}

static bool unprivileged_may_write(const void *address)
{
    uint32_t answer;

    __asm__ volatile("ttt %0, %1" : "=r"(answer) : "r"(address) : "memory");
    return (answer >> 19 & 1) != 0;
}

static void check_rights(uint32_t self, uint32_t other)
{
    CHECK_EQUAL(motte_cpu_thread_is_privileged(), is_privileged(self));
    if (configENABLE_MPU && is_privileged(self)) { /* TT tells an unprivileged task nothing */
        CHECK(unprivileged_may_write(private[self]));
        CHECK_EQUAL(unprivileged_may_write(private[other]), other == self);
        CHECK_EQUAL(unprivileged_may_write(stacks[other]), other == self);
    }
    ((volatile uint8_t *)private[self])[0]++;
}

static void work(void *argument)
{
    uint32_t self = (uintptr_t)argument, random = self, own_limit = 0;
    enum place place = self / 2;
    bool fpu = HAS_FPU && self % 2 != 0;

    if (has_own_stack(place)) {
        uint32_t lent = secure_stack_limit();

        portALLOCATE_SECURE_CONTEXT(configMINIMAL_SECURE_STACK_SIZE);
        own_limit = secure_stack_limit();
        CHECK(own_limit != lent);
    }
    for (;;) {
        /* Now and then only an outer hold has FPU values, which then belong to the other world. */
        uint32_t levels = place < OWN_STACK_IN_ENTRY ? 1 : next_random(&random) >> 8 & 7;
        struct trip trip = {
            .deed = shared.deed == ANY_DEED ? next_random(&random) % ANY_DEED : shared.deed,
            .turns = next_random(&random) % MOST_TURNS,
            .seed = random + self,
            .fpu = fpu ? levels | (levels < 6) : 0,
            .drop_fpu_state = !fpu,
            .last = &shared.last,
            .yield = yield,
            .callback = place >= OWN_STACK_IN_CALLBACK ? stay : NULL,
        };

        if (place < OWN_STACK_IN_ENTRY) {
            stay(&trip);
        } else {
            (void)hold(&(struct hold){enter, &trip, 0, &shared.last, trip.fpu & 4}, trip.seed);
            CHECK(own_limit == 0 || secure_stack_limit() == own_limit);
        }
        check_rights(self, next_random(&random) % WORKERS);

        /* To yield or block, an entry function calls back, and that gives it FPU state. */
        if (trip.result.had_fpu_state == fpu || trip.deed != SPIN)
            shared.counts[self] += trip.result.switches;
    }
}

void workers_start(enum deed deed)
{
    shared.deed = deed;
    for (uint32_t i = 0; i < WORKERS; i++) {
        const char name[] = {'w', (char)('0' + i / 2), i % 2 ? 'f' : '\0', '\0'};
#if configENABLE_MPU
        const uint32_t data = tskMPU_REGION_READ_WRITE | tskMPU_REGION_EXECUTE_NEVER;
        const TaskParameters_t task = {work,
                                       name,
                                       STACK_WORDS,
                                       (void *)i,
                                       1 | (is_privileged(i) ? portPRIVILEGE_BIT : 0),
                                       stacks[i],
                                       {{&shared, sizeof shared, data}, {private[i], 32, data}}};

        CHECK(xTaskCreateRestricted(&task, NULL) == pdPASS);
#else
        CHECK(xTaskCreate(work, name, STACK_WORDS, (void *)i, 1, NULL) == pdPASS);
#endif
    }
}

uint32_t workers_least_count(void)
{
    uint32_t least = UINT32_MAX;

    for (uint32_t i = 0; i < WORKERS; i++)
        least = shared.counts[i] < least ? shared.counts[i] : least;
    return least;
}

void workers_report(void)
{
    static const char *const names[PLACES] = {
        "no secure stack",         "own stack, in non-secure code", "own stack, in an entry",
        "lent stack, in an entry", "own stack, in a callback",      "lent stack, in a callback"};

    for (uint32_t place = 0; place < PLACES; place++) {
        test_print(names[place]);
        test_print(": ");
        test_print_number(shared.counts[2 * place]);
        test_print(" without FPU state, ");
        test_print_number(shared.counts[2 * place + 1]);
        test_print(" with\n");
    }
}

volatile uint32_t *workers_last(void)
{
    return &shared.last;
}
