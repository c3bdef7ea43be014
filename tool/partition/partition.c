/* A partition's starting state, and look-ups in it. */
#include "partition/partition.h"

const char *const level_names[] = {"nonsecure", "nonsecure-privileged", "secure-user", "secure",
                                   NULL};
const char *const role_names[] = {"secure_code",    "veneers",       "secure_ram",
                                  "nonsecure_code", "nonsecure_ram", NULL};

static struct choice *all_secure(size_t count)
{
    struct choice *choices = NEW(struct choice, count);
    for (size_t i = 0; i < count; i++)
        choices[i].value = LEVEL_SECURE;
    return choices;
}

struct partition *partition_new(const struct chip *chip)
{
    struct partition *partition = NEW(struct partition, 1);
    partition->chip = chip;
    partition->peripherals = all_secure(chip->peripheral_count);
    partition->masters = all_secure(chip->master_count);
    partition->pins = all_secure(chip->pin_count);
    partition->interrupts = all_secure(chip->interrupt_count);
    partition->cpu1_sees = NEW(struct choice, interrupt_words(chip) * 32);
    partition->sau.enabled = true;

    for (size_t i = 0; i < OPTION_COUNT; i++)
        partition->options[i].value = option_infos[i].fallback;
    for (size_t i = 0; i < LOCK_COUNT; i++)
        partition->locks[i].value = lock_infos[i].fallback && chip_meets(chip, lock_infos[i].needs);
    return partition;
}

const struct region *partition_role(const struct partition *partition, enum role role)
{
    for (size_t i = 0; i < partition->region_count; i++) {
        if (partition->regions[i].role == role)
            return &partition->regions[i];
    }
    return NULL;
}

const struct region *partition_region_at(const struct partition *partition, uint32_t address)
{
    struct place place = chip_place(partition->chip, address);
    for (size_t i = 0; place.memory && i < partition->region_count; i++) {
        const struct region *region = &partition->regions[i];
        if (range_has(storage_of(region->range), place.memory->range.first + place.offset))
            return region;
    }
    return NULL;
}

struct block *partition_block(const struct partition *partition, struct place place)
{
    return &partition->blocks[place.memory - partition->chip->memories]
                             [place.offset / place.memory->block];
}

struct choice *partition_peripheral(const struct partition *partition,
                                    const struct peripheral *peripheral)
{
    return &partition->peripherals[peripheral - partition->chip->peripherals];
}

static bool any_at(const struct choice choices[], size_t count, enum level level)
{
    for (size_t i = 0; i < count; i++) {
        if (choices[i].value == level)
            return true;
    }
    return false;
}

bool partition_uses_level(const struct partition *partition, enum level level)
{
    const struct chip *chip = partition->chip;
    for (size_t i = 0; i < chip->memory_count; i++) {
        for (size_t j = 0; j < memory_blocks(&chip->memories[i]); j++) {
            if (partition->blocks[i][j].level == level)
                return true;
        }
    }
    return any_at(partition->peripherals, chip->peripheral_count, level) ||
           any_at(partition->masters, chip->master_count, level);
}

uint32_t partition_nsccfg(const struct partition *partition)
{
    const struct chip *chip = partition->chip;
    uint32_t bits = 0;
    for (size_t i = 0; i < partition->sau.count; i++) {
        const struct sau_region *region = &partition->sau.regions[i];
        for (size_t j = 0; region->callable && j < chip->idau_count; j++) {
            if (range_overlaps(region->range, chip->idau[j].range))
                bits |= chip->idau[j].nsccfg;
        }
    }
    return bits;
}
