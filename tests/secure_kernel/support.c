/* What the non-secure halves of the cases share. */
#include "suite.h"

static handler_t *volatile handlers[IRQ_SOFTWARE + 1];
handler_t *volatile on_svc, *volatile on_tick;

/* By a jump, so that the handler finds the exception's registers and EXC_RETURN as they were. */
#define DISPATCH(vector, slot)                                                                     \
    __attribute__((naked)) void vector(void)                                                       \
    {                                                                                              \
        __asm__("push {r0, r1}\n\tldr r0, =%c0\n\tldr r0, [r0]\n\tstr r0, [sp, #4]\n\t"            \
                "pop {r0, pc}\n\t.ltorg"                                                           \
                :                                                                                  \
                : "i"(&(slot)));                                                                   \
    }

DISPATCH(IRQ3_Handler, handlers[IRQ_TIMER0])
DISPATCH(IRQ4_Handler, handlers[IRQ_TIMER1])
DISPATCH(IRQ30_Handler, handlers[IRQ_SOFTWARE])
DISPATCH(SVC_Handler, on_svc)

void vApplicationTickHook(void)
{
    if (on_tick != NULL)
        on_tick();
}

void irq_attach(uint32_t irq, uint8_t priority, handler_t *handler)
{
    handlers[irq] = handler;
    irq_enable(irq, priority);
}

void check_all_is_well(void)
{
    uint32_t before = secure_rounds();

    vTaskDelay(4);
    CHECK(secure_rounds() - before >= 3);
    secure_verify();
}

void spin_and_check_rounds(void)
{
    uint32_t before = secure_rounds();

    spin(10 * INSTRUCTIONS_PER_TICK);
    CHECK(secure_rounds() - before >= 10);
}

void read_secure_memory(void)
{
    (void)*(volatile uint32_t *)secure_canary();
    test_fail(__FILE__, __LINE__, "secure memory was read");
}

__attribute__((naked)) void fake_return_to_thread(__attribute__((unused)) handler_t *code)
{
    __asm__("bic  r0, #1\n\t"
            "mov  r1, #1 << 24\n\t"
            "mov  r2, sp\n\t"
            "bic  r2, #7\n\t"
            "mov  sp, r2\n\t"
            "push {r0, r1}\n\t"
            "sub  sp, #24\n\t"
            "mvn  lr, #0x47\n\t" /* non-secure thread mode, on the main stack */
            "bx   lr");
}
