/* Stopping for good. The console's FIFO empties by itself, and a debugger can still attach. */
#include "chips/lpc55s69/chip.h"
#include "motte/internal/image.h"

void motte_board_halt(int status)
{
    (void)status;
    (void)lpc_mask();
    if (MOTTE_SECURE_IMAGE)
        (void)lpc_report_violations();
    for (;;)
        __asm__ volatile("wfi");
}
