/*
 * Only 32-bit integers and pointers should cross into an entry function. Compilers without the
 * fix for CVE-2024-0151 trust the caller to have cleared the upper bits of a narrower argument,
 * and a hostile caller will not have. Floats bring the FPU's state across the boundary with them
 * (CVE-2024-7883). The types come from DWARF.
 */
#include <dwarf.h>
#include <elfutils/libdw.h>

#include "audit/audit.h"

#define NESTING_LIMIT 8
#define VISIT_LIMIT   1000 /* members of one type: damaged DWARF may have cycles */

/* Assembly inside a C file has no debug information of its own, so a symbol says what it is. */
#define ASSEMBLY_PREFIX "__motte_assembly_"

struct search {
    const struct image *image;
    bool *seen; /* indexed like the image's symbols */
    struct report *report;
};

/* Without typedefs and qualifiers. Returns false for void. */
static bool type_of(Dwarf_Die *die, Dwarf_Die *type)
{
    Dwarf_Attribute attribute;
    return dwarf_formref_die(dwarf_attr_integrate(die, DW_AT_type, &attribute), type) &&
           dwarf_peel_type(type, type) == 0;
}

static bool is_narrow(Dwarf_Die *type)
{
    int tag = dwarf_tag(type), size = dwarf_bytesize(type);
    return (tag == DW_TAG_base_type || tag == DW_TAG_enumeration_type) && size > 0 && size < 4;
}

static bool holds_float(Dwarf_Die *type, unsigned depth, unsigned *visits)
{
    Dwarf_Attribute attribute;
    Dwarf_Word encoding;
    Dwarf_Die member, inner;
    if (depth > NESTING_LIMIT || ++*visits > VISIT_LIMIT)
        return false;

    switch (dwarf_tag(type)) {
    case DW_TAG_base_type:
        return dwarf_formudata(dwarf_attr(type, DW_AT_encoding, &attribute), &encoding) == 0 &&
               (encoding == DW_ATE_float || encoding == DW_ATE_complex_float);
    case DW_TAG_array_type:
        return type_of(type, &inner) && holds_float(&inner, depth + 1, visits);
    case DW_TAG_structure_type:
    case DW_TAG_class_type:
    case DW_TAG_union_type:
        /* Only a structure of nothing but floats travels in the FPU's registers. */
        if (dwarf_child(type, &member) != 0)
            return false;
        do {
            if (dwarf_tag(&member) != DW_TAG_member || !type_of(&member, &inner) ||
                !holds_float(&inner, depth + 1, visits))
                return false;
        } while (dwarf_siblingof(&member, &member) == 0);
        return true;
    default:
        return false;
    }
}

static bool is_float(Dwarf_Die *type)
{
    unsigned visits = 0;
    return holds_float(type, 0, &visits);
}

static bool is_unsafe_callback(Dwarf_Die *type)
{
    Dwarf_Die function, result;
    return dwarf_tag(type) == DW_TAG_pointer_type && type_of(type, &function) &&
           dwarf_tag(&function) == DW_TAG_subroutine_type && type_of(&function, &result) &&
           (is_narrow(&result) || is_float(&result));
}

static void check_parameter(Dwarf_Die *parameter, unsigned number, const char *function,
                            unsigned line, struct report *report)
{
    Dwarf_Die type;
    if (!type_of(parameter, &type))
        return;

    const char *name = dwarf_diename(parameter);
    const char *subject = format("argument %s of entry function %s",
                                 name ? quoted(name) : format("%u", number), quoted(function));
    if (is_narrow(&type)) {
        report_error(report, line, "narrow-argument",
                     format("%s is narrow: %d bits, and a caller can set the other %d "
                            "(CVE-2024-0151)",
                            subject, 8 * dwarf_bytesize(&type), 32 - 8 * dwarf_bytesize(&type)),
                     "take a uint32_t, and check its range");
    } else if (is_float(&type)) {
        report_error(report, line, "float-argument", format("%s is floating-point", subject),
                     "pass its bits in a uint32_t, or pass a checked pointer to it");
    } else if (is_unsafe_callback(&type)) {
        report_warning(report, line, "callback-result",
                       format("%s is a callback with a narrow or floating-point result", subject),
                       "have it return a uint32_t, and check its range");
    }
}

static const char *linkage_name(Dwarf_Die *function)
{
    Dwarf_Attribute attribute;
    const char *name =
        dwarf_formstring(dwarf_attr_integrate(function, DW_AT_linkage_name, &attribute));
    return name ? name : dwarf_diename(function);
}

/* libdw's dwarf_decl_file() asserts on some damaged files, so this takes the same steps by hand. */
static const char *source_file(Dwarf_Die *function)
{
    Dwarf_Attribute attribute;
    Dwarf_Word index;
    Dwarf_Die unit;
    Dwarf_Files *files;
    size_t count;
    if (dwarf_formudata(dwarf_attr_integrate(function, DW_AT_decl_file, &attribute), &index) != 0 ||
        !dwarf_cu_die(attribute.cu, &unit, NULL, NULL, NULL, NULL, NULL, NULL) ||
        dwarf_getsrcfiles(&unit, &files, &count) != 0)
        return NULL;
    return dwarf_filesrc(files, index, NULL, NULL);
}

