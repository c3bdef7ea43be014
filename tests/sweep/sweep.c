/*
 * An interrupt that calls the kernel, at every instruction of the switch, wake and gateway paths.
 *
 * path() wakes one peer in each way, and with the tick stopped it always takes the same
 * instructions. Each round runs it with the interrupt one instruction later than before. After it,
 * every peer must have been woken exactly as often as it was asked, and an urgent one before any
 * other task took a step. The interrupted PCs are printed; test_sweep.py holds them against a
 * trace.
 */
#include "FreeRTOS.h"
#include "semphr.h"
#include "task.h"

#include "sweep.h"

/* At 32 ns an instruction and 50 ns a timer cycle, these take equally long. NOPs do the rest. */
#define STRIDE_CYCLES       16
#define STRIDE_INSTRUCTIONS 25

#define STACK_WORDS 512
#define PAGE        1024

enum peer { YIELDER, TAKER, RECEIVER, NOTIFIED, WAITER, SLEEPER, URGENT, URGENT_WAITER, PEERS };
enum mode { QUIET, WAKE_URGENT, WAKE_THE_SAME, SECURE };

/* The receiver is unprivileged if there is an MPU, so all that peers touch is in one region. */
static volatile struct {
    _Alignas(PAGE) struct shot shot;
    uint32_t asked[PEERS], woken[PEERS], ended;
    uint32_t sum_received, last_hold;
    bool ending;
    SemaphoreHandle_t semaphore;
    QueueHandle_t queue;
} shared;

static TaskHandle_t peers[PEERS];
static volatile enum mode mode;
static uint32_t offset, sum_sent;
static bool came_after_the_end;

/* ---- The peers ---- */

static void wait_once(enum peer self)
{
    uint32_t item;

    switch (self) {
    case YIELDER:
        taskYIELD();
        break;
    case TAKER:
        CHECK(xSemaphoreTake(shared.semaphore, portMAX_DELAY));
        break;
    case RECEIVER:
        CHECK(xQueueReceive(shared.queue, &item, portMAX_DELAY));
        shared.sum_received += item;
        break;
    case SLEEPER:
        vTaskDelay(1);
        break;
    case WAITER:
    case URGENT_WAITER:
        secure_wait(self == WAITER ? FROM_TASK : FROM_INTERRUPT);
        break;
    default:
        CHECK(ulTaskNotifyTake(pdFALSE, portMAX_DELAY) > 0);
    }
}

static void serve(void *argument)
{
    enum peer self = (enum peer)(uintptr_t)argument;

    while (!shared.ending) {
        wait_once(self);
        if (self >= URGENT)
            CHECK(shared.ending || shared.shot.progress == shared.shot.progress_then);
        shared.woken[self]++;
        shared.shot.progress++;
    }
}

/* The hold lasts for the whole sweep, so a register that is lost at any offset stays lost. */
static void peer(void *argument)
{
    uint32_t self = (uintptr_t)argument;
    const struct hold what = {serve, argument, 0, &shared.last_hold, self % 2};

    if (self == TAKER)
        portALLOCATE_SECURE_CONTEXT(1024);
    (void)hold(&what, self);
    shared.ended++;
    vTaskSuspend(NULL);
}

static void start_peers(void)
{
    static const uint8_t above[PEERS] = {0, 1, 1, 2, 2, 1, 3, 3};

    shared.semaphore = xSemaphoreCreateCounting(2, 0);
    shared.queue = xQueueCreate(2, sizeof(uint32_t));
    if (MOTTE_LAYOUT_SECURE_KERNEL)
        secure_stop_tick();
    else
        WORD_AT(0xE000E010u) = 4;

    for (uint32_t i = 0; i < PEERS; i++) {
        UBaseType_t priority = (TEST_PRIORITY + above[i]) | (i == RECEIVER ? 0 : portPRIVILEGE_BIT);
#if configENABLE_MPU
        static _Alignas(PAGE) StackType_t stacks[PEERS][STACK_WORDS];
        const TaskParameters_t task = {
            peer,
            "peer",
            STACK_WORDS,
            (void *)i,
            priority,
            stacks[i],
            {{(void *)&shared, sizeof shared, tskMPU_REGION_READ_WRITE}}};

        CHECK(xTaskCreateRestricted(&task, &peers[i]) == pdPASS);
#else
        CHECK(xTaskCreate(peer, "peer", STACK_WORDS, (void *)i, priority, &peers[i]) == pdPASS);
#endif
    }
}

/* ---- The interrupt ---- */

void on_timer(uint32_t exc_return, const uint32_t *main_stack);
__attribute__((used)) void on_timer(uint32_t exc_return, const uint32_t *main_stack)
{
    static const uint32_t item = 1000;
    const uint32_t *frame = main_stack;
    BaseType_t woken = pdFALSE;

    timer_stop();
    if ((exc_return & EXC_RETURN_THREAD) != 0)
        __asm__ volatile("mrs %0, psp" : "=r"(frame));
    shared.shot.pc = (exc_return & EXC_RETURN_SECURE) != 0
                         ? secure_interrupted_pc(exc_return & EXC_RETURN_THREAD)
                         : frame[FRAME_PC];
    shared.shot.progress_then = shared.shot.progress;

    if (mode == WAKE_URGENT) {
        vTaskNotifyGiveFromISR(peers[URGENT], &woken);
    } else {
        CHECK(xSemaphoreGiveFromISR(shared.semaphore, &woken));
        CHECK(xQueueSendFromISR(shared.queue, &item, &woken));
        vTaskNotifyGiveFromISR(peers[NOTIFIED], &woken);
    }
    portYIELD_FROM_ISR(woken);
}

