/*
 * The veneer address file: every entry function that a secure image has ever had, and where. It
 * only grows, so the address of an entry that is removed stays reserved, and is its own again if
 * it comes back. The linker learns of it through an import library made up for the purpose.
 */
#ifndef MOTTE_TOOL_VENEERS_H
#define MOTTE_TOOL_VENEERS_H

#include "audit/image.h"

#define VENEER_SIZE  8 /* sg, b.w */
#define VENEER_LIMIT 4096

struct veneer {
    const char *name;
    uint32_t address;
    unsigned line;
};

/* Without gaps, in address order. */
struct veneers {
    const char *path;
    size_t count;
    struct veneer list[VENEER_LIMIT];
};

/* Both return NULL after reporting why. */
struct veneers *veneers_parse(const char *text, struct report *report);
struct veneers *veneers_read(const char *path, struct report *report);

void veneers_print(const struct veneers *veneers, struct text *out);
void veneers_print_import_library(const struct veneers *veneers, struct text *out);

/* Reports each entry of the image that has moved, or has taken another's address. */
void veneers_check(const struct veneers *veneers, const struct image *image, struct report *report);
/* Adds the image's new entries. */
void veneers_extend(struct veneers *veneers, const struct image *image, struct report *report);

#endif
