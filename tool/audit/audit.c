/* Holds the images against the partition, and against each other. */
#include "audit/audit.h"

#include "partition/access.h"

#define SG_HALFWORD 0xE97Fu /* the instruction is this twice */

struct audit {
    const struct partition *partition;
    const struct range *segments;
    size_t segment_count;
    struct report *report;
};

/* Returns what is wrong with a piece of a section lying at `address`, or NULL. */
static const char *misplacement(const struct audit *audit, const struct section *section,
                                uint32_t address, bool secure)
{
    enum world world = access_attribution(audit->partition, address).result;
    const struct region *region = partition_region_at(audit->partition, address);
    if (!chip_place(audit->partition->chip, address).memory)
        return "where there is no memory";

    if (world == WORLD_CALLABLE && secure && (section->writable || !section->bytes))
        return "in callable memory, where data could come to look like an SG instruction";
    if (world != WORLD_NONSECURE && !secure)
        return format("in %s memory", world_names[world]);

    /* Secure code may keep data in a non-secure region that was set aside by name. */
    bool shared = region && region->role == ROLE_OTHER && !section->executable;
    if (world == WORLD_NONSECURE && secure && !shared)
        return "in nonsecure memory";

    struct choice rule;
    if (access_rule(audit->partition, address, &rule) &&
        level_is_secure(rule.value) != (world != WORLD_NONSECURE) &&
        audit->partition->options[OPTION_CHECKING].value)
        return format("in storage whose bus rule is %s", level_names[rule.value]);
    if (region && level_is_secure(region->level) != (world != WORLD_NONSECURE))
        return format("in the storage of %s", region->name);
    return NULL;
}

static bool check_range(const struct audit *audit, const struct section *section,
                        struct range range, bool secure, const char *verb)
{
    for (size_t i = 0; i < audit->segment_count; i++) {
        if (!range_overlaps(audit->segments[i], range))
            continue;

        uint32_t first = audit->segments[i].first;
        uint32_t address = first > range.first ? first : range.first;
        const char *complaint = misplacement(audit, section, address, secure);
        if (complaint) {
            return report_error(audit->report, 0, "wrong-world",
                                format("section %s of the %s image %s at 0x%08X, %s",
                                       quoted(section->name), secure ? "secure" : "nonsecure", verb,
                                       address, complaint),
                                format("link it with the %s.ld generated from this partition",
                                       secure ? "secure" : "nonsecure"));
        }
    }
    return true;
}

static void check_sections(const struct audit *audit, const struct image *image, bool secure)
{
    audit->report->file = image->path;
    for (size_t i = 0; i < image->section_count && audit->report->kept < REPORT_LIMIT; i++) {
        const struct section *section = &image->sections[i];
        if (check_range(audit, section, section->range, secure, "lies") &&
            section->load_address != section->range.first) {
            check_range(audit, section, range_at(section->load_address, range_size(section->range)),
                        secure, "is loaded");
        }
    }
}

static uint32_t halfword(const unsigned char *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8;
}

/* The halfword that the image puts at an address, as loaded or as run. Zero if there is none. */
static uint32_t halfword_at(const struct image *image, uint32_t address)
{
    for (size_t i = 0; i < image->section_count; i++) {
        const struct section *section = &image->sections[i];
        const uint32_t offsets[] = {address - section->range.first,
                                    address - section->load_address};
        for (size_t j = 0; section->bytes && j < COUNT_OF(offsets); j++) {
            if ((uint64_t)offsets[j] + 2 <= range_size(section->range))
                return halfword(section->bytes + offsets[j]);
        }
    }
    return 0;
}

/* Any SG bit pattern in callable memory is a door, whether or not it was meant as an instruction.
 * Its second half may lie in the next section. */
static void find_stray_gateways(const struct audit *audit, const struct image *image,
                                const struct section *section, uint32_t base)
{
    for (uint64_t offset = base % 2; offset + 2 <= range_size(section->range); offset += 2) {
        uint32_t address = base + (uint32_t)offset;
        if (halfword(section->bytes + offset) != SG_HALFWORD || image_entry_at(image, address) ||
            access_attribution(audit->partition, address).result != WORLD_CALLABLE ||
            halfword_at(image, address + 2) != SG_HALFWORD)
            continue;

        report_error(audit->report, 0, "stray-sg",
                     format("section %s has an SG bit pattern at 0x%08X, in callable memory, that "
                            "is no entry function's veneer",
                            quoted(section->name), address),
                     "keep everything but .gnu.sgstubs out of the veneers region");
        return;
    }
}