void TIMER_HANDLER(void);
NAKED void TIMER_HANDLER(void)
{
    __asm__("mov r0, lr\n\tmov r1, sp\n\tb on_timer");
}

/* ---- The path ---- */

static void yield(void *unused)
{
    (void)unused;
    taskYIELD();
}

/* The peer has had its turn when the call returns. Only the yielder is not more urgent than this
 * task, so a preemption may end its turn before its first step. */
#define STEP(call, peer)                                                                           \
    do {                                                                                           \
        uint32_t before = shared.woken[peer];                                                      \
                                                                                                   \
        shared.shot.progress++;                                                                    \
        call;                                                                                      \
        CHECK(shared.woken[peer] != before || ((peer) == YIELDER && mode != QUIET));               \
    } while (0)

/* Software cannot make a secure kernel's tick. It pends that handler for a protected
 * task, though. */
static void run_tick_handler(bool last)
{
    if (MOTTE_LAYOUT_SECURE_KERNEL) {
        secure_wake_protected(last);
    } else {
        WORD_AT(0xE000ED04u) = 1u << 26; /* ICSR.PENDSTSET */
        __asm__ volatile("dsb\n\tisb" ::: "memory");
    }
}

/* test_sweep.py looks for these two. */
void path(void), path_end(void);

__attribute__((noinline, used)) void path_end(void)
{
    shared.shot.progress++;
}

__attribute__((noinline, used)) void path(void)
{
    static const uint32_t item = 1;

    STEP(taskYIELD(), YIELDER);
    STEP(CHECK(xSemaphoreGive(shared.semaphore)), TAKER);
    STEP(CHECK(xQueueSend(shared.queue, &item, 0)), RECEIVER);
    STEP(xTaskNotifyGive(peers[NOTIFIED]), NOTIFIED);
    STEP(secure_signal(FROM_TASK), WAITER);
    run_tick_handler(false);
    STEP(secure_call_back(yield), YIELDER);
    path_end();
}

NAKED static void run_nops_but(UNUSED uint32_t skipped)
{
    __asm__("lsls r0, #1\n\tadd pc, r0\n\tnop\n\t.rept 25\n\tnop.n\n\t.endr\n\tbx lr");
}

static void shoot_at_path(void *unused)
{
    uint32_t cycles = (1 + offset / STRIDE_INSTRUCTIONS) * STRIDE_CYCLES;
    uint32_t skipped = offset % STRIDE_INSTRUCTIONS;

    (void)unused;
    if (mode == SECURE)
        secure_timer_start(cycles, &shared.shot);
    else if (mode != QUIET)
        timer_start(cycles);

    /* Without FPU state, so that the path starts with the plainest switch. */
    __asm__ volatile("msr control, %0\n\tisb" : : "r"(2) : "memory");
    run_nops_but(skipped);
    path();
    came_after_the_end = shared.shot.pc == 0;
    while (mode != QUIET && shared.shot.pc == 0) {
    }
}

static void run_round(enum mode how)
{
    const struct hold what = {shoot_at_path, NULL, 0, &shared.last_hold, false};

    mode = how;
    shared.shot.pc = 0;
    (void)hold(&what, offset);
    taskYIELD(); /* lets the yielder finish a turn that was cut short */

    for (uint32_t i = TAKER; i <= NOTIFIED; i++)
        shared.asked[i] += how == WAKE_THE_SAME ? 2 : 1;
    shared.asked[WAITER]++;
    shared.asked[SLEEPER] += !MOTTE_LAYOUT_SECURE_KERNEL;
    shared.asked[URGENT] += how == WAKE_URGENT;
    shared.asked[URGENT_WAITER] += how == SECURE;
    sum_sent += how == WAKE_THE_SAME ? 1001 : 1;
    for (uint32_t i = TAKER; i < PEERS; i++)
        CHECK_EQUAL(shared.woken[i], shared.asked[i]);
    CHECK_EQUAL(shared.sum_received, sum_sent);
}

static void end_peers(void)
{
    shared.ending = true;
    xTaskNotifyGive(peers[URGENT]);
    secure_signal(FROM_INTERRUPT);
    (void)xSemaphoreGive(shared.semaphore);
    (void)xQueueSend(shared.queue, &offset, 0);
    xTaskNotifyGive(peers[NOTIFIED]);
    secure_signal(FROM_TASK);
    run_tick_handler(true);
    (void)xTaskAbortDelay(peers[SLEEPER]);
    taskYIELD();
    CHECK_EQUAL(shared.ended, PEERS);
}

/* A quiet round in between puts the rings, hints and lent stacks back as they were. */
static void sweep(enum mode how)
{
    start_peers();
    enable_interrupt(TIMER_IRQ, configMAX_SYSCALL_INTERRUPT_PRIORITY);
    run_round(QUIET);
    do {
        run_round(QUIET);
        run_round(how);
        test_print_number(shared.shot.pc);
        test_print("\n");
        offset++;
    } while (!came_after_the_end);
    end_peers();
}

CASE(quiet_rounds)
{
    start_peers();
    for (uint32_t i = 0; i < 3; i++)
        run_round(QUIET);
    end_peers();
}

CASE(i8_interrupt_wakes_an_urgent_task)
{
    sweep(WAKE_URGENT);
}

CASE(i8_interrupt_wakes_the_same_tasks)
{
    sweep(WAKE_THE_SAME);
}

CASE(i1_secure_interrupt_wakes_an_urgent_task)
{
    sweep(SECURE);
}
