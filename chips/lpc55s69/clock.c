/*
 * The core's clock: 96 MHz from the internal oscillator, or 150 MHz from PLL0 and a 16 MHz crystal.
 *
 * The boot ROM hands over at 48 or 96 MHz. Going down to 12 MHz first suits any voltage and any
 * wait states, so both can be set for the final speed before the clock is raised to it.
 */
#include "chips/lpc55s69/chip.h"

#define USES_PLL (MOTTE_CLOCK_HZ != FRO_FAST_HZ)

/* 16 MHz / 8 * 150 / (2 * 1), and the loop filter that NXP uses with that multiplier. */
enum { PLL_N = 8, PLL_M = 150, PLL_P = 1, PLL_SELI = 53, PLL_SELP = 31 };
_Static_assert(!USES_PLL || MOTTE_CLOCK_HZ == 16000000u / PLL_N * PLL_M / (2 * PLL_P),
               "the LPC55S69 runs at 96 or 150 MHz");

/* Each takes at least 4 cycles of 12 MHz, so this is over 30 ms for the crystal and the PLL. */
#define LOCK_POLLS 100000u

enum { MAINCLKSELA_FRO_12M = 0, MAINCLKSELA_FRO_96M = 3, PLL0CLKSEL_CRYSTAL = 1 };
enum { REVISION_0A = 0 };

struct speed {
    uint32_t trims; /* the factory's two words for the DC-DC converter; bit 0 says they are valid */
    uint8_t vout, vadj, vadj_boost, wait_states;
};

/* 1.1 V and 1.2 V: enough for the slowest silicon, so a part's process corner need not be known. */
static const struct speed up_to_100_mhz = {0x9FCE0, 6, 24, 29, 8};
static const struct speed up_to_150_mhz = {0x9FCD8, 10, 30, 31, 11};

void lpc_clock_start_slow(void)
{
    SYSCON_PRESETCTRLCLR(2) = SYSCON_PRESETCTRL2_ANALOG_CTRL_RST;
    SYSCON_AHBCLKCTRLSET(2) = SYSCON_AHBCLKCTRL2_ANALOG_CTRL;
    ANACTRL_FRO192M_CTRL |= ANACTRL_FRO192M_CTRL_ENA_12MHZCLK | ANACTRL_FRO192M_CTRL_ENA_96MHZCLK;
    SYSCON_MAINCLKSELA = MAINCLKSELA_FRO_12M;
    SYSCON_MAINCLKSELB = MAINCLKSELB_A;
    SYSCON_AHBCLKDIV = 0;
}

static void set_voltage(const struct speed *speed)
{
    const volatile uint32_t *trims = (const volatile uint32_t *)speed->trims;

    if (motte_board_is_programmed(speed->trims, 2 * sizeof *trims) && (trims[0] & 1) != 0) {
        PMC_DCDC0 = trims[0] >> 1;
        PMC_DCDC1 = trims[1];
    }
    PMC_LDOPMU = (PMC_LDOPMU & ~(PMC_LDOPMU_VADJ | PMC_LDOPMU_VADJ_BOOST)) |
                 FIELD(PMC_LDOPMU_VADJ, speed->vadj) |
                 FIELD(PMC_LDOPMU_VADJ_BOOST, speed->vadj_boost);
    SET_FIELD(PMC_DCDC0, PMC_DCDC0_VOUT, speed->vout);
}

/* Each divider takes its value when its request bit rises. */
static bool start_pll(void)
{
    const uint32_t power = PMC_PDRUNCFG0_PDEN_PLL0 | PMC_PDRUNCFG0_PDEN_PLL0_SSCG;
    const uint32_t multiplier = SYSCON_PLL0SSCG1_SEL_EXT | FIELD(SYSCON_PLL0SSCG1_MDIV_EXT, PLL_M);

    PMC_PDRUNCFGCLR0 = PMC_PDRUNCFG0_PDEN_XTAL32M | PMC_PDRUNCFG0_PDEN_LDOXO32M;
    SYSCON_CLOCK_CTRL |= SYSCON_CLOCK_CTRL_CLKIN_ENA;
    ANACTRL_XO32M_CTRL |= ANACTRL_XO32M_CTRL_ENABLE_SYSTEM_CLK_OUT;
    SYSCON_PLL0CLKSEL = PLL0CLKSEL_CRYSTAL;

    PMC_PDRUNCFGSET0 = power;
    SYSCON_PLL0CTRL = SYSCON_PLL0CTRL_CLKEN | FIELD(SYSCON_PLL0CTRL_SELI, PLL_SELI) |
                      FIELD(SYSCON_PLL0CTRL_SELP, PLL_SELP);
    SYSCON_PLL0NDEC = PLL_N;
    SYSCON_PLL0NDEC = PLL_N | SYSCON_PLL0NDEC_NREQ;
    SYSCON_PLL0PDEC = PLL_P;
    SYSCON_PLL0PDEC = PLL_P | SYSCON_PLL0PDEC_PREQ;
    SYSCON_PLL0SSCG0 = 0;
    SYSCON_PLL0SSCG1 = multiplier;
    SYSCON_PLL0SSCG1 = multiplier | SYSCON_PLL0SSCG1_MREQ | SYSCON_PLL0SSCG1_MD_REQ;
    PMC_PDRUNCFGCLR0 = power;

    for (uint32_t poll = 0; poll < LOCK_POLLS; poll++) {
        if ((SYSCON_PLL0STAT & SYSCON_PLL0STAT_LOCK) != 0)
            return true;
    }
    return false;
}

const char *lpc_clock_raise(void)
{
    const struct speed *speed = USES_PLL ? &up_to_150_mhz : &up_to_100_mhz;

    if (USES_PLL && FIELD_OF(SYSCON_DIEID, SYSCON_DIEID_REV_ID) == REVISION_0A)
        return "revision 0A of the chip is rated for 100 MHz";
    lpc_flash_set_wait_states(speed->wait_states);
    set_voltage(speed);
    SYSCON_FMCCR |= SYSCON_FMCCR_PREFEN;
    if (USES_PLL && !start_pll())
        return "PLL0 does not lock to the 16 MHz crystal";

    /* With the PLL too: flash commands fall back on it. */
    SYSCON_MAINCLKSELA = MAINCLKSELA_FRO_96M;
    if (USES_PLL)
        SYSCON_MAINCLKSELB = MAINCLKSELB_PLL0;
    return NULL;
}
