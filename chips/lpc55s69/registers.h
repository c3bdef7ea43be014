/*
 * The LPC55S69 registers that Motte uses, under the names of NXP's SVD file. A test holds the
 * table against that file, so keep to its forms, and keep addresses out of the other sources.
 */
#ifndef MOTTE_LPC55S69_REGISTERS_H
#define MOTTE_LPC55S69_REGISTERS_H

#include "arch/armv8m/registers.h"

#define SECURE_ALIAS 0x10000000u

/* A peripheral that is used only before the partition is applied, or is always secure. */
#define SECURE_BLOCK(base) ((base) | SECURE_ALIAS)

/* One that the partition may give away. Its rule is at `bit` of a word of the bus controller. */
#define BLOCK(base, rule, bit) lpc_alias(base, rule, bit)

#define AT(block, offset) REGISTER((block) + (offset))
#define BITS(low, width)  ((0xFFFFFFFFu >> (32 - (width))) << (low))

#define FIELD(mask, value)          ((uint32_t)(value) << __builtin_ctz(mask))
#define FIELD_OF(word, mask)        (((word) & (mask)) >> __builtin_ctz(mask))
#define SET_FIELD(reg, mask, value) ((reg) = ((reg) & ~(mask)) | FIELD(mask, value))

/* The address at which secure code reaches a peripheral. It changes only when the partition is
 * applied, which no caller's body spans. */
__attribute__((const)) uint32_t lpc_alias(uint32_t base, uint32_t rule, uint32_t bit);

/* The processor's own. */
#define NVIC_ISER(n)    REGISTER(0xE000E100u + 4 * (n))
#define SAU_CTRL        REGISTER(0xE000EDD0u)
#define SAU_CTRL_ENABLE 1u
#define SAU_CTRL_ALLNS  2u

/* clang-format off */
#define SYSCON                            BLOCK(0x40000000, 0x100, 0)
#define SYSCON_PRESETCTRL(n)              AT(SYSCON, 0x100 + 4 * (n))
#define SYSCON_PRESETCTRLSET(n)           AT(SYSCON, 0x120 + 4 * (n))
#define SYSCON_PRESETCTRLCLR(n)           AT(SYSCON, 0x140 + 4 * (n))
#define SYSCON_PRESETCTRL0_IOCON_RST      BITS(13, 1)
#define SYSCON_PRESETCTRL0_GPIO1_RST      BITS(15, 1)
#define SYSCON_PRESETCTRL1_FC0_RST        BITS(11, 1)
#define SYSCON_PRESETCTRL2_TIMER4_RST     BITS(22, 1)
#define SYSCON_PRESETCTRL2_ANALOG_CTRL_RST BITS(27, 1)
#define SYSCON_AHBCLKCTRLSET(n)           AT(SYSCON, 0x220 + 4 * (n))
#define SYSCON_AHBCLKCTRL0_IOCON          BITS(13, 1)
#define SYSCON_AHBCLKCTRL0_GPIO1          BITS(15, 1)
#define SYSCON_AHBCLKCTRL1_FC0            BITS(11, 1)
#define SYSCON_AHBCLKCTRL2_TIMER4         BITS(22, 1)
#define SYSCON_AHBCLKCTRL2_ANALOG_CTRL    BITS(27, 1)
#define SYSCON_CTIMERCLKSEL4              AT(SYSCON, 0x27C)
#define SYSCON_MAINCLKSELA                AT(SYSCON, 0x280)
#define SYSCON_MAINCLKSELB                AT(SYSCON, 0x284)
#define SYSCON_PLL0CLKSEL                 AT(SYSCON, 0x290)
#define SYSCON_FCCLKSEL0                  AT(SYSCON, 0x2B0)
#define SYSCON_FLEXFRG0CTRL               AT(SYSCON, 0x320)
#define SYSCON_FLEXFRG0CTRL_DIV           BITS(0, 8)
#define SYSCON_AHBCLKDIV                  AT(SYSCON, 0x380)
#define SYSCON_FMCCR                      AT(SYSCON, 0x400)
#define SYSCON_FMCCR_PREFEN               BITS(5, 1)
#define SYSCON_FMCCR_FLASHTIM             BITS(12, 4)
#define SYSCON_PLL0CTRL                   AT(SYSCON, 0x580)
#define SYSCON_PLL0CTRL_SELI              BITS(4, 6)
#define SYSCON_PLL0CTRL_SELP              BITS(10, 5)
#define SYSCON_PLL0CTRL_CLKEN             BITS(21, 1)
#define SYSCON_PLL0STAT                   AT(SYSCON, 0x584)
#define SYSCON_PLL0STAT_LOCK              BITS(0, 1)
#define SYSCON_PLL0NDEC                   AT(SYSCON, 0x588)
#define SYSCON_PLL0NDEC_NREQ              BITS(8, 1)
#define SYSCON_PLL0PDEC                   AT(SYSCON, 0x58C)
#define SYSCON_PLL0PDEC_PREQ              BITS(5, 1)
#define SYSCON_PLL0SSCG0                  AT(SYSCON, 0x590)
#define SYSCON_PLL0SSCG1                  AT(SYSCON, 0x594)
#define SYSCON_PLL0SSCG1_MD_REQ           BITS(1, 1)
#define SYSCON_PLL0SSCG1_MDIV_EXT         BITS(10, 16)
#define SYSCON_PLL0SSCG1_MREQ             BITS(26, 1)
#define SYSCON_PLL0SSCG1_SEL_EXT          BITS(28, 1)
#define SYSCON_CPUCTRL                    AT(SYSCON, 0x800)
#define SYSCON_CPUCTRL_CPU1RSTEN          BITS(5, 1)
#define SYSCON_CLOCK_CTRL                 AT(SYSCON, 0xA18)
#define SYSCON_CLOCK_CTRL_CLKIN_ENA       BITS(5, 1)
#define SYSCON_CPUCFG                     AT(SYSCON, 0xFD4)
#define SYSCON_CPUCFG_CPU1ENABLE          BITS(2, 1)
#define SYSCON_DIEID                      AT(SYSCON, 0xFFC)
#define SYSCON_DIEID_REV_ID               BITS(0, 4)

