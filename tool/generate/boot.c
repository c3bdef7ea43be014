/* The files that `motte generate` writes on request: the trusted key, and the ROM's
 * preset block. */
#include <string.h>

#include "generate/generate.h"
#include "registers/table.h"

#define PRESET_WORDS 116 /* on revision 1B; 0A lacks the last */

/* Offsets in the block. An MPU is CTRL, MAIR0 and MAIR1, and the SAU is CTRL; RBAR and RLAR of each
 * region follow. */
#define PRESET_VTOR       0x000
#define PRESET_ITNS       0x008
#define PRESET_MPU        0x014
#define PRESET_MPU_NS     0x060
#define PRESET_SAU        0x0AC
#define PRESET_GPIO_MASK2 0x1A0 /* this and the next are for ports that the chip lacks */
#define PRESET_REGIONS    8

/* The Secure AHB Controller's registers, in runs. The words between are rules for whole slave
 * ports, which stay zero so that they override nothing. */
static const struct {
    uint32_t offset, preset, count;
} controller_runs[] = {
    {0x010, 0x0F4, 3}, {0x020, 0x100, 4}, {0x040, 0x114, 1}, {0x060, 0x11C, 2}, {0x080, 0x128, 2},
    {0x0A0, 0x134, 2}, {0x0C0, 0x140, 2}, {0x0E0, 0x14C, 1}, {0x100, 0x154, 8}, {0x120, 0x174, 2},
    {0x130, 0x17C, 2}, {0x140, 0x184, 2}, {0x150, 0x18C, 1}, {0x170, 0x194, 1}, {0xF80, 0x198, 2},
    {0xF90, 0x1A8, 2}, {0xFBC, 0x1B0, 1}, {0xFD0, 0x1B4, 2}, {0xFEC, 0x1BC, 2}, {0xFF8, 0x1C4, 2},
};

void generate_boot_key(const uint8_t key[MOTTE_P256_SIZE], struct text *out)
{
    text_add(out, "/* Made by `motte generate`: the public key that secure boot trusts. */\n"
                  "#define MOTTE_BOOT_KEY {");
    for (size_t i = 0; i < MOTTE_P256_SIZE; i++)
        text_printf(out, "%s0x%02X,", i % 8 ? " " : " \\\n    ", key[i]);
    text_add(out, " \\\n}\n");
}

bool chip_has_rom_preset(const struct chip *chip)
{
    return strcmp(chip->name, "lpc55s69") == 0;
}

static void put(uint32_t block[], uint32_t offset, const struct table *table, const char *name)
{
    for (const struct write *write = table->first; write; write = write->next) {
        if (strcmp(write->name, name) == 0)
            block[offset / 4] = write->value;
    }
}

static void put_unit(uint32_t block[], uint32_t offset, const struct table *table, const char *unit,
                     uint32_t mairs)
{
    put(block, offset, table, format("%s.CTRL", unit));
    for (uint32_t i = 0; i < mairs; i++)
        put(block, offset += 4, table, format("%s.MAIR%u", unit, i));
    for (uint32_t i = 0; i < PRESET_REGIONS; i++) {
        put(block, offset += 4, table, format("%s.RBAR[%u]", unit, i));
        put(block, offset += 4, table, format("%s.RLAR[%u]", unit, i));
    }
}

static void put_controller(uint32_t block[], const struct table *table, uint32_t controller)
{
    for (const struct write *write = table->first; write; write = write->next) {
        for (size_t i = 0; i < COUNT_OF(controller_runs); i++) {
            uint32_t into_run = write->address - controller - controller_runs[i].offset;
            if (into_run < 4 * controller_runs[i].count)
                block[(controller_runs[i].preset + into_run) / 4] = write->value;
        }
    }
}

/*
 * The block leaves every lock open. The secure image applies the partition again, with what the
 * block has no room for, and would fail to if the ROM had locked it out. VTOR_NS stays zero, since
 * the non-secure image has not been verified yet.
 */
void generate_rom_preset(const struct partition *partition, struct text *out)
{
    struct partition unlocked = *partition;
    for (size_t i = 0; i < LOCK_COUNT; i++)
        unlocked.locks[i].value = false;

    struct table table = table_build(&unlocked);
    uint32_t block[PRESET_WORDS] = {0};

    block[PRESET_VTOR / 4] = partition->chip->boot;
    block[PRESET_GPIO_MASK2 / 4] = block[PRESET_GPIO_MASK2 / 4 + 1] = ALL_BITS;
    put(block, PRESET_ITNS, &table, "NVIC.ITNS0");
    put(block, PRESET_ITNS + 4, &table, "NVIC.ITNS1");
    put_unit(block, PRESET_MPU, &table, "MPU", 2);
    put_unit(block, PRESET_MPU_NS, &table, "MPU_NS", 2);
    put_unit(block, PRESET_SAU, &table, "SAU", 0);
    put_controller(block, &table, partition->chip->controller);

    for (size_t i = 0; i < sizeof block; i++)
        text_add_bytes(out, &(uint8_t){(uint8_t)(block[i / 4] >> 8 * (i % 4))}, 1);
}
