/* A project's own secure image for mps2-an505. It leaves the FPU and PRIS to the kernel. */
#include "harness.h"
#include "secure_heap.h"
#include "secure_port_macros.h"

#define REG(address)   (*(volatile uint32_t *)(address))
#define NONSECURE_CODE 0x00200000u
#define NONSECURE_RAM  0x28200000u
#define VENEERS        0x10100000u
#define SIZE           0x00100000u

/* A callee's frame and a callback's, for the kernel to keep apart from other tasks'. */
secureportNON_SECURE_CALLABLE uint32_t twice_around(uint32_t value, void (*callback)(void))
{
    typedef void __attribute__((cmse_nonsecure_call)) callback_t(void);
    volatile uint32_t kept = value;

    ((callback_t *)((uintptr_t)callback & ~1u))();
    return 2 * kept;
}

static void open_memory(uint32_t controller, uint32_t offset)
{
    for (uint32_t word = offset / 0x8000; word < (offset + SIZE) / 0x8000; word++) {
        REG(controller + 0x18) = word;
        REG(controller + 0x1C) = UINT32_MAX;
    }
}

static void attribute(uint32_t region, uint32_t base, uint32_t callable)
{
    REG(0xE000EDD8) = region;
    REG(0xE000EDDC) = base;
    REG(0xE000EDE0) = (base + SIZE - 32) | callable << 1 | 1;
}

int main(void)
{
    size_t free_bytes = xPortGetFreeHeapSize();

    CHECK(free_bytes > 4000 && free_bytes <= 4096 && pvPortMalloc(100) != NULL);
    open_memory(0x58007000, NONSECURE_CODE);
    open_memory(0x58009000, 0);
    attribute(0, NONSECURE_CODE, 0);
    attribute(1, NONSECURE_RAM, 0);
    attribute(2, VENEERS, 1);
    REG(0xE000EDD0) = 1; /* SAU_CTRL */
    REG(0x50080014) = 1; /* NSCCFG */
    if (test_is("without_secure_stacks"))
        REG(0xE000ED8C) = 0xC00; /* NSACR, as TF-M sets it */
    REG(0xE002ED08) = NONSECURE_CODE;
    secureportSET_MSP_NS(REG(NONSECURE_CODE));
    __asm__ volatile("dsb\n\tisb\n\tbxns %0" : : "r"(REG(NONSECURE_CODE + 4) & ~1u) : "memory");
    return 0;
}
