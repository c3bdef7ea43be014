/*
 * A partition as the register writes that apply it, in order. They start from the chip's reset
 * state: SAU and MPU regions that the partition does not use, and MPC words that stay all secure,
 * are not written.
 */
#ifndef MOTTE_TOOL_TABLE_H
#define MOTTE_TOOL_TABLE_H

#include "partition/partition.h"

#define ALL_BITS 0xFFFFFFFFu

struct write {
    const char *name;
    uint32_t address;
    uint32_t value;
    uint32_t check_mask; /* bits that must read back; 0 if the register is not read */
    uint32_t keep_mask;  /* bits that are not the partition's business; zero in `value` */
    bool selector;       /* it only picks the register that the next write goes to */
    struct write *next;
};

struct table {
    struct write *first, *last;
};

struct table table_build(const struct partition *partition);

/* Whether this write gives its register the value that it ends with. */
bool write_is_final(const struct write *write);

/* The rest is for the files that fill a table. */
struct write *table_add(struct table *table, const char *name, uint32_t address, uint32_t value,
                        uint32_t check_mask);
void table_select(struct table *table, const char *name, uint32_t address, uint32_t index);

void add_sau(struct table *table, const struct partition *partition);
/* The MPUs, interrupt targets and system control registers. */
void add_core(struct table *table, const struct partition *partition);

void add_ahbsc_sequence(struct table *table, const struct partition *partition);
void add_sie_sequence(struct table *table, const struct partition *partition);

#endif
