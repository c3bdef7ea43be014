/* Whatever is imported from a .mex or a C file can be hardened, and then has no hole. */
#include "import/import.h"
#include "fuzz.h"
#include "read/source.h"

static bool fuzz(struct text bytes, struct report *report)
{
    const char *text = source_decode(&bytes, report);
    struct partition *partition = text ? import_partition(text, report) : NULL;
    if (!partition)
        return false;

    struct text printed = {0};
    import_harden(partition);
    partition_print(partition, &printed);
    partition = partition_parse(printed.bytes, report);
    if (!partition)
        return false; /* NXP's MPU can state more memory types than it has room for */

    partition_check(partition, report);
    require(report->count[SEVERITY_HOLE] == 0, "hardening leaves no hole", report);
    return true;
}
