/* Hazard I2: arch_ceiling_is_sound for every ceiling and width, against a model of the NVIC. */
#include <stdio.h>

#include "arch/armv8m/priority.h"

/* The level at which a priority preempts, on a chip that keeps its top `bits`. */
static uint32_t level(uint32_t priority, uint32_t bits, bool halved)
{
    uint32_t step = 256u >> bits, stored = priority / step * step;
    uint32_t seen = halved ? 128 + stored / 2 : stored;

    return seen / step * step / 2;
}

/* The lock has to be just the level that was asked for, and leave level 0 open. */
static bool expected(uint32_t ceiling, uint32_t bits, bool halved)
{
    return ceiling % (256u >> bits) == 0 && level(ceiling, bits, halved) > level(0, bits, halved);
}

int main(void)
{
    int wrong = 0;

    for (uint32_t bits = 2; bits <= 8; bits++) {
        for (uint32_t setting = 0; setting < 2 * 512; setting++) {
            uint32_t ceiling = setting / 2;
            bool halved = setting % 2 != 0,
                 sound = ceiling < 256 && expected(ceiling, bits, halved);

            if (arch_ceiling_is_sound(ceiling, 0xFF00u >> bits & 0xFF, halved) != sound) {
                printf("0x%02x with %u bits, PRIS %d: should be %d\n", ceiling, bits, halved,
                       sound);
                wrong++;
            }
        }
    }
    return wrong != 0;
}
