/* The little that the tool's test firmware needs: semihosting, and the partition table's loop. */
#ifndef MOTTE_TESTS_BARE_H
#define MOTTE_TESTS_BARE_H

#include <stdint.h>

#include "secure/partition.h"

#define REGISTER(address) (*(volatile uint32_t *)(uintptr_t)(address))

enum { EXIT_FAULT = 250, EXIT_READ_BACK = 251 };

static inline void semihost(uint32_t operation, const void *argument)
{
    register uint32_t r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static inline void print(const char *text)
{
    semihost(0x04, text);
}

static inline void leave(uint32_t status)
{
    const uint32_t block[] = {0x20026, status};
    semihost(0x20, block);
}

static inline void apply_partition(void)
{
    for (uint32_t i = 0; i < motte_partition_write_count; i++) {
        const struct motte_partition_write *write = &motte_partition_writes[i];
        REGISTER(write->address) = write->value;
        __asm__ volatile("dsb\n\tisb" : : : "memory");
        if (write->check_mask && ((REGISTER(write->address) ^ write->value) & write->check_mask))
            leave(EXIT_READ_BACK);
    }
}

#endif
