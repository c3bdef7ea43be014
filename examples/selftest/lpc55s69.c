/*
 * What only an LPC55S69 can show. The SAU stops the processor before the bus sees its access, so it
 * takes another master to try the bus rules: DMA0, which this partition makes non-secure. Its level
 * is the same whoever programs it, and secure code can look at the secret afterwards.
 */
#include <motte/board.h>
#include <motte_partition.h>
#include <stdio.h>

#include "selftest.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))

#define SYSCON_PRESETCTRL0    REGISTER(0x50000100u)
#define SYSCON_PRESETCTRLSET0 REGISTER(0x50000120u)
#define SYSCON_PRESETCTRLCLR0 REGISTER(0x50000140u)
#define SYSCON_AHBCLKCTRLSET0 REGISTER(0x50000220u)
#define SYSCON_DIEID          REGISTER(0x50000FFCu)
#define SYSCON_DMA0           (1u << 20)

#define DMA0_CTRL       REGISTER(0x40082000u)
#define DMA0_SRAMBASE   REGISTER(0x40082008u)
#define DMA0_ENABLESET0 REGISTER(0x40082020u)
#define DMA0_XFERCFG0   REGISTER(0x40082408u)
#define ONE_WORD_NOW    0x20Du /* CFGVALID, SWTRIG, CLRTRIG and a WIDTH of 32 bits */

struct dma_ram {
    struct {
        uint32_t reserved, source, destination, next;
    } channel_0;
    uint32_t from, to;
};

#define DMA_RAM ((volatile struct dma_ram *)MOTTE_DMA_RAM_BASE)

/* Those two are the board's, and no part of Motte's interface. */
bool motte_board_is_programmed(uint32_t address, uint32_t size);
uint32_t motte_board_security_counter(void);

/* The reset clears the error that a refused transfer leaves. */
static void reset_dma(void)
{
    SYSCON_AHBCLKCTRLSET0 = SYSCON_DMA0;
    SYSCON_PRESETCTRLSET0 = SYSCON_DMA0;
    (void)SYSCON_PRESETCTRL0;
    SYSCON_PRESETCTRLCLR0 = SYSCON_DMA0;
    (void)SYSCON_PRESETCTRL0;
}

static void dma_copy(uint32_t to, uint32_t from)
{
    reset_dma();
    DMA_RAM->channel_0.source = from;
    DMA_RAM->channel_0.destination = to;
    DMA_RAM->channel_0.next = 0;
    DMA0_SRAMBASE = MOTTE_DMA_RAM_BASE;
    DMA0_CTRL = 1;
    DMA0_ENABLESET0 = 1;
    __asm__ volatile("dsb" ::: "memory");
    DMA0_XFERCFG0 = ONE_WORD_NOW;

    /* No flag says that a transfer has ended both when it works and when it is refused. */
    for (uint32_t start = motte_uptime_ms(); motte_uptime_ms() - start < 2;) {
    }
}

static uint32_t dma_read(uint32_t address)
{
    DMA_RAM->to = 0;
    dma_copy((uintptr_t)&DMA_RAM->to, address);
    return DMA_RAM->to;
}

static void test_bus_rules(void)
{
    const uint32_t reset_vector = MOTTE_SECURE_CODE_BASE + 4;

    DMA_RAM->from = ~SECRET;
    verdict(dma_read((uintptr_t)&DMA_RAM->from) == ~SECRET, "non-secure DMA copies its own memory");

    printf("Each of the next probes should cause a bus violation by SDMA0.\n");
    verdict(dma_read((uintptr_t)&secret) != SECRET, "it cannot read secure RAM");
    verdict(dma_read(OTHER_ALIAS(&secret)) != SECRET, "nor by the other alias");
    verdict(dma_read(OTHER_ALIAS(reset_vector)) != REGISTER(reset_vector), "nor secure flash");
    dma_copy(OTHER_ALIAS(&secret), (uintptr_t)&DMA_RAM->from);
    verdict(secret == SECRET, "it cannot write secure RAM");
    reset_dma();
}

void test_chip(void)
{
    uint32_t counter = motte_board_security_counter();

    printf("      revision %s, security counter %lu\n", (SYSCON_DIEID & 0xF) == 0 ? "0A" : "1B",
           (unsigned long)counter);
    verdict(counter != UINT32_MAX, "the CFPA can be read");
    verdict(motte_board_is_programmed(MOTTE_SECURE_CODE_BASE, 1024),
            "the blank check finds this image");
    motte_led_set(MOTTE_LED_BLUE, true);
    verdict(motte_led_is_lit(MOTTE_LED_BLUE) && !motte_led_is_lit(MOTTE_LED_GREEN),
            "the LEDs read back");
    motte_led_set(MOTTE_LED_BLUE, false);
    test_bus_rules();
}
