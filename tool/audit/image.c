/* Reads an ELF file through libelf, and keeps what it finds in the arena. */
#include "audit/image.h"

#include <stdlib.h>
#include <string.h>

#include "read/source.h"

#define TABLE_LIMIT 4096 /* of program headers: each section is looked up among them */

static const char *copy_name(Elf *elf, size_t table, size_t offset)
{
    const char *name = elf_strptr(elf, table, offset);
    return name ? arena_copy(name, strnlen(name, SYMBOL_NAME_LIMIT)) : NULL;
}

static uint32_t load_address(Elf *elf, const Elf32_Shdr *header)
{
    const Elf32_Phdr *segments = elf32_getphdr(elf);
    size_t count;
    if (!segments || elf_getphdrnum(elf, &count) != 0 || header->sh_type == SHT_NOBITS)
        return header->sh_addr;

    for (size_t i = 0; i < count && i < TABLE_LIMIT; i++) {
        uint32_t offset = header->sh_offset - segments[i].p_offset;
        if (segments[i].p_type == PT_LOAD && offset < segments[i].p_filesz)
            return segments[i].p_paddr + offset;
    }
    return header->sh_addr;
}

static bool add_section(struct image *image, Elf *elf, const Elf32_Shdr *header)
{
    size_t names;
    if (elf_getshdrstrndx(elf, &names) != 0)
        return false;

    const char *name = copy_name(elf, names, header->sh_name);
    uint32_t load = load_address(elf, header);
    bool has_bytes = header->sh_type != SHT_NOBITS;
    uint64_t size = header->sh_size;
    if (!name || header->sh_addr + size > ADDRESS_SPACE || load + size > ADDRESS_SPACE ||
        (has_bytes && header->sh_offset + size > image->file.length))
        return false;

    image->sections[image->section_count++] = (struct section){
        .name = name,
        .range = range_at(header->sh_addr, size),
        .load_address = load,
        .bytes = has_bytes ? (const unsigned char *)image->file.bytes + header->sh_offset : NULL,
        .writable = header->sh_flags & SHF_WRITE,
        .executable = header->sh_flags & SHF_EXECINSTR,
    };
    return true;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const struct symbol *)a)->name, ((const struct symbol *)b)->name);
}

static int by_address(const void *left, const void *right)
{
    const struct symbol *a = left, *b = right;
    return (a->address > b->address) - (a->address < b->address);
}

static bool read_symbols(struct image *image, Elf *elf, Elf_Scn *table, size_t names)
{
    const Elf_Data *data = elf_getdata(table, NULL);
    if (!data || data->d_type != ELF_T_SYM)
        return false;

    size_t count = data->d_size / sizeof(Elf32_Sym);
    image->symbols = NEW(struct symbol, count);
    for (size_t i = 0; i < count; i++) {
        Elf32_Sym symbol;
        memcpy(&symbol, (const char *)data->d_buf + i * sizeof symbol, sizeof symbol);
        if (ELF32_ST_BIND(symbol.st_info) == STB_LOCAL || symbol.st_shndx == SHN_UNDEF)
            continue;

        const char *name = copy_name(elf, names, symbol.st_name);
        bool function = ELF32_ST_TYPE(symbol.st_info) == STT_FUNC;
        if (!name)
            return false;
        image->symbols[image->symbol_count++] = (struct symbol){
            name, symbol.st_value & ~(uint32_t)function, function, symbol.st_shndx == SHN_ABS};
    }
    qsort(image->symbols, image->symbol_count, sizeof *image->symbols, by_name);

    image->entries = NEW(struct symbol, image->symbol_count);
    for (size_t i = 0; i < image->symbol_count; i++) {
        if (image_entry(image, image->symbols[i].name))
            image->entries[image->entry_count++] = image->symbols[i];
    }
    qsort(image->entries, image->entry_count, sizeof *image->entries, by_address);
    return true;
}

/* Returns what is wrong, or NULL. */
static const char *read_elf(struct image *image, Elf *elf)
{
    if (!elf || elf_kind(elf) != ELF_K_ELF)
        return "this is not an ELF file";

    const Elf32_Ehdr *file = elf32_getehdr(elf);
    if (!file || file->e_machine != EM_ARM || file->e_ident[EI_DATA] != ELFDATA2LSB)
        return "this ELF file is not for little-endian 32-bit Arm";
    if ((file->e_shoff | file->e_phoff) % sizeof(Elf32_Word) != 0)
        return "the ELF file has a damaged header"; /* libelf would hand out misaligned pointers */
    image->linked = file->e_type == ET_EXEC;
    image->hard_float = file->e_flags & EF_ARM_ABI_FLOAT_HARD;

    size_t count;
    if (elf_getshdrnum(elf, &count) != 0 || count == 0)
        return "the ELF file is cut short, or has no sections";

    image->sections = NEW(struct section, count);
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        const Elf32_Shdr *header = elf32_getshdr(section);
        if (!header ||
            ((header->sh_flags & SHF_ALLOC) && header->sh_size && !add_section(image, elf, header)))
            return "the ELF file has a damaged section";

        if (header->sh_type == SHT_SYMTAB && !image->has_symbols) {
            image->has_symbols = true;
            if (!read_symbols(image, elf, section, header->sh_link))
                return "the ELF file has a damaged symbol table";
        }
    }
    return NULL;
}

Elf *image_open(const struct image *image)
{
    elf_version(EV_CURRENT);
    return elf_memory(image->file.bytes, image->file.length);
}

const struct image *image_parse(struct text file, struct report *report)
{
    struct image *image = NEW(struct image, 1);
    image->path = report->file;
    image->file = file;

    Elf *elf = image_open(image);
    const char *complaint = read_elf(image, elf);
    elf_end(elf);
    if (!complaint)
        return image;

    report_error(report, 0, "elf", complaint, "name the .elf file that the firmware's link made");
    return NULL;
}

const struct image *image_read(const char *path, struct report *report)
{
    struct text file;
    const struct image *image =
        source_read(path, IMAGE_SIZE_LIMIT, &file, report) ? image_parse(file, report) : NULL;
    if (!image || (image->linked && image->has_symbols))
        return image;

    report_error(report, 0, "elf",
                 image->linked ? "the image is stripped of its symbols"
                               : "this is an object file, not a linked image",
                 "name the .elf file as the firmware's link made it");
    return NULL;
}

const struct symbol *image_symbol(const struct image *image, const char *name)
{
    struct symbol key = {.name = name};
    return image->symbol_count
               ? bsearch(&key, image->symbols, image->symbol_count, sizeof key, by_name)
               : NULL;
}

const struct symbol *image_entry_body(const struct image *image, const char *name)
{
    char body[sizeof ENTRY_PREFIX + SYMBOL_NAME_LIMIT];
    snprintf(body, sizeof body, ENTRY_PREFIX "%s", name);
    return image_symbol(image, body);
}

const struct symbol *image_entry(const struct image *image, const char *name)
{
    return image_entry_body(image, name) ? image_symbol(image, name) : NULL;
}

const struct symbol *image_entry_at(const struct image *image, uint32_t address)
{
    struct symbol key = {.address = address};
    return image->entry_count
               ? bsearch(&key, image->entries, image->entry_count, sizeof key, by_address)
               : NULL;
}
