/*
 * A protected task that wakes on every tick, and keeps the worst time from the tick to its own
 * first instruction after vTaskDelay returns. At ICOUNT=0 a nanosecond is an instruction.
 *
 * The clock is the board's counter, so a lost tick shows too. It steps every 50 instructions;
 * timing its next two steps against our own instructions resolves a single one.
 */
#include <motte/secure.h>

#include "FreeRTOS.h"
#include "queue.h"
#include "task.h"

#include "meter.h"

#define ENTRY __attribute__((cmse_nonsecure_entry))

#define ICSR           (*(volatile uint32_t *)0xE000ED04u)
#define NONSECURE_ICSR (*(volatile uint32_t *)0xE002ED04u)
#define ICSR_PENDSVSET (1u << 28)
#define ICSR_PENDSTSET (1u << 26)

static volatile uint32_t worst, behaviour, phase, restarts;

/* The time of the call, in instructions, plus a constant. */
__attribute__((naked)) static uint32_t now(void)
{
    __asm__("    push {r4, r5}\n"
            "    movw r0, #0x2018\n"
            "    movt r0, #0x5030\n"
            "    movs r3, #0\n"
            "    ldr  r1, [r0]\n"
            "1:  ldr  r2, [r0]\n" /* sees a step that was 0 to 3 instructions ago */
            "    adds r3, #4\n"
            "    cmp  r2, r1\n"
            "    beq  1b\n"
            "    .rept 43\n"
            "    nop\n"
            "    .endr\n"
            "    ldr  r1, [r0]\n" /* so that many of these three see the next step */
            "    ldr  r4, [r0]\n"
            "    ldr  r5, [r0]\n"
            "    add  r1, r4\n"
            "    add  r1, r5\n"
            "    movs r0, #50 - 3\n"
            "    mla  r0, r0, r2, r1\n"
            "    subs r0, r3\n"
            "    pop  {r4, r5}\n"
            "    bx   lr");
}

/* The time of a tick. Polling sees it late, but on time in one of a few phases. The branch and the
 * test after the load are then counted against the kernel, and taken off again here. */
static uint32_t find_tick(void)
{
    uint32_t first = 0;

    for (uint32_t round = 0; round < 8; round++) {
        __asm__ volatile("cpsid i" ::: "memory");
        spin(round);
        __asm__ volatile("1: ldr r0, %0\n\ttst r0, %1\n\tbeq 1b"
                         :
                         : "m"(ICSR), "i"(ICSR_PENDSTSET)
                         : "r0", "cc");

        uint32_t time = now() - 3;

        __asm__ volatile("cpsie i\n\tisb" ::: "memory");
        first += TICK_INSTRUCTIONS;
        if (round == 0 || (int32_t)(time - first) < 0)
            first = time;
    }
    return first;
}

static void meter(void *unused)
{
    (void)unused;
    vTaskDelay(1);
    for (uint32_t tick = find_tick();;) {
        vTaskDelay(1);

        uint32_t late = now() - (tick += TICK_INSTRUCTIONS);

        if (late > worst)
            worst = late;
        tick += late - late % TICK_INSTRUCTIONS;
    }
}

static struct motte_fault last_fault;

void __real_motte_fault_report(const struct motte_fault *fault);
void __wrap_motte_fault_report(const struct motte_fault *fault);
void __wrap_motte_fault_report(const struct motte_fault *fault)
{
    last_fault = *fault;
}

enum motte_recovery motte_recovery_hook(const struct motte_fault *fault)
{
    (void)fault;
    restarts++;
    motte_expect_heartbeat(0);
    return MOTTE_RECOVERY_RESTART;
}

void motte_secure_main(void)
{
    xTaskCreate(meter, "meter", 256, NULL, MOTTE_PROTECTED_PRIORITY(0), NULL);
    motte_publish("queue", xQueueCreate(1, 64), MOTTE_RIGHT_SEND | MOTTE_RIGHT_RECEIVE);
}

ENTRY uint32_t meter_behaviour(void)
{
    return behaviour;
}

ENTRY uint32_t meter_next_phase(void)
{
    return phase++;
}

ENTRY uint32_t meter_finish(void)
{
    behaviour++;
    phase = restarts = 0;
    return __atomic_exchange_n(&worst, 0, __ATOMIC_SEQ_CST);
}

ENTRY uint32_t meter_restarts(void)
{
    return restarts;
}

ENTRY void meter_report_last_fault(void)
{
    __real_motte_fault_report(&last_fault);
}

ENTRY void meter_expect_heartbeat(uint32_t ticks)
{
    motte_expect_heartbeat(ticks);
}

ENTRY void meter_raise_pendsv(void)
{
    NONSECURE_ICSR = ICSR_PENDSVSET;
    __asm__ volatile("dsb\n\tisb" ::: "memory");
}

ENTRY uint32_t *meter_secure_memory(void)
{
    static uint32_t memory[64];

    return &memory[64];
}
