#ifndef ENTRIES_H
#define ENTRIES_H

#include <stdint.h>

void entry_wait(void);
void entry_spin(void);
void entry_crash(void);
const uint32_t *entry_secret(void);

#endif
