/* Uses the board after the partition is applied, and has a handler under each kind of name. */
#include <motte/board.h>
#include <motte/secure.h>
#include <stdio.h>

#define HANDLER(name)                                                                              \
    void name(void);                                                                               \
    void name(void)                                                                                \
    {                                                                                              \
        puts(#name);                                                                               \
    }

HANDLER(CTIMER2_IRQHandler)
HANDLER(FLEXCOMM3_DriverIRQHandler)
HANDLER(IRQ30_Handler)

/* The more general name wins. */
HANDLER(IRQ9_Handler)
HANDLER(MRT0_IRQHandler)
HANDLER(PUF_IRQHandler)
HANDLER(PUF_DriverIRQHandler)

void motte_secure_main(void)
{
    motte_led_set(MOTTE_LED_BLUE, true);
    printf("%lu Hz after %lu ms, and more than the FIFO holds\n", (unsigned long)SystemCoreClock,
           (unsigned long)motte_uptime_ms());
}
