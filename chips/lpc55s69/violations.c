/*
 * Reporting what the Secure AHB Controller has refused. It keeps the last violation of each slave
 * port, and raises SEC_VIO. The access has had no effect, so the report is all there is to do.
 *
 * Only CPU0's violations are also faults. If such a fault stops the system, the interrupt is never
 * taken, and motte_board_halt adds the line to the fault's report.
 */
#include "chips/lpc55s69/chip.h"
#include "motte/internal/image.h"

#define SEC_VIO_IRQ 53u
#define PORTS       12u

#define INFO(field) AHB_SECURE_CTRL_SEC_VIO_MISC_INFO_SEC_VIO_INFO_##field

/* Printing is slow, and the other world can cause violations at will: a secure kernel's tick and
 * protected tasks come first. At 0x80 they do, and no non-secure handler can preempt it either.
 * Otherwise it is above all of that world, which may be stopping. */
#define PRIORITY (MOTTE_LAYOUT_SECURE_KERNEL ? 0x80u : 0x60u)

/* Interrupts in a row with nothing recorded, after which the line is taken to be stuck. */
#define MOST_EMPTY_INTERRUPTS 16u

static void print_hex(uint32_t value, uint32_t digits)
{
    lpc_print("0x");
    while (digits-- > 0)
        motte_board_put("0123456789abcdef"[value >> 4 * digits & 0xF]);
}

static void report(uint32_t address, uint32_t info)
{
    /* Where the partition file has a name for a master, this is that name. */
    static const char *const masters[16] = {"CPU0 (code bus)",
                                            "CPU0 (system bus)",
                                            "CPU1C",
                                            "CPU1S",
                                            "USBHSD",
                                            "SDMA0",
                                            [8] = "SDIO",
                                            "PQ",
                                            "HASH",
                                            "USBFSH",
                                            "SDMA1"};
    static const char *const levels[4] = {"non-secure user", "non-secure privileged", "secure user",
                                          "secure privileged"};
    uint32_t master = FIELD_OF(info, INFO(MASTER));

    lpc_print("motte: bus violation: master ");
    if (masters[master] != NULL)
        lpc_print(masters[master]);
    else
        print_hex(master, 1);
    lpc_print(", level ");
    lpc_print(levels[FIELD_OF(info, INFO(MASTER_SEC_LEVEL)) % 4]); /* its complement lies above */
    if ((info & INFO(WRITE)) != 0)
        lpc_print(", write at ");
    else
        lpc_print((info & INFO(DATA_ACCESS)) != 0 ? ", read at " : ", fetch at ");
    print_hex(address, 8);
    lpc_print("\n");
}

bool lpc_report_violations(void)
{
    uint32_t valid = AHB_SECURE_CTRL_SEC_VIO_INFO_VALID & BITS(0, PORTS);

    for (uint32_t left = valid; left != 0; left &= left - 1) {
        uint32_t port = (uint32_t)__builtin_ctz(left);
        uint32_t address = AHB_SECURE_CTRL_SEC_VIO_ADDR(port);
        uint32_t info = AHB_SECURE_CTRL_SEC_VIO_MISC_INFO(port);

        AHB_SECURE_CTRL_SEC_VIO_INFO_VALID = 1u << port;
        report(address, info);
    }
    return valid != 0;
}

/* An application's SEC_VIO_IRQHandler takes its place. */
void SEC_VIO_DriverIRQHandler(void);
void SEC_VIO_DriverIRQHandler(void)
{
    static uint32_t empty;

    empty = lpc_report_violations() ? 0 : empty + 1;
    if (empty >= MOST_EMPTY_INTERRUPTS) {
        ARM_NVIC_ICER(SEC_VIO_IRQ / 32) = 1u << SEC_VIO_IRQ % 32;
        arm_synchronise();
    }
}

void motte_board_watch_bus(void)
{
    const uint32_t word = SEC_VIO_IRQ / 32, bit = 1u << SEC_VIO_IRQ % 32;

    AHB_SECURE_CTRL_SEC_VIO_INFO_VALID = BITS(0, PORTS); /* whatever the boot ROM left */
    if ((ARM_NVIC_ITNS(word) & bit) != 0)
        return;
    ARM_NVIC_IPR(SEC_VIO_IRQ) = PRIORITY;
    ARM_NVIC_ICPR(word) = bit;
    NVIC_ISER(word) = bit;
}
