/*
 * Applies a partition on QEMU, then tries each access of probes.h and prints one letter for what
 * the hardware did: A allowed, S SecureFault, B BusFault, M MemManage, G entered a gateway,
 * I ignored by a PPC.
 *
 * An access is made by a stub of a few instructions, run in a thread of the right world and
 * privilege. Whatever ends the stub, a fault or its closing UDF, lands in one secure handler, which
 * notes the cause and starts afresh. Non-secure faults get there too: they escalate to HardFault.
 */
#include "bare.h"
#include "motte_partition.h"

#define CFSR      0xE000ED28u
#define MPU_CTRL  0xE000ED94u
#define SFSR      0xE000EDE4u
#define NONSECURE 0x20000u

#define SECPPCINTSTAT 0x50080020u
#define SECPPCINTCLR  0x50080024u
#define SECPPCINTEN   0x50080028u

#define CFSR_MEMMANAGE  0x000000FFu
#define CFSR_BUS        0x0000FF00u
#define CFSR_UNDEFINSTR 0x00010000u

/* A PL081's first channel, from the base of the controller. */
#define DMA_CONFIG         0x030u
#define DMA_SOURCE         0x100u
#define DMA_DESTINATION    0x104u
#define DMA_CONTROL        0x10Cu
#define DMA_CHANNEL_CONFIG 0x110u
#define DMA_ONE_WORD       0x00480001u

#define EXC_RETURN_SECURE 0x40u

#define UDF_TWICE 0xDE00DE00u
#define SG        0xE97FE97Fu
#define MARKER    0x5EC2E75Eu

enum operation { READ, WRITE, EXECUTE, ENTER, DMA_READ };

struct probe {
    uint32_t address;
    uint8_t operation, secure, privileged;
    uint32_t plant; /* an alias through which secure code can write the word, or 1 for none */
    uint32_t dma;   /* the controller, at the alias that secure code can use */
};

static const struct probe probes[] = {
#if __has_include("probes.h") /* test_probes.py writes it, so the linter has none */
#include "probes.h"
#endif
};

/* Fixed places, clear of the first and last words of their regions, which probes overwrite. */
#define NONSECURE_STUBS (MOTTE_NONSECURE_CODE_BASE + 64)
#define NONSECURE_STACK (MOTTE_NONSECURE_RAM_BASE + 512)
#define DMA_TARGET      (MOTTE_NONSECURE_RAM_BASE + 768)
#define SECURE_STACK    (MOTTE_SECURE_RAM_BASE + 3072)
#define THREAD_STACK    (MOTTE_SECURE_RAM_BASE + 3584)

/* Each is followed by UDF: ldr r1, [r0]; str r1, [r0]; bx r0; bx r0. */
static const uint32_t stubs[] = {0xDE006801, 0xDE006001, 0xDE004700, 0xDE004700};

static uint32_t next, saved_word;

static void note(char letter)
{
    const char text[] = {letter, 0};
    print(text);
}

static void plant(const struct probe *probe, uint32_t word)
{
    if (probe->plant != 1) {
        saved_word = REGISTER(probe->plant);
        REGISTER(probe->plant) = word;
    }
}

static void restore(const struct probe *probe)
{
    if (probe->plant != 1)
        REGISTER(probe->plant) = saved_word;
}

/* QEMU's DMA finishes at once, and reports no error: a refused read only fails to deliver. */
static void try_dma(const struct probe *probe)
{
    plant(probe, MARKER);
    REGISTER(DMA_TARGET) = 0;
    REGISTER(probe->dma + DMA_CONFIG) = 1;
    REGISTER(probe->dma + DMA_SOURCE) = probe->address;
    REGISTER(probe->dma + DMA_DESTINATION) = DMA_TARGET;
    REGISTER(probe->dma + DMA_CONTROL) = DMA_ONE_WORD;
    REGISTER(probe->dma + DMA_CHANNEL_CONFIG) = 1;
    note(REGISTER(DMA_TARGET) == MARKER ? 'A' : 'B');
    restore(probe);
}