#define IOCON                             SECURE_BLOCK(0x40001000)
#define IOCON_PIO0_29                     AT(IOCON, 0x074)
#define IOCON_PIO0_29_FUNC                BITS(0, 4)
#define IOCON_PIO0_29_DIGIMODE            BITS(8, 1)
#define IOCON_PIO0_30                     AT(IOCON, 0x078)
#define IOCON_PIO0_30_FUNC                BITS(0, 4)
#define IOCON_PIO0_30_DIGIMODE            BITS(8, 1)
#define IOCON_PIO1_4                      AT(IOCON, 0x090)
#define IOCON_PIO1_4_DIGIMODE             BITS(8, 1)
#define IOCON_PIO1_7                      AT(IOCON, 0x09C)
#define IOCON_PIO1_7_DIGIMODE             BITS(8, 1)

#define ANACTRL                           SECURE_BLOCK(0x40013000)
#define ANACTRL_FRO192M_CTRL              AT(ANACTRL, 0x010)
#define ANACTRL_FRO192M_CTRL_ENA_12MHZCLK BITS(14, 1)
#define ANACTRL_FRO192M_CTRL_ENA_96MHZCLK BITS(30, 1)
#define ANACTRL_XO32M_CTRL                AT(ANACTRL, 0x020)
#define ANACTRL_XO32M_CTRL_ENABLE_SYSTEM_CLK_OUT BITS(24, 1)

#define PMC                               SECURE_BLOCK(0x40020000)
#define PMC_DCDC0                         AT(PMC, 0x010)
#define PMC_DCDC0_VOUT                    BITS(17, 4)
#define PMC_DCDC1                         AT(PMC, 0x014)
#define PMC_LDOPMU                        AT(PMC, 0x01C)
#define PMC_LDOPMU_VADJ                   BITS(0, 5)
#define PMC_LDOPMU_VADJ_BOOST             BITS(10, 5)
#define PMC_PDRUNCFG0_PDEN_XTAL32M        BITS(8, 1)
#define PMC_PDRUNCFG0_PDEN_PLL0           BITS(9, 1)
#define PMC_PDRUNCFG0_PDEN_LDOXO32M       BITS(20, 1)
#define PMC_PDRUNCFG0_PDEN_PLL0_SSCG      BITS(23, 1)
#define PMC_PDRUNCFGSET0                  AT(PMC, 0x0C0)
#define PMC_PDRUNCFGCLR0                  AT(PMC, 0x0C8)

