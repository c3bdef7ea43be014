/* Closes holes by taking from the non-secure world only what lets it at the secure one. */
#include "import/import.h"

static void secure_peripheral(struct partition *partition, const struct peripheral *peripheral)
{
    const struct chip *chip = partition->chip;
    struct choice *choice = partition_peripheral(partition, peripheral);
    if (level_is_secure(choice->value))
        return;

    choice->value = LEVEL_SECURE;
    for (size_t i = 0; i < chip->interrupt_count; i++) {
        if (chip->interrupts[i].peripheral == peripheral)
            partition->interrupts[i].value = LEVEL_SECURE;
    }
}

static bool holds_secure_region(const struct partition *partition, struct range storage)
{
    for (size_t i = 0; i < partition->region_count; i++) {
        const struct region *region = &partition->regions[i];
        if (level_is_secure(region->level) && range_overlaps(storage_of(region->range), storage))
            return true;
    }
    return false;
}

static void secure_blocks(struct partition *partition, bool all)
{
    for (size_t i = 0; i < partition->chip->memory_count; i++) {
        const struct memory *memory = &partition->chip->memories[i];
        for (uint32_t j = 0; j < memory_blocks(memory); j++) {
            struct block *block = &partition->blocks[i][j];
            struct range storage = range_at(memory->range.first + j * memory->block, memory->block);
            if (!level_is_secure(block->level) && (all || memory->kind == MEMORY_REGISTERS ||
                                                   holds_secure_region(partition, storage)))
                *block = (struct block){LEVEL_SECURE, NULL, partition->sau.line};
        }
    }
    import_rules_from_blocks(partition);
}

void import_harden(struct partition *partition)
{
    const struct chip *chip = partition->chip;
    partition->options[OPTION_CHECKING].value = true;
    partition->options[OPTION_IDAU].value = true;
    partition->options[OPTION_SECURE_RESERVED_RULES].value = true;
    partition->locks[LOCK_BUS].value = true;
    partition->sau.all_nonsecure = false;

    /* With the SAU off there is no non-secure world, and its rules would lock the secure one out
     * as soon as they were checked. */
    bool all = !partition->sau.enabled;
    secure_blocks(partition, all);
    for (size_t i = 0; i < chip->peripheral_count; i++) {
        if (all || chip->peripherals[i].power || !chip->peripherals[i].nxp_id[0])
            secure_peripheral(partition, &chip->peripherals[i]);
    }

    for (size_t i = 0; i < chip->master_count; i++) {
        uint32_t owner = partition_peripheral(partition, chip->masters[i].peripheral)->value;
        if (all || (level_is_secure(partition->masters[i].value) && !level_is_secure(owner)))
            partition->masters[i].value = owner;
    }
    partition_resolve(partition);
}
