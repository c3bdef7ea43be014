/* Ending a QEMU run, by semihosting. */
#include "boards/board.h"

#define SYS_EXIT          0x18u
#define SYS_EXIT_EXTENDED 0x20u
#define APPLICATION_EXIT  0x20026u

static void call_host(uint32_t number, uintptr_t word)
{
    register uint32_t operation __asm__("r0") = number;
    register uintptr_t argument __asm__("r1") = word;

    __asm__ volatile("bkpt 0xab" : "+r"(operation) : "r"(argument) : "memory");
}

void motte_board_halt(int status)
{
    const uint32_t reason[2] = {APPLICATION_EXIT, (uint32_t)status};

    /* QEMU cannot read the block if its page starts outside an unprivileged task's regions. The
     * plain call needs no block, but turns every failure into status 1. */
    call_host(SYS_EXIT_EXTENDED, (uintptr_t)reason);
    for (;;)
        call_host(SYS_EXIT, status == 0 ? APPLICATION_EXIT : 0);
}
