/*
 * The veneer addresses as the linker's --in-implib wants them: an ELF object with nothing in it
 * but absolute function symbols. It is laid out as header, symbols, names, section headers.
 */
#include <string.h>

#include "audit/veneers.h"

enum { SECTION_NULL, SECTION_SYMBOLS, SECTION_NAMES, SECTION_COUNT };

static void add_records(struct text *out, void *records, size_t size, Elf_Type type)
{
    Elf_Data data = {.d_buf = records, .d_type = type, .d_size = size, .d_version = EV_CURRENT};
    elf32_xlatetof(&data, &data, ELFDATA2LSB);
    text_add_bytes(out, records, size);
}

static uint32_t add_name(struct text *names, const char *name)
{
    uint32_t offset = (uint32_t)names->length;
    text_add_bytes(names, name, strlen(name) + 1);
    return offset;
}

void veneers_print_import_library(const struct veneers *veneers, struct text *out)
{
    struct text names = {0};
    add_name(&names, "");
    uint32_t symtab = add_name(&names, ".symtab"), strtab = add_name(&names, ".strtab");

    Elf32_Sym *symbols = NEW(Elf32_Sym, veneers->count + 1);
    uint32_t symbols_size = (uint32_t)((veneers->count + 1) * sizeof *symbols);
    for (size_t i = 0; i < veneers->count; i++) {
        symbols[i + 1] = (Elf32_Sym){.st_name = add_name(&names, veneers->list[i].name),
                                     .st_value = veneers->list[i].address | 1,
                                     .st_size = VENEER_SIZE,
                                     .st_info = ELF32_ST_INFO(STB_GLOBAL, STT_FUNC),
                                     .st_shndx = SHN_ABS};
    }
    while (names.length % sizeof(Elf32_Word) != 0)
        add_name(&names, "");

    uint32_t names_offset = (uint32_t)sizeof(Elf32_Ehdr) + symbols_size;
    Elf32_Ehdr header = {
        .e_ident = {ELFMAG0, ELFMAG1, ELFMAG2, ELFMAG3, ELFCLASS32, ELFDATA2LSB, EV_CURRENT},
        .e_type = ET_REL,
        .e_machine = EM_ARM,
        .e_version = EV_CURRENT,
        .e_shoff = names_offset + (uint32_t)names.length,
        .e_flags = EF_ARM_EABI_VER5,
        .e_ehsize = sizeof(Elf32_Ehdr),
        .e_shentsize = sizeof(Elf32_Shdr),
        .e_shnum = SECTION_COUNT,
        .e_shstrndx = SECTION_NAMES,
    };
    Elf32_Shdr sections[SECTION_COUNT] = {
        [SECTION_SYMBOLS] = {.sh_name = symtab,
                             .sh_type = SHT_SYMTAB,
                             .sh_offset = sizeof(Elf32_Ehdr),
                             .sh_size = symbols_size,
                             .sh_link = SECTION_NAMES,
                             .sh_info = 1, /* the first global symbol */
                             .sh_addralign = sizeof(Elf32_Word),
                             .sh_entsize = sizeof(Elf32_Sym)},
        [SECTION_NAMES] = {.sh_name = strtab,
                           .sh_type = SHT_STRTAB,
                           .sh_offset = names_offset,
                           .sh_size = (uint32_t)names.length,
                           .sh_addralign = 1},
    };

    elf_version(EV_CURRENT);
    add_records(out, &header, sizeof header, ELF_T_EHDR);
    add_records(out, symbols, symbols_size, ELF_T_SYM);
    text_add_bytes(out, names.bytes, names.length);
    add_records(out, sections, sizeof sections, ELF_T_SHDR);
}
