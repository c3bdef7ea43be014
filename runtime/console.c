/* The console. It belongs to the image that boots, and the non-secure image prints through that. */
#include "kernel/config.h"
#include "runtime/fault.h"
#include "secure/link.h"

#if !MOTTE_OWN_STARTUP

/* A project with its own start-up code may define these two. */
__attribute__((weak)) void motte_console_write(const char *text, size_t size)
{
    (void)text, (void)size;
}

__attribute__((weak)) void motte_board_halt(int status)
{
    (void)status;
    for (;;) {
    }
}

#elif MOTTE_TWO_IMAGES && !MOTTE_SECURE_IMAGE

void motte_console_write(const char *text, size_t size)
{
    (void)motte_secure_print(text, size);
}

#else

void motte_console_write(const char *text, size_t size)
{
    while (size-- > 0)
        motte_board_put(*text++);
}

#endif
