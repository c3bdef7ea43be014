/* Ending a QEMU run, by semihosting. */
#include "boards/board.h"

#define SYS_EXIT_EXTENDED 0x20u
#define APPLICATION_EXIT  0x20026u

void motte_board_halt(int status)
{
    const uint32_t reason[2] = {APPLICATION_EXIT, (uint32_t)status};

    for (;;) {
        register uint32_t operation __asm__("r0") = SYS_EXIT_EXTENDED;
        register const uint32_t *argument __asm__("r1") = reason;

        __asm__ volatile("bkpt 0xab" : "+r"(operation) : "r"(argument) : "memory");
    }
}
