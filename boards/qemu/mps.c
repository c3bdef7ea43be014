/* The console and LEDs of Arm's MPS2 and MPS3 boards. Each board.cmake gives the two addresses. */
#include "boards/board.h"

#define UART(offset)  (*(volatile uint32_t *)(MPS_UART_BASE + (offset)))
#define UART_DATA     UART(0x00)
#define UART_STATE    UART(0x04)
#define UART_CTRL     UART(0x08)
#define UART_BAUDDIV  UART(0x10)
#define STATE_TX_FULL 1u
#define CTRL_TX_ON    1u

#define FPGAIO(offset) (*(volatile uint32_t *)(MPS_FPGAIO_BASE + (offset)))
#define LEDS           FPGAIO(0x00)
#define FPGAIO_100HZ   FPGAIO(0x14)

void motte_board_init(void)
{
    UART_BAUDDIV = SystemCoreClock / 115200;
    UART_CTRL = CTRL_TX_ON;
    FPGAIO_100HZ = 0;
}

/* The processor is the only master in use, and its violations are faults. */
void motte_board_watch_bus(void) {}

uint32_t motte_uptime_ms(void)
{
    return FPGAIO_100HZ * 10;
}

void motte_board_put(char character)
{
    while ((UART_STATE & STATE_TX_FULL) != 0) {
    }
    UART_DATA = (uint8_t)character;
}

/* Both LEDs share a register, and their users may preempt each other. */
void motte_led_set(enum motte_led led, bool lit)
{
    uint32_t primask;

    __asm__ volatile("mrs %0, primask\n\tcpsid i" : "=r"(primask) : : "memory");
    LEDS = (LEDS & ~(1u << led)) | (uint32_t)lit << led;
    __asm__ volatile("msr primask, %0" : : "r"(primask) : "memory");
}

bool motte_led_is_lit(enum motte_led led)
{
    return (LEDS >> led & 1) != 0;
}

/* Code lies in RAM on these boards, and they have no one-way counter. */
bool motte_board_is_programmed(uint32_t address, uint32_t size)
{
    (void)address;
    (void)size;
    return true;
}

uint32_t motte_board_security_counter(void)
{
    return 0;
}
