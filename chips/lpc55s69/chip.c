/*
 * Starting the LPC55S69, its console and its uptime counter. Both run from the internal oscillators
 * and not from the main clock, so they keep their rates whatever the core's clock does.
 */
#include "chips/lpc55s69/chip.h"

#define BAUD         115200u
#define OVERSAMPLING 13u /* 12 MHz / 13 / 8 is 0.16% fast; 16 would be 7% off */

#define CPUCTRL_KEY 0xC0C40000u /* a write without it is ignored */

enum { FCCLKSEL_FRO_12M = 2, CTIMERCLKSEL_FRO_96M = 3, PERSEL_USART = 1, DATALEN_8_BITS = 1 };
enum { RULE_SECURE = 2 };

/* In its strict mode the bus may refuse a secure access to a non-secure peripheral. */
uint32_t lpc_alias(uint32_t base, uint32_t rule, uint32_t bit)
{
    bool given_away = (SAU_CTRL & (SAU_CTRL_ENABLE | SAU_CTRL_ALLNS)) != 0 &&
                      (AT(AHB_SECURE_CTRL, rule) >> bit & RULE_SECURE) == 0;

    return given_away ? base : base | SECURE_ALIAS;
}

/* CPU1 has no SAU and no MPU, and a debugger's reset of CPU0 alone leaves it running. */
static void hold_cpu1(void)
{
    SYSCON_CPUCTRL |= CPUCTRL_KEY | SYSCON_CPUCTRL_CPU1RSTEN;
    SYSCON_CPUCFG &= ~SYSCON_CPUCFG_CPU1ENABLE;
}

/* The reset undoes whatever the ROM's serial loader left. The read lets it take effect. */
static void restart_peripheral(uint32_t word, uint32_t clock, uint32_t reset)
{
    SYSCON_AHBCLKCTRLSET(word) = clock;
    SYSCON_PRESETCTRLSET(word) = reset;
    while ((SYSCON_PRESETCTRL(word) & reset) == 0) {
    }
    SYSCON_PRESETCTRLCLR(word) = reset;
    while ((SYSCON_PRESETCTRL(word) & reset) != 0) {
    }
}

static void start_console(void)
{
    SYSCON_FCCLKSEL0 = FCCLKSEL_FRO_12M;
    SYSCON_FLEXFRG0CTRL = SYSCON_FLEXFRG0CTRL_DIV; /* divides by 1 */
    restart_peripheral(1, SYSCON_AHBCLKCTRL1_FC0, SYSCON_PRESETCTRL1_FC0_RST);

    FLEXCOMM0_PSELID = PERSEL_USART;
    USART0_OSR = OVERSAMPLING - 1;
    USART0_BRG = FRO_SLOW_HZ / (OVERSAMPLING * BAUD) - 1;
    USART0_FIFOCFG |= USART0_FIFOCFG_ENABLETX | USART0_FIFOCFG_ENABLERX | USART0_FIFOCFG_EMPTYTX |
                      USART0_FIFOCFG_EMPTYRX;
    USART0_CFG = FIELD(USART0_CFG_DATALEN, DATALEN_8_BITS) | USART0_CFG_ENABLE;
}

static void start_uptime(void)
{
    SYSCON_CTIMERCLKSEL4 = CTIMERCLKSEL_FRO_96M;
    restart_peripheral(2, SYSCON_AHBCLKCTRL2_TIMER4, SYSCON_PRESETCTRL2_TIMER4_RST);
    CTIMER4_PR = FRO_FAST_HZ / 1000 - 1;
    CTIMER4_TCR = CTIMER4_TCR_CEN;
}

void lpc_init(void)
{
    hold_cpu1();
    lpc_clock_start_slow();
    start_console();

    /* The other image was built for this clock too, so there is no falling back to a slower one. */
    const char *problem = lpc_clock_raise();

    if (problem != NULL) {
        lpc_print("motte: cannot start the clock: ");
        lpc_print(problem);
        lpc_print("; build with MOTTE_CLOCK_MHZ=96\n");
        motte_board_halt(MOTTE_EXIT_FAULT);
    }
    SystemCoreClock = MOTTE_CLOCK_HZ; /* the definition may be the SDK's, with another value */
    start_uptime();
}

uint32_t motte_uptime_ms(void)
{
    return CTIMER4_TC;
}

/* Whoever preempted between the test and the write could take the last place in the FIFO. */
static void send(char character)
{
    for (bool sent = false; !sent;) {
        uint32_t primask = lpc_mask();

        sent = (USART0_FIFOSTAT & USART0_FIFOSTAT_TXNOTFULL) != 0;
        if (sent)
            USART0_FIFOWR = (uint8_t)character;
        lpc_unmask(primask);
    }
}

void motte_board_put(char character)
{
    if (character == '\n')
        send('\r');
    send(character);
}

void lpc_print(const char *text)
{
    while (*text != '\0')
        motte_board_put(*text++);
}
