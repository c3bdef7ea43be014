/* See sweep.h. The secure interrupt is that of the MPS2's dual timer. */
#include <motte/secure.h>

#if MOTTE_LAYOUT_SECURE_KERNEL
#include "FreeRTOS.h"
#include "task.h"
#endif

#include "sweep.h"

#define ENTRY __attribute__((cmse_nonsecure_entry))

#define DUAL_TIMER(offset)  WORD_AT(0x50002000u + (offset))
#define DUAL_TIMER_IRQ      5
#define ONCE_WITH_INTERRUPT 0xA3u

static struct motte_secure_event events[EVENTS];
static volatile struct shot *shot;

#if MOTTE_LAYOUT_SECURE_KERNEL

static TaskHandle_t protected_task;
static volatile uint32_t asked_by_task, asked_by_interrupt, woken;
static volatile bool ending, ended;

static void serve(void *unused)
{
    (void)unused;
    for (; !ending; woken++)
        CHECK(ulTaskNotifyTake(pdFALSE, portMAX_DELAY) > 0);
}

static void hold_and_serve(void *unused)
{
    uint32_t last;

    (void)hold(&(struct hold){serve, unused, 0, &last, true}, PLACES);
    ended = true;
    vTaskSuspend(NULL);
}

static void create_protected(void)
{
    CHECK(xTaskCreate(hold_and_serve, "protected", 512, NULL, MOTTE_PROTECTED_PRIORITY(0),
                      &protected_task) == pdPASS);
}

static void wake_protected_from_interrupt(void)
{
    BaseType_t yield = pdFALSE;

    asked_by_interrupt++;
    vTaskNotifyGiveFromISR(protected_task, &yield);
    portYIELD_FROM_ISR(yield);
}

ENTRY void secure_wake_protected(uint32_t last)
{
    ending = last != 0;
    asked_by_task++;
    xTaskNotifyGive(protected_task);

    /* The interrupt may come between any two of these reads. */
    uint32_t least = asked_by_interrupt, seen = woken - asked_by_task, most = asked_by_interrupt;

    CHECK(least <= seen && seen <= most && ended == ending);
}

#else
static void create_protected(void) {}
static void wake_protected_from_interrupt(void) {}
#endif

void motte_secure_main(void)
{
    create_protected();
    enable_interrupt(DUAL_TIMER_IRQ, 0x40);
}

ENTRY void secure_stop_tick(void)
{
    WORD_AT(0xE000E010u) = 4;
}

ENTRY void secure_signal(uint32_t event)
{
    motte_secure_event_signal(&events[event]);
}

ENTRY void secure_wait(uint32_t event)
{
    CHECK(motte_secure_event_wait(&events[event], MOTTE_WAIT_FOREVER) == MOTTE_WAIT_OK);
}

ENTRY void secure_call_back(void (*function)(void *))
{
    call_back(function, NULL);
}

ENTRY void secure_timer_start(uint32_t cycles, volatile struct shot *where)
{
    shot = where;
    DUAL_TIMER(0x8) = ONCE_WITH_INTERRUPT & 0x7F;
    DUAL_TIMER(0x0) = cycles;
    DUAL_TIMER(0x8) = ONCE_WITH_INTERRUPT;
}

ENTRY NAKED uint32_t secure_interrupted_pc(UNUSED uint32_t in_thread)
{
    __asm__("cmp   r0, #0\n\t"
            "ite   ne\n\t"
            "mrsne r0, psp\n\t"
            "moveq r0, sp\n\t"
            "ldr   r0, [r0, #64]\n\t" /* past CALLEE_WORDS, to FRAME_PC */
            "bxns  lr");
}

void on_secure_timer(uint32_t exc_return, const uint32_t *main_stack);
__attribute__((used)) void on_secure_timer(uint32_t exc_return, const uint32_t *main_stack)
{
    const uint32_t *frame = main_stack;
    bool in_thread = (exc_return & EXC_RETURN_THREAD) != 0;

    if ((exc_return & EXC_RETURN_SECURE) == 0 && in_thread)
        __asm__ volatile("mrs %0, psp_ns" : "=r"(frame));
    else if ((exc_return & EXC_RETURN_SECURE) == 0)
        __asm__ volatile("mrs %0, msp_ns" : "=r"(frame));
    else if (in_thread)
        __asm__ volatile("mrs %0, psp" : "=r"(frame));
    if ((exc_return & (EXC_RETURN_SECURE | EXC_RETURN_DCRS)) == EXC_RETURN_SECURE)
        frame += CALLEE_WORDS;

    DUAL_TIMER(0xC) = 1;
    shot->pc = frame[FRAME_PC];
    shot->progress_then = shot->progress;
    motte_secure_event_signal(&events[FROM_INTERRUPT]);
    wake_protected_from_interrupt();
}

/* A secure kernel calls it from motte_secure_interrupt, which has pushed EXC_RETURN. */
void IRQ5_Handler(void);
NAKED void IRQ5_Handler(void)
{
#if MOTTE_LAYOUT_SECURE_KERNEL
    __asm__("ldr r0, [sp, #12]\n\tadd r1, sp, #16\n\tb on_secure_timer");
#else
    __asm__("mov r0, lr\n\tmov r1, sp\n\tb on_secure_timer");
#endif
}
