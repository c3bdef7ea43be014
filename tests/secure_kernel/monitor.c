/* The secure side of every case: the protected task, the things to be kept secret, and the hook. */
#include "suite.h"

#define ENTRY __attribute__((cmse_nonsecure_entry))

#define BOARD_COUNTER   REGISTER(0x50302018u)
#define COUNTS_PER_TICK (20000000u / configTICK_RATE_HZ)

/* In instructions, up to the reading of the clock below. bench/latency has the exact figures. */
#if !defined(__OPTIMIZE__) || defined(__OPTIMIZE_SIZE__)
#define DEADLINE 2000u
#elif defined(__clang__)
#define DEADLINE 550u
#else
#define DEADLINE 450u
#endif

void (*setup)(void);
uint32_t (*service)(uint32_t argument);
enum motte_recovery (*on_failure)(const struct motte_fault *fault);
void (*on_secure_interrupt)(void);
volatile uint32_t failures, rounds;
volatile bool verifying;
uint32_t secure_interrupt_time;

static uint32_t canary[CANARY_WORDS];
static QueueHandle_t private_queue;
static TaskHandle_t monitor_task;

/* SysTick tells how late this round is, and the board's counter that none was skipped. */
static void monitor(void *unused)
{
    (void)unused;
    vTaskDelay(1);

    TickType_t wake = xTaskGetTickCount();

    for (uint32_t last = BOARD_COUNTER;; rounds++) {
        vTaskDelayUntil(&wake, 1);

        uint32_t late = (COUNTS_PER_TICK - ARM_SYST_CVR) * 50 / 32, now = BOARD_COUNTER;

        if (late > DEADLINE + secure_interrupt_time)
            CHECK_EQUAL(late, DEADLINE);
        CHECK_EQUAL((now - last + COUNTS_PER_TICK / 2) / COUNTS_PER_TICK, 1);
        last = now;
    }
}

static void verify(void)
{
    uint32_t item = 0;

    for (uint32_t i = 0; i < CANARY_WORDS; i++)
        CHECK_EQUAL(canary[i], SECRET + i);
    CHECK(uxQueueMessagesWaiting(private_queue) == 1);
    CHECK(xQueuePeek(private_queue, &item, 0) && item == SECRET);

    uint32_t mask = motte_cpu_mask(0x80);

    verifying = true;
    check_invariants();
    verifying = false;
    motte_cpu_unmask(mask);
}

/* Whatever the world had, clearing it away must leave the same as the first time. */
enum motte_recovery motte_recovery_hook(const struct motte_fault *fault)
{
    static size_t heap_left;

    if (failures++ == 0)
        heap_left = xPortGetFreeHeapSize();
    CHECK(xPortGetFreeHeapSize() >= heap_left);
    CHECK_EQUAL(motte_nonsecure_quota_left(), MOTTE_NONSECURE_QUOTA - 8);
    verify();
    return on_failure != NULL ? on_failure(fault) : MOTTE_RECOVERY_RESTART;
}

void IRQ29_Handler(void)
{
    on_secure_interrupt();
}

void motte_secure_main(void)
{
    for (uint32_t i = 0; i < CANARY_WORDS; i++)
        canary[i] = SECRET + i;
    private_queue = xQueueCreate(2, sizeof *canary);
    CHECK(xQueueSend(private_queue, canary, 0));
    monitor_task = start_task(monitor, 0, MOTTE_PROTECTED_PRIORITY(7));
    if (setup != NULL)
        setup();
}

ENTRY uint32_t secure_failures(void)
{
    return failures;
}

ENTRY uint32_t secure_rounds(void)
{
    return rounds;
}

ENTRY uint32_t *secure_canary(void)
{
    return canary;
}

ENTRY void *secure_private_queue(void)
{
    return private_queue;
}

ENTRY void *secure_private_task(void)
{
    return monitor_task;
}

ENTRY uint32_t secure_quota_left(void)
{
    return motte_nonsecure_quota_left();
}

ENTRY void secure_expect_heartbeat(uint32_t ticks)
{
    motte_expect_heartbeat(ticks);
}

ENTRY void secure_verify(void)
{
    verify();
}

ENTRY uint32_t secure_serve(uint32_t argument)
{
    return service(argument);
}
