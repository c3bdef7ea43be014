/* A linked firmware image, or an object file: the parts of an Arm ELF file that the audit needs. */
#ifndef MOTTE_TOOL_IMAGE_H
#define MOTTE_TOOL_IMAGE_H

#include <libelf.h>

#include "base/report.h"

#define IMAGE_SIZE_LIMIT  ((size_t)64 * 1024 * 1024)
#define SYMBOL_NAME_LIMIT 1024
#define ENTRY_PREFIX      "__acle_se_" /* names the body of an entry function */

/* One that takes up memory on the target. */
struct section {
    const char *name;
    struct range range;
    uint32_t load_address;
    const unsigned char *bytes; /* NULL if the file has no contents for it */
    bool writable, executable;
};

/* A global one that is defined here. */
struct symbol {
    const char *name;
    uint32_t address; /* without the Thumb bit */
    bool function, absolute;
};

struct image {
    const char *path;
    struct text file;
    bool linked, has_symbols, hard_float;
    struct section *sections;
    struct symbol *symbols; /* sorted by name */
    struct symbol *entries; /* the veneers of its entry functions, sorted by address */
    size_t section_count, symbol_count, entry_count;
};

/* Both return NULL after reporting why. image_read() takes only a linked image. */
const struct image *image_parse(struct text file, struct report *report);
const struct image *image_read(const char *path, struct report *report);

/* The caller ends it with elf_end(). */
Elf *image_open(const struct image *image);

/* These return NULL if there is none. */
const struct symbol *image_symbol(const struct image *image, const char *name);
const struct symbol *image_entry_body(const struct image *image, const char *name);
const struct symbol *image_entry(const struct image *image, const char *name);
const struct symbol *image_entry_at(const struct image *image, uint32_t address);

#endif
