/*
 * Locked stdio. Debian's newlib is built without retargetable locks, so the link redirects the
 * output functions here, with --wrap. cmake/MotteLibc.cmake has the same list.
 */
#include <stdarg.h>
#include <stdio.h>

#include "libc/lock.h"

#define LOCKED(type, name, parameters, arguments)                                                  \
    type __real_##name parameters, __wrap_##name parameters;                                       \
    type __wrap_##name parameters                                                                  \
    {                                                                                              \
        bool locked = motte_stdio_lock();                                                          \
        type result = __real_##name arguments;                                                     \
                                                                                                   \
        if (locked)                                                                                \
            motte_stdio_unlock();                                                                  \
        return result;                                                                             \
    }

/* clang-format off */
LOCKED(int, vfprintf, (FILE *file, const char *format, va_list values), (file, format, values))
LOCKED(int, vfiprintf, (FILE *file, const char *format, va_list values), (file, format, values))
LOCKED(int, vprintf, (const char *format, va_list values), (format, values))
LOCKED(int, puts, (const char *text), (text))
LOCKED(int, fputs, (const char *text, FILE *file), (text, file))
LOCKED(int, putchar, (int character), (character))
LOCKED(int, putc, (int character, FILE *file), (character, file))
LOCKED(int, fputc, (int character, FILE *file), (character, file))
LOCKED(size_t, fwrite, (const void *data, size_t size, size_t count, FILE *file), (data, size, count, file))
LOCKED(int, fflush, (FILE *file), (file))

#define VARIADIC(name, parameters, engine, file)                                                   \
    int __wrap_##name parameters;                                                                  \
    int __wrap_##name parameters                                                                   \
    {                                                                                              \
        va_list values;                                                                            \
                                                                                                   \
        va_start(values, format);                                                                  \
        int result = __wrap_##engine(file, format, values);                                        \
        va_end(values);                                                                            \
        return result;                                                                             \
    }

VARIADIC(printf, (const char *format, ...), vfprintf, stdout)
VARIADIC(fprintf, (FILE *file, const char *format, ...), vfprintf, file)
VARIADIC(iprintf, (const char *format, ...), vfiprintf, stdout)
VARIADIC(fiprintf, (FILE *file, const char *format, ...), vfiprintf, file)
/* clang-format on */
