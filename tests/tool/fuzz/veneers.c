/* A veneer address file that is accepted reads back the same, and makes a sound import library. */
#include <string.h>

#include "audit/veneers.h"
#include "fuzz.h"
#include "read/source.h"

static bool fuzz(struct text bytes, struct report *report)
{
    const char *text = source_decode(&bytes, report);
    const struct veneers *veneers = text ? veneers_parse(text, report) : NULL;
    if (!veneers)
        return false;

    struct text printed = {0}, library = {0};
    veneers_print(veneers, &printed);
    veneers_print_import_library(veneers, &library);
    const struct veneers *again = veneers_parse(printed.bytes, report);
    const struct image *image = image_parse(library, report);
    require(again && image && again->count == veneers->count, "both can be read", report);

    for (size_t i = 0; i < veneers->count; i++) {
        const struct symbol *symbol = image_symbol(image, again->list[i].name);
        require(symbol && symbol->address == veneers->list[i].address, "each keeps its address",
                report);
    }
    return true;
}
