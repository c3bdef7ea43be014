/* Takes the batch from standard input. */
#include <stdio.h>

#include "cases.h"

uint32_t instructions(void)
{
    return 0;
}

int main(void)
{
    static uint8_t batch[16 << 20];

    if (fread(batch, 1, sizeof batch, stdin) == sizeof batch)
        return 1;
    run_cases(batch);
    return 0;
}
