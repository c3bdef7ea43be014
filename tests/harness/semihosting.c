/* The harness's platform on QEMU. Semihosting needs no stack, privilege or working console. */
#include <string.h>

#include "harness.h"

enum {
    SYS_OPEN = 0x01,
    SYS_CLOSE = 0x02,
    SYS_WRITE0 = 0x04,
    SYS_READ = 0x06,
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

static const char *last_word(char buffer[TEST_COMMAND_LINE])
{
    uint32_t block[2] = {(uintptr_t)buffer, TEST_COMMAND_LINE};

    buffer[0] = '\0';
    (void)call(SYS_GET_CMDLINE, block);

    const char *space = strrchr(buffer, ' ');
    return space != NULL ? space + 1 : buffer;
}

#ifdef TEST_BATCH /* see batch.py */
static void await_reset(void)
{
    char buffer[TEST_COMMAND_LINE];

    if (last_word(buffer)[0] != '@')
        return;
    for (;;)
        __asm__ volatile("cpsid i");
}

const char *test_argument(char buffer[TEST_COMMAND_LINE])
{
    const char *word = last_word(buffer);

    if (word[0] != '@')
        return word;

    uint32_t file = call(SYS_OPEN, (const uint32_t[]){(uintptr_t)word + 1, 0, strlen(word + 1)});
    uint32_t unread =
        call(SYS_READ, (const uint32_t[]){file, (uintptr_t)buffer, TEST_COMMAND_LINE - 1});

    (void)call(SYS_CLOSE, &file);
    buffer[TEST_COMMAND_LINE - 1 - unread] = '\0';
    return buffer;
}
#else
static void await_reset(void) {}

const char *test_argument(char buffer[TEST_COMMAND_LINE])
{
    return last_word(buffer);
}
#endif

void test_exit(int status)
{
    const uint32_t block[2] = {APPLICATION_EXIT, (uint32_t)status};

    if (status == 0)
        await_reset();

    /* QEMU cannot read the block if the start of its page is outside an unprivileged task's
     * regions. The plain call needs no block, but tells only success from failure. */
    (void)call(SYS_EXIT_EXTENDED, block);
    for (;;)
        (void)call(SYS_EXIT, (const void *)(status == 0 ? APPLICATION_EXIT : 0));
}
