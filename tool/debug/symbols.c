/* Looks addresses up through libelf and libdw. Faults are rare, so nothing is kept in between. */
#include "debug/symbols.h"

#include <dwarf.h>
#include <elfutils/libdw.h>
#include <gelf.h>

static const char *find_symbol(Elf *elf, Elf_Data *table, size_t names, uint32_t address)
{
    GElf_Sym symbol;
    for (int i = 0; gelf_getsym(table, i, &symbol); i++) {
        bool function = GELF_ST_TYPE(symbol.st_info) == STT_FUNC;
        uint32_t offset = address - ((uint32_t)symbol.st_value & ~(uint32_t)function);
        const char *name = elf_strptr(elf, names, symbol.st_name);
        if (name && offset < symbol.st_size && GELF_ST_TYPE(symbol.st_info) != STT_TLS)
            return offset ? format("%s+%u", printable(name), offset)
                          : format("%s", printable(name));
    }
    return NULL;
}

const char *symbols_name(const struct image *image, uint32_t address)
{
    Elf *elf = image_open(image);
    const char *name = NULL;
    for (Elf_Scn *section = NULL; !name && (section = elf_nextscn(elf, section));) {
        const Elf32_Shdr *header = elf32_getshdr(section);
        if (header && header->sh_type == SHT_SYMTAB)
            name = find_symbol(elf, elf_getdata(section, NULL), header->sh_link, address);
    }
    elf_end(elf);
    return name;
}

static Dwarf_Word number_of(Dwarf_Die *die, unsigned name)
{
    Dwarf_Attribute attribute;
    Dwarf_Word value;
    return dwarf_formudata(dwarf_attr(die, name, &attribute), &value) == 0 ? value : 0;
}

/* Adds the functions under `parent` that hold the address, innermost first. Each inlined one moves
 * *file and *line to its call. Returns whether it found any. */
static bool add_functions(struct text *out, Dwarf_Die *parent, uint32_t address, const char **file,
                          Dwarf_Word *line, const char *indent, unsigned depth)
{
    Dwarf_Die die, unit;
    for (int end = depth < 64 ? dwarf_child(parent, &die) : 1; !end;
         end = dwarf_siblingof(&die, &die)) {
        int tag = dwarf_tag(&die);
        if (tag != DW_TAG_namespace && dwarf_haspc(&die, address) != 1)
            continue;

        bool found = add_functions(out, &die, address, file, line, indent, depth + 1);
        if (tag != DW_TAG_subprogram && tag != DW_TAG_inlined_subroutine) {
            if (found)
                return true;
            continue;
        }
        const char *name = dwarf_diename(&die);
        text_printf(out, "%s%s at %s:%u", found ? format("\n%sinlined in ", indent) : "",
                    printable(name ? name : "?"), printable(*file ? *file : "?"), (unsigned)*line);

        Dwarf_Files *files;
        *line = number_of(&die, DW_AT_call_line);
        *file = dwarf_getsrcfiles(dwarf_diecu(&die, &unit, NULL, NULL), &files, NULL) == 0
                    ? dwarf_filesrc(files, number_of(&die, DW_AT_call_file), NULL, NULL)
                    : NULL;
        return true;
    }
    return false;
}

static const char *find_source(Dwarf *dwarf, uint32_t address, const char *symbol,
                               const char *indent)
{
    Dwarf_Die unit;
    for (Dwarf_CU *at = NULL; dwarf_get_units(dwarf, at, &at, NULL, NULL, &unit, NULL) == 0;) {
        Dwarf_Line *row =
            dwarf_haspc(&unit, address) == 1 ? dwarf_getsrc_die(&unit, address) : NULL;
        const char *file = dwarf_linesrc(row, NULL, NULL);
        int number;
        if (!file || dwarf_lineno(row, &number) != 0)
            continue;

        struct text out = {0};
        Dwarf_Word line = (Dwarf_Word)number;
        if (add_functions(&out, &unit, address, &file, &line, indent, 0))
            return out.bytes;
        return format("%s at %s:%d", symbol ? symbol : "?", printable(file), number);
    }
    return symbol;
}

const char *symbols_source(const struct image *image, uint32_t address, const char *indent)
{
    /* Code that the linker dropped keeps its debug information, at 0. Nor will the symbols do as a
     * guard: the body of an entry function has no size. */
    bool in_code = false;
    for (size_t i = 0; i < image->section_count; i++)
        in_code |= image->sections[i].executable && range_has(image->sections[i].range, address);
    if (!in_code)
        return NULL;

    const char *found = symbols_name(image, address);
    Elf *elf = image_open(image);
    Dwarf *dwarf = dwarf_begin_elf(elf, DWARF_C_READ, NULL);
    if (dwarf)
        found = find_source(dwarf, address, found, indent);
    dwarf_end(dwarf);
    elf_end(elf);
    return found;
}
