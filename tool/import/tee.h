/*
 * The settings of NXP's TEE tool, found in a .mex project or in the comments of its generated C.
 * Their layout differs between XML and YAML and from release to release. The accessors here go by
 * the structure found, so that the importer reads every form with the same code.
 */
#ifndef MOTTE_TOOL_TEE_H
#define MOTTE_TOOL_TEE_H

#include "read/node.h"

#define TEE_SIZE_LIMIT ((size_t)8 * 1024 * 1024)

struct tee {
    const struct node *processor;
    const struct node *data_version;
    const struct node *settings;
};

/* One thing and its setting, such as the peripheral ADC0 and `s_priv`. */
struct assignment {
    const struct node *id;
    const struct node *value;
    struct assignment *next;
};

bool tee_find(const char *text, struct tee *tee, struct report *report);

/* A section as a map: NXP's YAML writes most as lists of one-key maps. NULL gives NULL. */
const struct node *tee_map(const struct node *section);

/* A list of the section's records. They are under `list_key`, or straight in the section, and may
 * each be wrapped in `item_key`. */
const struct node *tee_records(const struct node *section, const char *list_key,
                               const char *item_key);

/* From XML's <item_key id= value_key=>, or from YAML's `value: {id: ...}`. */
const struct assignment *tee_assignments(const struct node *section, const char *item_key,
                                         const char *value_key, struct report *report);

#endif
