/* The generated C: Motte's table and header, and the stand-alone pair for NXP SDK projects. */
#include <ctype.h>

#include "generate/generate.h"
#include "registers/table.h"

void generate_table(const struct partition *partition, struct text *out)
{
    text_add(out, "#include \"secure/partition.h\"\n\n"
                  "const struct motte_partition_write motte_partition_writes[] = {\n");

    unsigned count = 0;
    for (const struct write *write = table_build(partition).first; write; write = write->next) {
        text_printf(out, "    {0x%08Xu, 0x%08Xu, 0x%08Xu}, /* %s */\n", write->address,
                    write->value, write->check_mask, write->name);
        count++;
    }
    text_printf(out, "};\n\nconst uint32_t motte_partition_write_count = %u;\n", count);
}

static const char *macro_name(const char *name)
{
    struct text macro = {0};
    for (; *name; name++)
        text_printf(&macro, "%c", isalnum((unsigned char)*name) ? toupper(*name) : '_');
    return text_string(&macro);
}

void generate_header(const struct partition *partition, struct text *out)
{
    const struct chip *chip = partition->chip;
    text_printf(out,
                "#ifndef MOTTE_PARTITION_H\n"
                "#define MOTTE_PARTITION_H\n\n"
                "#define MOTTE_CHIP_NAME \"%s\"\n"
                "#define MOTTE_CHIP_HAS_FPU %d\n"
                "#define MOTTE_IRQ_COUNT %zu\n"
                "#define MOTTE_PRIORITY_BITS %u\n"
                "#define MOTTE_MPU_REGIONS %u\n",
                chip->name, chip->fpu, chip->interrupt_count, chip->priority_bits,
                chip->mpu_regions);

    for (size_t i = 0; i < partition->region_count; i++) {
        const struct region *region = &partition->regions[i];
        const char *name = macro_name(region->name);
        text_printf(out, "\n#define MOTTE_%s_BASE 0x%08X\n#define MOTTE_%s_SIZE 0x%08X\n", name,
                    region->range.first, name, (uint32_t)range_size(region->range));
    }
    text_add(out, "\n#endif\n");
}

void generate_nxp_source(const struct partition *partition, struct text *out)
{
    text_add(out, "#include <stddef.h>\n"
                  "#include <stdint.h>\n\n"
                  "#include \"tzm_config.h\"\n\n"
                  "static const struct {\n"
                  "    uint32_t address;\n"
                  "    uint32_t value;\n"
                  "    uint32_t keep;  /* bits left as they are */\n"
                  "    uint32_t check; /* bits that must read back as written */\n"
                  "} writes[] = {\n");
    for (const struct write *write = table_build(partition).first; write; write = write->next) {
        text_printf(out, "    {0x%08Xu, 0x%08Xu, 0x%08Xu, 0x%08Xu}, /* %s */\n", write->address,
                    write->value, write->keep_mask, write->check_mask, write->name);
    }
    text_add(out,
             "};\n\n"
             "void BOARD_InitTrustZone(void)\n"
             "{\n"
             "    for (size_t i = 0; i < sizeof writes / sizeof writes[0]; i++) {\n"
             "        volatile uint32_t *reg = (volatile uint32_t *)(uintptr_t)writes[i].address;\n"
             "        uint32_t kept = writes[i].keep ? *reg & writes[i].keep : 0u;\n\n"
             "        *reg = kept | writes[i].value;\n"
             "        __asm volatile(\"dsb\\n\\tisb\" : : : \"memory\");\n\n"
             "        /* Stop rather than start the non-secure world unguarded. */\n"
             "        if (writes[i].check && ((*reg ^ writes[i].value) & writes[i].check)) {\n"
             "            for (;;) {\n"
             "            }\n"
             "        }\n"
             "    }\n"
             "}\n");
}

void generate_nxp_header(const struct partition *partition, struct text *out)
{
    (void)partition;
    text_add(out,
             "#ifndef TZM_CONFIG_H\n"
             "#define TZM_CONFIG_H\n\n"
             "#ifdef __cplusplus\n"
             "extern \"C\" {\n"
             "#endif\n\n"
             "/* Applies the partition. Call it once after reset, from privileged secure code.\n"
             " * It uses no static RAM, and does not return if a register fails to read back. */\n"
             "void BOARD_InitTrustZone(void);\n\n"
             "#ifdef __cplusplus\n"
             "}\n"
             "#endif\n\n"
             "#endif\n");
}
