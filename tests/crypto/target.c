/* Takes the batch from the AN505's PSRAM, where QEMU has loaded it. */
#include <stdlib.h>

#include "cases.h"

/* With -icount shift=0 an instruction takes 1 ns, and this counts at 20 MHz. */
uint32_t instructions(void)
{
    return *(volatile uint32_t *)0x50302018 * 50;
}

int main(void)
{
    run_cases((const uint8_t *)0x80000000);
    exit(0);
}
