/* picolibc's hooks: a console, its one lock, thread-local storage for main(), and exit. */
#include <picolibc.h>
#include <picotls.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/lock.h>
#include <unistd.h>

#include "libc/lock.h"
#include "libc/state.h"
#include "runtime/fault.h"

#define HOOK __attribute__((weak, used))

extern char motte_tls_block[];

/* Before any other constructor, which may set errno. */
static void set_up_tls(void)
{
    _init_tls(motte_tls_block);
    _set_tls(motte_tls_block);
}
__attribute__((section(".preinit_array"), used)) static void (*const first)(void) = set_up_tls;

static void *second_block;

bool motte_library_split(void)
{
    second_block = sbrk((ptrdiff_t)((_tls_size() + 7) & ~7u));
    if ((intptr_t)second_block == -1)
        return false;
    _init_tls(second_block);
    return true;
}

void motte_library_use(bool second)
{
    _set_tls(second ? second_block : motte_tls_block);
}

static int put(char character, FILE *file)
{
    (void)file;
    motte_console_write(&character, 1);
    return (unsigned char)character;
}

static int get(FILE *file)
{
    (void)file;
    return _FDEV_EOF;
}

/* NOLINTNEXTLINE(misc-non-copyable-objects): in picolibc the application defines the streams */
static FILE console = FDEV_SETUP_STREAM(put, get, NULL, _FDEV_SETUP_RW);

HOOK FILE *const stdin = &console;
HOOK FILE *const stdout = &console;
HOOK FILE *const stderr = &console;

/* The library guards its heap, and all else that it shares, with this one. */
struct __lock {
    char unused;
} __lock___libc_recursive_mutex;

void __retarget_lock_acquire_recursive(_LOCK_T lock)
{
    (void)lock;
    __malloc_lock(NULL);
}

void __retarget_lock_release_recursive(_LOCK_T lock)
{
    (void)lock;
    __malloc_unlock(NULL);
}

HOOK pid_t getpid(void)
{
    return 1;
}

/* abort() ends here, with the status that a shell would give. */
int kill(pid_t process, int signal);
HOOK int kill(pid_t process, int signal)
{
    (void)process;
    motte_board_halt(128 + signal);
}

HOOK void _exit(int status)
{
    motte_board_halt(status);
}
