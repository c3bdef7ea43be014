/* Audits the input as both images of a pair, which takes it through the ELF and DWARF readers. */
#include "audit/audit.h"
#include "fuzz.h"

static const char partition_text[] = "version: 1\n"
                                     "chip: mps2-an505\n"
                                     "memory:\n"
                                     "  secure_code: {start: 0x10000000, size: 1020K}\n"
                                     "  veneers: {start: 0x100FF000, size: 4K}\n"
                                     "  nonsecure_code: {start: 0x00200000, size: 2M}\n";

static bool fuzz(struct text bytes, struct report *report)
{
    const struct image *image = image_parse(bytes, report);
    if (!image)
        return false;

    const struct partition *partition = partition_parse(partition_text, report);
    require(partition, "the partition is good", report);
    audit_images(partition, image, image, report);
    audit_signatures(image, report);
    return true;
}