/* -g1 names each function and leaves out its arguments, so that it looks like `void f()`. */
static bool describes_arguments(Dwarf_Die *function)
{
    Dwarf_Die unit, child;
    if (dwarf_hasattr_integrate(function, DW_AT_prototyped) ||
        !dwarf_diecu(function, &unit, NULL, NULL))
        return true;

    for (int end = dwarf_child(&unit, &child); !end; end = dwarf_siblingof(&child, &child)) {
        if (dwarf_tag(&child) == DW_TAG_base_type)
            return true;
    }
    return false;
}

static void check_function(struct search *search, Dwarf_Die *function)
{
    /* A declaration in another file may be stale; a static function may share the name. */
    const char *name = linkage_name(function);
    const struct symbol *entry = name ? image_entry(search->image, name) : NULL;
    if (!entry || dwarf_hasattr(function, DW_AT_declaration) ||
        !dwarf_hasattr_integrate(function, DW_AT_external) ||
        search->seen[entry - search->image->symbols])
        return;

    /* An optimiser's copy of the function may have lost arguments; its origin has them all. */
    Dwarf_Attribute attribute;
    Dwarf_Die origin, child, result;
    if (dwarf_formref_die(dwarf_attr(function, DW_AT_abstract_origin, &attribute), &origin))
        function = &origin;
    if (!describes_arguments(function))
        return;
    search->seen[entry - search->image->symbols] = true;

    Dwarf_Word line = 0;
    const char *file = source_file(function);
    if (file)
        dwarf_formudata(dwarf_attr_integrate(function, DW_AT_decl_line, &attribute), &line);
    search->report->file = file ? printable(file) : search->image->path;

    unsigned number = 0;
    for (int end = dwarf_child(function, &child); !end; end = dwarf_siblingof(&child, &child)) {
        if (dwarf_tag(&child) == DW_TAG_formal_parameter)
            check_parameter(&child, ++number, entry->name, (unsigned)line, search->report);
    }
    if (type_of(function, &result) && is_float(&result)) {
        report_warning(search->report, (unsigned)line, "float-result",
                       format("entry function %s returns a floating-point value", quoted(name)),
                       "return its bits in a uint32_t");
    }
}

static void search_scope(struct search *search, Dwarf_Die *scope, unsigned depth)
{
    Dwarf_Die child;
    for (int end = dwarf_child(scope, &child); !end; end = dwarf_siblingof(&child, &child)) {
        if (dwarf_tag(&child) == DW_TAG_subprogram)
            check_function(search, &child);
        else if (dwarf_tag(&child) == DW_TAG_namespace && depth < NESTING_LIMIT)
            search_scope(search, &child, depth + 1);
    }
}

/* An entry written in assembly has no types, and no compiler that could misplace its trust. */
static void excuse_assembly(struct search *search, Dwarf_Die *unit)
{
    const struct image *image = search->image;
    for (size_t i = 0; i < image->entry_count; i++) {
        const char *name = image->entries[i].name;
        const struct symbol *body = image_entry_body(image, name);
        if (dwarf_haspc(unit, body->address) == 1)
            search->seen[image_symbol(image, name) - image->symbols] = true;
    }
}

void audit_signatures(const struct image *secure, struct report *report)
{
    struct search search = {secure, NEW(bool, secure->symbol_count), report};
    Elf *elf = image_open(secure);
    Dwarf *dwarf = dwarf_begin_elf(elf, DWARF_C_READ, NULL);

    size_t header_size;
    for (Dwarf_Off offset = 0, next;
         dwarf && dwarf_nextcu(dwarf, offset, &next, &header_size, NULL, NULL, NULL) == 0;
         offset = next) {
        Dwarf_Die unit;
        if (!dwarf_offdie(dwarf, offset + header_size, &unit))
            continue;
        if (dwarf_srclang(&unit) == DW_LANG_Mips_Assembler) /* which every assembler claims */
            excuse_assembly(&search, &unit);
        else
            search_scope(&search, &unit, 0);
    }
    dwarf_end(dwarf);
    elf_end(elf);

    struct text unchecked = {0};
    for (size_t i = 0; i < secure->symbol_count; i++) {
        const char *name = secure->symbols[i].name;
        if (!search.seen[i] && image_entry(secure, name) &&
            !image_symbol(secure, format(ASSEMBLY_PREFIX "%s", name)))
            text_add_item(&unchecked, quoted(name));
    }
    report->file = secure->path;
    if (unchecked.length) {
        report_warning(report, 0, "no-debug-info",
                       format("without debug information, the arguments of %s were not checked",
                              unchecked.bytes),
                       "compile the secure sources with -g");
    }
}
