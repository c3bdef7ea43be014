/* The generated linker scripts. They say only where memory is; the firmware's say what
 * goes there. */
#include "generate/generate.h"

static void add_memory(struct text *out, const char *name, struct range range)
{
    text_printf(out, "    %-13s : ORIGIN = 0x%08X, LENGTH = 0x%08X\n", name, range.first,
                (uint32_t)range_size(range));
}

/* A partition for an NXP SDK project needs no regions. Its scripts are still written, as ones that
 * fail the link, so that a script from an earlier run cannot be left behind and used. */
static void add_script(const struct partition *partition, enum role first, enum role last,
                       const char *sections, struct text *out)
{
    static const char *const names[ROLE_COUNT] = {"CODE (rx)", "VENEERS (rx)", "RAM (rw)",
                                                  "CODE (rx)", "RAM (rw)"};
    struct text memories = {0};
    for (enum role role = first; role <= last; role++) {
        const struct region *region = partition_role(partition, role);
        if (!region) {
            text_printf(out, "ASSERT(0, \"the partition file has no %s: add it under memory\")\n",
                        role_names[role]);
            return;
        }
        add_memory(&memories, names[role], region->range);
    }
    text_printf(out, "MEMORY\n{\n%s}\n\nINCLUDE %s\n", memories.bytes, sections);
}

void generate_secure_script(const struct partition *partition, struct text *out)
{
    add_script(partition, ROLE_SECURE_CODE, ROLE_SECURE_RAM, "motte_secure.ld", out);
}

void generate_nonsecure_script(const struct partition *partition, struct text *out)
{
    add_script(partition, ROLE_NONSECURE_CODE, ROLE_NONSECURE_RAM, "motte_nonsecure.ld", out);
}

/* The longest run of the chip's own RAM, apart from the memory that holds the code. */
static struct range largest_ram(const struct chip *chip, const struct memory *code)
{
    struct range best = {0};
    for (size_t i = 0; i < chip->memory_count; i++) {
        const struct memory *memory = &chip->memories[i];
        struct range run = memory->range;
        for (; memory && memory != code && memory->kind == MEMORY_RAM;
             memory = chip_place(chip, run.last + 1).memory) {
            run.last = memory->range.last;
            if (range_size(run) > range_size(best))
                best = run;
        }
    }
    return best;
}

void generate_single_script(const struct partition *partition, struct text *out)
{
    const struct chip *chip = partition->chip;
    struct place boot = chip_place(chip, chip->boot);

    text_add(out, "MEMORY\n{\n");
    add_memory(out, "CODE (rx)", range_at(chip->boot, boot.memory->usable - boot.offset));
    add_memory(out, "RAM (rw)", secure_alias(largest_ram(chip, boot.memory)));
    text_add(out, "}\n\nINCLUDE motte_single.ld\n");
}