/* Returns from the current exception into a made-up frame. */
static void start_thread(const struct probe *probe)
{
    uint32_t *frame = (uint32_t *)(probe->secure ? THREAD_STACK : NONSECURE_STACK);
    frame[0] = probe->address | (probe->operation >= EXECUTE);
    frame[1] = probe->plant == 1 ? 0 : saved_word;
    frame[6] = (probe->secure ? (uint32_t)stubs : NONSECURE_STUBS) + 4 * probe->operation;
    frame[7] = 1u << 24; /* Thumb */

    /* QEMU skips the check on a fetch from a page that a data access has put in its TLB.
     * This write empties the TLB. */
    REGISTER(MPU_CTRL) = 0;

    __asm__ volatile("msr psp, %0\n\tmsr msp_ns, %0\n\t"
                     "msr control, %1\n\tmsr control_ns, %1\n\tisb\n\t"
                     "msr msp, %2\n\tbx %3"
                     :
                     : "r"(frame), "r"(!probe->privileged), "r"(SECURE_STACK),
                       "r"(probe->secure ? 0xFFFFFFFDu : 0xFFFFFFBDu)
                     : "memory");
}

static void report_targets_and_leave(void)
{
    note('\n');
    for (uint32_t line = 0; line < MOTTE_IRQ_COUNT; line++) {
        /* Only a non-secure interrupt can be enabled through the non-secure NVIC. */
        uint32_t enable = 0xE000E100u + NONSECURE + line / 32 * 4;
        REGISTER(enable) = 1u << line % 32;
        note(REGISTER(enable) >> line % 32 & 1 ? 'N' : 'S');
    }
    leave(0);
}

static void start_next(void)
{
    for (; next < sizeof probes / sizeof probes[0]; next++) {
        const struct probe *probe = &probes[next];
        if (probe->operation == DMA_READ) {
            try_dma(probe);
            continue;
        }
        plant(probe, probe->operation == ENTER ? SG : UDF_TWICE);
        start_thread(probe);
    }
    report_targets_and_leave();
}

static char outcome(const struct probe *probe, uint32_t exc_return)
{
    uint32_t cfsr = REGISTER(CFSR) | REGISTER(CFSR + NONSECURE);
    if (probe->operation == ENTER && (exc_return & EXC_RETURN_SECURE))
        return 'G'; /* whatever came after the SG, it ran as secure code */
    if (REGISTER(SFSR))
        return 'S';
    if (cfsr & CFSR_MEMMANAGE)
        return 'M';
    if (cfsr & CFSR_BUS)
        return 'B';
    if (REGISTER(SECPPCINTSTAT))
        return 'I';
    return cfsr & CFSR_UNDEFINSTR ? 'A' : '?';
}

__attribute__((used)) static void finish_probe(uint32_t exc_return)
{
    const struct probe *probe = &probes[next++];
    note(outcome(probe, exc_return));
    restore(probe);

    REGISTER(SFSR) = REGISTER(CFSR) = REGISTER(CFSR + NONSECURE) = ~0u;
    REGISTER(SECPPCINTCLR) = ~0u;
    REGISTER(SECPPCINTCLR) = 0;
    start_next();
}

__attribute__((naked)) static void fault(void)
{
    __asm__ volatile("mov r0, lr\n\tb finish_probe");
}

static void reset(void)
{
    apply_partition();
    REGISTER(SECPPCINTEN) = ~0u;
    for (uint32_t i = 0; i < sizeof stubs / sizeof stubs[0]; i++)
        REGISTER(NONSECURE_STUBS + 4 * i) = stubs[i];
    __asm__ volatile("svc 0");
}

/* Probes overwrite the first word too, but it is used only at reset. */
__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    (void (*)(void))SECURE_STACK,
    reset,
    fault,
    fault,
    fault,
    fault,
    fault,
    fault,
    [11] = start_next,
};
