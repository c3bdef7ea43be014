/*
 * The LPC55S69's two pages of boot settings: the factory's (CMPA), and the one that is updated in
 * the field (CFPA). Offsets and meanings are those of NXP's SVD file.
 */
#ifndef MOTTE_TOOL_PAGES_H
#define MOTTE_TOOL_PAGES_H

#include "base/report.h"

#define PAGE_SIZE     512
#define SETTING_LIMIT 40

struct page {
    const char *path;
    uint32_t words[PAGE_SIZE / 4];
};

struct settings {
    struct {
        const char *name, *value;
    } list[SETTING_LIMIT];
    size_t count;
};

/* Returns NULL after reporting why. */
const struct page *page_read(const char *path, struct report *report);

/* In both, `cfpa` may be NULL. */
void pages_explain(const struct page *cmpa, const struct page *cfpa, struct settings *settings);
void pages_check(const struct page *cmpa, const struct page *cfpa, struct report *report);

#endif
