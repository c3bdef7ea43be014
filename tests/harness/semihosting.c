/* The harness's platform on QEMU. Semihosting needs no stack, privilege or working console. */
#include <string.h>

#include "harness.h"

enum {
    SYS_WRITE0 = 0x04,
    SYS_GET_CMDLINE = 0x15,
    SYS_EXIT = 0x18,
    SYS_EXIT_EXTENDED = 0x20,
    APPLICATION_EXIT = 0x20026
};

static uint32_t call(uint32_t number, const void *block)
{
    register uint32_t result __asm__("r0") = number;
    register const void *argument __asm__("r1") = block;

    __asm__ volatile("bkpt 0xab" : "+r"(result) : "r"(argument) : "memory");
    return result;
}

void test_print(const char *text)
{
    (void)call(SYS_WRITE0, text);
}

void test_exit(int status)
{
    const uint32_t block[2] = {APPLICATION_EXIT, (uint32_t)status};

    /* QEMU cannot read the block if the start of its page is outside an unprivileged task's regions.
     * The plain call needs no block, but tells only success from failure. */
    (void)call(SYS_EXIT_EXTENDED, block);
    for (;;)
        (void)call(SYS_EXIT, (const void *)(status == 0 ? APPLICATION_EXIT : 0));
}

const char *test_argument(char buffer[TEST_COMMAND_LINE])
{
    uint32_t block[2] = {(uintptr_t)buffer, TEST_COMMAND_LINE};

    buffer[0] = '\0';
    (void)call(SYS_GET_CMDLINE, block);

    const char *space = strrchr(buffer, ' ');
    return space != NULL ? space + 1 : buffer;
}
