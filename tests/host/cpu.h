/*
 * Stands in for motte/internal/cpu.h. The public headers find that file beside themselves whatever
 * the include path says, so this one is included first, by the command line, and takes its guard.
 */
#ifndef MOTTE_INTERNAL_CPU_H
#define MOTTE_INTERNAL_CPU_H

#include <stdbool.h>
#include <stdint.h>

uint32_t motte_cpu_mask(uint32_t ceiling);
void motte_cpu_unmask_lazily(uint32_t previous);
void motte_cpu_unmask(uint32_t previous);
uint32_t motte_cpu_exception(void);
bool motte_cpu_thread_is_privileged(void);
uint32_t motte_cpu_load_exclusive(uint32_t *word);
bool motte_cpu_store_exclusive(uint32_t *word, uint32_t value);

#endif
