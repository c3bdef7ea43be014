/* The board and the harness's platform, on the host. The case's name is in TEST_CASE. */
#include <stdio.h>
#include <stdlib.h>

#include "arch/system.h"
#include "runtime/fault.h"

#include "harness.h"

uint32_t SystemCoreClock = 20000000;

const char *__asan_default_options(void);

/* A case ends wherever it is, with its tasks alive. */
const char *__asan_default_options(void)
{
    return "detect_leaks=0:allocator_may_return_null=1:detect_stack_use_after_return=0";
}

void motte_console_write(const char *text, size_t size)
{
    fwrite(text, 1, size, stdout);
    fflush(stdout);
}

void test_print(const char *text)
{
    motte_console_write(text, strlen(text));
}

void test_exit(int status)
{
    arch_disable_interrupts();
    exit(status);
}

void motte_board_halt(int status)
{
    test_exit(status);
}

const char *test_argument(char buffer[TEST_COMMAND_LINE])
{
    const char *name = getenv("TEST_CASE");

    (void)buffer;
    return name != NULL ? name : "";
}
