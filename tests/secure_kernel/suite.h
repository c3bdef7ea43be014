/*
 * Tests of the secure-kernel layout. In every case a protected task checks each tick against its
 * deadline. A case is non-secure code, so after a restart it runs again, and secure_failures tells
 * it how far it has come. Its secure half, if it has one, is the SETUP of the same name.
 */
#ifndef SUITE_H
#define SUITE_H

#include "FreeRTOS.h"
#include "event_groups.h"
#include "message_buffer.h"
#include "semphr.h"
#include "task.h"
#include "timers.h"

#include "arch/armv8m/registers.h"
#include "harness.h"

/* At ICOUNT=5. */
#define INSTRUCTIONS_PER_TICK (31250000u / configTICK_RATE_HZ)

/* The upper half of every word that the non-secure world must never see. */
#define SECRET       0x5EC20000u
#define CANARY_WORDS 64

#define NVIC_ISER REGISTER(0xE000E100u)
#define NVIC_ISPR REGISTER(0xE000E200u)

enum { IRQ_TIMER0 = 3, IRQ_TIMER1 = 4, IRQ_SECURE = 29, IRQ_SOFTWARE = 30 };

#define TIMER0_CTRL   REGISTER(0x40000000u)
#define TIMER0_RELOAD REGISTER(0x40000008u)
#define TIMER0_CLEAR  REGISTER(0x4000000Cu)

/* Raises IRQ_TIMER0 every `counts` of 20 MHz. */
static inline void timer_start(uint32_t counts)
{
    TIMER0_RELOAD = counts;
    TIMER0_CTRL = 9;
}

static inline void timer_stop(void)
{
    TIMER0_CTRL = 0;
    TIMER0_CLEAR = 1;
}

static inline void irq_enable(uint32_t irq, uint8_t priority)
{
    ARM_NVIC_IPR(irq) = priority;
    NVIC_ISER = 1u << irq;
}

static inline void irq_raise(uint32_t irq)
{
    NVIC_ISPR = 1u << irq;
    arm_synchronise();
}

/* Assembly that only a build with the FPU has. */
#if ARCH_HAS_FPU
#define IF_FPU(text) text
#else
#define IF_FPU(text) ""
#endif

/* Takes exactly `instructions` more than for 0, and uses no stack. */
MOTTE_INLINE void spin(uint32_t instructions)
{
    __asm__ volatile("    lsrs %0, #1\n"
                     "    bcc  1f\n"
                     "    nop\n"
                     "1:  subs %0, #1\n"
                     "    bpl  1b"
                     : "+l"(instructions)
                     :
                     : "cc", "memory");
}

static inline TaskHandle_t start_task(TaskFunction_t code, uintptr_t argument, UBaseType_t priority)
{
    TaskHandle_t task;

    CHECK(xTaskCreate(code, MOTTE_SECURE_IMAGE ? "secret" : "helper", 512, (void *)argument,
                      priority | portPRIVILEGE_BIT, &task) == pdPASS);
    return task;
}

/* ---- Entry functions ---- */

uint32_t secure_failures(void);
uint32_t secure_rounds(void); /* of the protected task */
uint32_t *secure_canary(void);
void *secure_private_queue(void);
void *secure_private_task(void);
uint32_t secure_quota_left(void);
void secure_expect_heartbeat(uint32_t ticks);

/* Checks the canary and the kernel's invariants. */
void secure_verify(void);

/* Calls the function that the case's SETUP has put in `service`. */
uint32_t secure_serve(uint32_t argument);

#if MOTTE_SECURE_IMAGE

#include <motte/secure.h>

#define SETUP(name)                                                                                \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void offer_##name(void)                                    \
    {                                                                                              \
        if (test_is(#name))                                                                        \
            setup = name;                                                                          \
    }                                                                                              \
    static void name(void)

extern void (*setup)(void);
extern uint32_t (*service)(uint32_t argument);
extern enum motte_recovery (*on_failure)(const struct motte_fault *fault);
extern void (*on_secure_interrupt)(void);
extern volatile uint32_t failures, rounds;
extern volatile bool verifying;        /* protected tasks are to leave shared objects alone */
extern uint32_t secure_interrupt_time; /* instructions by which the case may delay that task */

void check_invariants(void);

#else

#include <motte/nonsecure.h>

/* Runs its body in three lives of the world, and passes in the fourth. The body must not return. */
#define RESTARTING_CASE(name, report)                                                              \
    static void name##_life(void);                                                                 \
    CASE_PRINTING(name, report)                                                                    \
    {                                                                                              \
        if (secure_failures() < 3) {                                                               \
            name##_life();                                                                         \
            test_fail(__FILE__, __LINE__, "the world went on");                                    \
        }                                                                                          \
        check_all_is_well();                                                                       \
    }                                                                                              \
    static void name##_life(void)

typedef void handler_t(void);

/* Enables an interrupt, with this handler. */
void irq_attach(uint32_t irq, uint8_t priority, handler_t *handler);
extern handler_t *volatile on_svc, *volatile on_tick;

/* Both worlds are running, and the secure one is intact. */
void check_all_is_well(void);

/* Spins for ten ticks, and checks that the protected task has run on each. */
void spin_and_check_rounds(void);

__attribute__((noreturn)) void read_secure_memory(void);

/* From a handler: ends it, and goes on in thread mode as whichever task it interrupted. */
__attribute__((noreturn)) void fake_return_to_thread(handler_t *code);

#endif
#endif
