/* Any partition that is accepted, even one with errors, must survive all that is done with one. */
#include <string.h>

#include "fuzz.h"
#include "generate/generate.h"
#include "map/map.h"
#include "read/source.h"

static bool fuzz(struct text bytes, struct report *report)
{
    const char *text = source_decode(&bytes, report);
    const struct partition *partition = text ? partition_parse(text, report) : NULL;
    if (!partition)
        return false;

    struct text table = {0}, rest = {0};
    partition_check(partition, report);
    generate_table(partition, &table);
    generate_header(partition, &rest);
    generate_secure_script(partition, &rest);
    if (bytes.length % 16 == 0) /* the page takes ten times as long as all the rest */
        map_print_html(partition, report, &rest);

    struct text printed = {0}, table_again = {0};
    partition_print(partition, &printed);
    const struct partition *again = partition_parse(printed.bytes, report);
    require(again, "a printed partition can be read", report);
    generate_table(again, &table_again);
    require(strcmp(table.bytes, table_again.bytes) == 0, "printing changes no register", report);
    return true;
}