#define CTIMER4                           BLOCK(0x4002A000, 0x114, 8)
#define CTIMER4_TCR                       AT(CTIMER4, 0x004)
#define CTIMER4_TCR_CEN                   BITS(0, 1)
#define CTIMER4_TC                        AT(CTIMER4, 0x008)
#define CTIMER4_PR                        AT(CTIMER4, 0x00C)

#define FLASH                             BLOCK(0x40034000, 0x118, 16)
#define FLASH_CMD                         AT(FLASH, 0x000)
#define FLASH_STARTA                      AT(FLASH, 0x010)
#define FLASH_STOPA                       AT(FLASH, 0x014)
#define FLASH_DATAW(n)                    AT(FLASH, 0x080 + 4 * (n))
#define FLASH_INT_STATUS                  AT(FLASH, 0xFE0)
#define FLASH_INT_STATUS_FAIL             BITS(0, 1)
#define FLASH_INT_STATUS_ERR              BITS(1, 1)
#define FLASH_INT_STATUS_DONE             BITS(2, 1)
#define FLASH_INT_STATUS_ECC_ERR          BITS(3, 1)
#define FLASH_INT_CLR_STATUS              AT(FLASH, 0xFE8)

#define FLASH_CFPA0                       SECURE_BLOCK(0x0009E000)
#define FLASH_CFPA0_VERSION               AT(FLASH_CFPA0, 0x004)
#define FLASH_CFPA0_NS_FW_VERSION         AT(FLASH_CFPA0, 0x00C)
#define FLASH_CFPA1                       SECURE_BLOCK(0x0009E200)
#define FLASH_CFPA1_VERSION               AT(FLASH_CFPA1, 0x004)
#define FLASH_CFPA1_NS_FW_VERSION         AT(FLASH_CFPA1, 0x00C)

#define FLEXCOMM0                         SECURE_BLOCK(0x40086000)
#define FLEXCOMM0_PSELID                  AT(FLEXCOMM0, 0xFF8)

#define USART0                            BLOCK(0x40086000, 0x120, 24)
#define USART0_CFG                        AT(USART0, 0x000)
#define USART0_CFG_ENABLE                 BITS(0, 1)
#define USART0_CFG_DATALEN                BITS(2, 2)
#define USART0_BRG                        AT(USART0, 0x020)
#define USART0_OSR                        AT(USART0, 0x028)
#define USART0_FIFOCFG                    AT(USART0, 0xE00)
#define USART0_FIFOCFG_ENABLETX           BITS(0, 1)
#define USART0_FIFOCFG_ENABLERX           BITS(1, 1)
#define USART0_FIFOCFG_EMPTYTX            BITS(16, 1)
#define USART0_FIFOCFG_EMPTYRX            BITS(17, 1)
#define USART0_FIFOSTAT                   AT(USART0, 0xE04)
#define USART0_FIFOSTAT_TXNOTFULL         BITS(5, 1)
#define USART0_FIFOWR                     AT(USART0, 0xE20)

#define GPIO                              BLOCK(0x4008C000, 0x124, 16)
#define GPIO_SET(n)                       AT(GPIO, 0x2200 + 4 * (n))
#define GPIO_CLR(n)                       AT(GPIO, 0x2280 + 4 * (n))
#define GPIO_DIRSET(n)                    AT(GPIO, 0x2380 + 4 * (n))

#define AHB_SECURE_CTRL                   SECURE_BLOCK(0x400AC000)
#define AHB_SECURE_CTRL_SEC_VIO_ADDR(n)   AT(AHB_SECURE_CTRL, 0xE00 + 4 * (n))
#define AHB_SECURE_CTRL_SEC_VIO_MISC_INFO(n) AT(AHB_SECURE_CTRL, 0xE80 + 4 * (n))
#define AHB_SECURE_CTRL_SEC_VIO_MISC_INFO_SEC_VIO_INFO_WRITE            BITS(0, 1)
#define AHB_SECURE_CTRL_SEC_VIO_MISC_INFO_SEC_VIO_INFO_DATA_ACCESS      BITS(1, 1)
#define AHB_SECURE_CTRL_SEC_VIO_MISC_INFO_SEC_VIO_INFO_MASTER_SEC_LEVEL BITS(4, 4)
#define AHB_SECURE_CTRL_SEC_VIO_MISC_INFO_SEC_VIO_INFO_MASTER           BITS(8, 4)
#define AHB_SECURE_CTRL_SEC_VIO_INFO_VALID AT(AHB_SECURE_CTRL, 0xF00)
/* clang-format on */

#endif
