/* Reads, writes and extends the veneer address file. */
#include "audit/veneers.h"

#include <ctype.h>
#include <string.h>

#include "base/words.h"
#include "read/field.h"
#include "read/source.h"

#define VENEERS_FORMAT_VERSION 1
#define VENEERS_SIZE_LIMIT     ((size_t)1024 * 1024)

static const struct veneer *find(const struct veneers *veneers, const char *name)
{
    for (size_t i = 0; i < veneers->count; i++) {
        if (strcmp(veneers->list[i].name, name) == 0)
            return &veneers->list[i];
    }
    return NULL;
}

static bool is_symbol(const char *name)
{
    size_t length = strlen(name);
    for (size_t i = 0; i < length; i++) {
        if (!isalnum((unsigned char)name[i]) && !strchr("_.$", name[i]))
            return false;
    }
    return length > 0 && length < SYMBOL_NAME_LIMIT;
}

static bool add(struct veneers *veneers, struct veneer veneer, struct report *report)
{
    const struct veneer *last = veneers->count ? &veneers->list[veneers->count - 1] : NULL;
    const char *complaint = NULL;
    if (!is_symbol(veneer.name))
        complaint = "is not an ASCII symbol name";
    else if (find(veneers, veneer.name))
        complaint = "is listed twice";
    else if (veneers->count == VENEER_LIMIT)
        complaint = format("is past the limit of %d entries", VENEER_LIMIT);
    else if (veneer.address % VENEER_SIZE != 0)
        complaint = format("is not at a multiple of %d", VENEER_SIZE);
    else if (last && veneer.address != (uint64_t)last->address + VENEER_SIZE)
        complaint =
            format("should be at 0x%08X, right after %s", last->address + VENEER_SIZE, last->name);

    if (complaint) {
        return report_error(report, veneer.line, "veneers",
                            format("entry %s %s", quoted(veneer.name), complaint),
                            "keep one line for each 8-byte slot, in order, and delete none");
    }
    veneers->list[veneers->count++] = veneer;
    return true;
}

struct veneers *veneers_parse(const char *text, struct report *report)
{
    unsigned errors = report_errors(report);
    const struct node *documents = read_yaml(text, 1, report);
    if (!documents)
        return NULL;

    const struct node *root = documents->first;
    if (node_count(documents) != 1 ||
        field_number(report, node_find(root, "version"), 0) != VENEERS_FORMAT_VERSION) {
        report_error(report, 1, "version", "this is not a veneer address file of version 1",
                     "restore it from version control, or delete it to start afresh");
        return NULL;
    }

    field_map(report, root, WORDS("version", "entries"));
    const struct node *entries = field_required(report, root, "entries");
    if (entries && entries->text[0])
        field_map(report, entries, NULL); /* says that it is no map */

    struct veneers *veneers = NEW(struct veneers, 1);
    veneers->path = report->file;
    for (const struct node *node = node_first(entries); node; node = node->next) {
        uint64_t address;
        if (!parse_number(node->key, &address) || address > UINT32_MAX) {
            report_error(report, node->line, "number",
                         format("%s is not an address", quoted(node->key)),
                         "write each entry as `0x100FF000: name`");
            break;
        }
        if (!add(veneers, (struct veneer){node->text, (uint32_t)address, node->line}, report))
            break;
    }
    return report_errors(report) == errors ? veneers : NULL;
}

struct veneers *veneers_read(const char *path, struct report *report)
{
    const char *text = source_read_text(path, VENEERS_SIZE_LIMIT, report);
    return text ? veneers_parse(text, report) : NULL;
}

void veneers_print(const struct veneers *veneers, struct text *out)
{
    text_printf(
        out,
        "# Where each secure entry function is called. The build adds to this file. Keep it\n"
        "# under version control, so that old non-secure images run on new secure ones.\n"
        "version: %d\nentries:\n",
        VENEERS_FORMAT_VERSION);
    for (size_t i = 0; i < veneers->count; i++)
        text_printf(out, "  0x%08X: %s\n", veneers->list[i].address, veneers->list[i].name);
}

void veneers_check(const struct veneers *veneers, const struct image *image, struct report *report)
{
    report->file = veneers->path;
    for (size_t i = 0; i < veneers->count; i++) {
        const struct veneer *veneer = &veneers->list[i];
        const struct symbol *entry = image_entry(image, veneer->name);
        const struct symbol *there = image_entry_at(image, veneer->address);
        const char *fix = "link the secure image with this file, as `motte veneers` arranges";

        if (entry && entry->address != veneer->address) {
            report_error(report, veneer->line, "veneer-moved",
                         format("the veneer of %s moved from 0x%08X to 0x%08X", veneer->name,
                                veneer->address, entry->address),
                         fix);
        } else if (!entry && there) {
            report_error(report, veneer->line, "veneer-moved",
                         format("%s took 0x%08X, which old images call as %s", quoted(there->name),
                                veneer->address, veneer->name),
                         fix);
        }
    }
}

void veneers_extend(struct veneers *veneers, const struct image *image, struct report *report)
{
    for (size_t i = 0; i < image->entry_count; i++) {
        const struct symbol *entry = &image->entries[i];
        if (!find(veneers, entry->name) &&
            !add(veneers, (struct veneer){entry->name, entry->address, 0}, report))
            return;
    }
}