static void check_gateways(const struct audit *audit, const struct image *image)
{
    for (size_t i = 0; i < image->section_count; i++) {
        const struct section *section = &image->sections[i];
        if (section->bytes)
            find_stray_gateways(audit, image, section, section->range.first);
        if (section->bytes && section->load_address != section->range.first)
            find_stray_gateways(audit, image, section, section->load_address);
    }

    for (size_t i = 0; i < image->entry_count; i++) {
        const struct symbol *entry = &image->entries[i];
        if (access_attribution(audit->partition, entry->address).result != WORLD_CALLABLE) {
            report_error(audit->report, 0, "wrong-world",
                         format("the veneer of %s is at 0x%08X, which is not callable memory",
                                quoted(entry->name), entry->address),
                         "put .gnu.sgstubs in the partition's veneers region");
            return;
        }
    }
}

/* Could these four bytes, at `here`, be a use of `target`: its address, or a BL, B.W or MOVW? */
static bool refers_to(const unsigned char *bytes, uint32_t here, uint32_t target)
{
    uint32_t first = halfword(bytes), second = halfword(bytes + 2);
    if (((first | second << 16) & ~1u) == target)
        return true;

    if ((first & 0xFBF0) == 0xF240 && !(second & 0x8000)) {
        uint32_t low =
            (first & 15) << 12 | (first & 0x400) << 1 | (second & 0x7000) >> 4 | (second & 0xFF);
        return low == ((target | 1) & 0xFFFF);
    }

    uint32_t sign = first >> 10 & 1;
    uint32_t offset = sign * 0xFF000000u | (~(second >> 13 ^ sign) & 1) << 23 |
                      (~(second >> 11 ^ sign) & 1) << 22 | (first & 0x3FF) << 12 |
                      (second & 0x7FF) << 1;
    return (first & 0xF800) == 0xF000 && (second & 0x9000) == 0x9000 && here + 4 + offset == target;
}

static bool uses(const struct image *image, uint32_t target)
{
    for (size_t i = 0; i < image->section_count; i++) {
        const struct section *section = &image->sections[i];
        for (uint32_t at = 0; section->bytes && at + 4 <= range_size(section->range); at += 2) {
            if (refers_to(section->bytes + at, section->range.first + at, target))
                return true;
        }
    }
    return false;
}

/* The import library leaves all its symbols in the non-secure image, whether or not they are used.
 * So an entry that has gone since is an error only if the image refers to its address. */
static void check_import(const struct audit *audit, const struct image *secure,
                         const struct image *nonsecure, const struct symbol *import)
{
    const char *fix = "link the nonsecure image with this secure image's import library";
    const struct symbol *entry = image_entry(secure, import->name);
    if (entry && entry->address != import->address) {
        report_error(audit->report, 0, "mismatch",
                     format("the images do not match: this one calls %s at 0x%08X, but its veneer "
                            "has moved to 0x%08X",
                            quoted(import->name), import->address, entry->address),
                     fix);
    } else if (!entry && uses(nonsecure, import->address) &&
               access_attribution(audit->partition, import->address).result != WORLD_NONSECURE) {
        report_error(audit->report, 0, "mismatch",
                     format("the images do not match: this one calls %s at 0x%08X, and the secure "
                            "image has no such entry function",
                            quoted(import->name), import->address),
                     fix);
    }
}

static void check_pair(const struct audit *audit, const struct image *secure,
                       const struct image *nonsecure)
{
    if (secure->hard_float != nonsecure->hard_float) {
        report_error(
            audit->report, 0, "float-abi",
            format("this image uses the %s-float ABI, and the secure image the %s-float ABI",
                   nonsecure->hard_float ? "hard" : "soft", secure->hard_float ? "hard" : "soft"),
            "build both with the same -mfloat-abi");
    }

    for (size_t i = 0; i < nonsecure->symbol_count && audit->report->kept < REPORT_LIMIT; i++) {
        const struct symbol *symbol = &nonsecure->symbols[i];
        if (symbol->absolute && symbol->function)
            check_import(audit, secure, nonsecure, symbol);
    }
}

void audit_images(const struct partition *partition, const struct image *secure,
                  const struct image *nonsecure, struct report *report)
{
    struct audit audit = {.partition = partition, .report = report};
    audit.segment_count = access_segments(partition, &audit.segments);

    check_sections(&audit, secure, true);
    check_gateways(&audit, secure);
    if (nonsecure) {
        check_sections(&audit, nonsecure, false);
        check_pair(&audit, secure, nonsecure);
    }
}
