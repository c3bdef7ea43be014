/* newlib's state, and its system calls, which are weak: a console, a heap in the rest of the RAM,
 * and exit. */
#include <errno.h>
#include <string.h>
#include <sys/reent.h>
#include <sys/stat.h>
#include <unistd.h>

#include "libc/state.h"
#include "runtime/fault.h"

#define SYSTEM_CALL __attribute__((weak, used))

#pragma GCC diagnostic ignored "-Wmissing-prototypes" /* newlib declares them only to itself */

extern char motte_libc_heap_start[], motte_libc_heap_end[];

static struct _reent *states[2];

bool motte_library_split(void)
{
    static struct _reent second;

    _REENT_INIT_PTR(&second);
    states[0] = _impure_ptr;
    states[1] = &second;
    return true;
}

void motte_library_use(bool second)
{
    _impure_ptr = states[second];
}

static int fail(int error)
{
    errno = error;
    return -1;
}

SYSTEM_CALL void *_sbrk(ptrdiff_t change)
{
    static char *top = motte_libc_heap_start;
    char *old = top;

    if (change > motte_libc_heap_end - top || change < motte_libc_heap_start - top)
        return (void *)(intptr_t)fail(ENOMEM);
    top += change;
    return old;
}

SYSTEM_CALL int _write(int file, const void *data, size_t size)
{
    if (file != STDOUT_FILENO && file != STDERR_FILENO)
        return fail(EBADF);
    motte_console_write(data, size);
    return (int)size;
}

SYSTEM_CALL int _read(int file, void *data, size_t size)
{
    (void)data, (void)size;
    return file == STDIN_FILENO ? 0 : fail(EBADF);
}

SYSTEM_CALL int _isatty(int file)
{
    return file >= STDIN_FILENO && file <= STDERR_FILENO;
}

/* A character device, which makes stdout line-buffered. */
SYSTEM_CALL int _fstat(int file, struct stat *status)
{
    *status = (struct stat){.st_mode = S_IFCHR, .st_blksize = 128};
    return _isatty(file) ? 0 : fail(EBADF);
}

SYSTEM_CALL int _close(int file)
{
    return _isatty(file) ? 0 : fail(EBADF);
}

SYSTEM_CALL _off_t _lseek(int file, _off_t offset, int whence)
{
    (void)file, (void)offset, (void)whence;
    return fail(ESPIPE);
}

SYSTEM_CALL int _getpid(void)
{
    return 1;
}

/* abort() ends here, with the status that a shell would give. */
SYSTEM_CALL int _kill(int process, int signal)
{
    (void)process;
    motte_board_halt(128 + signal);
}

SYSTEM_CALL void _exit(int status)
{
    motte_board_halt(status);
}

SYSTEM_CALL void _init(void) {}
SYSTEM_CALL void _fini(void) {}

__attribute__((weak)) void *__dso_handle;
