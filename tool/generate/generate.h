/*
 * The files that `motte generate` writes. They depend on the partition alone, not on a date or a
 * path. The only text of the user's in them is region names, which are identifiers.
 */
#ifndef MOTTE_TOOL_GENERATE_H
#define MOTTE_TOOL_GENERATE_H

#include "motte/crypto.h"
#include "partition/partition.h"

void generate_table(const struct partition *partition, struct text *out);
void generate_header(const struct partition *partition, struct text *out);
void generate_nxp_source(const struct partition *partition, struct text *out);
void generate_nxp_header(const struct partition *partition, struct text *out);

void generate_secure_script(const struct partition *partition, struct text *out);
void generate_nonsecure_script(const struct partition *partition, struct text *out);
void generate_single_script(const struct partition *partition, struct text *out);

void generate_boot_key(const uint8_t key[MOTTE_P256_SIZE], struct text *out);
bool chip_has_rom_preset(const struct chip *chip);
void generate_rom_preset(const struct partition *partition, struct text *out);

#endif
