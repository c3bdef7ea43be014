/*
 * All of the tool's memory comes from one arena. A run is short and its input is bounded, so
 * nothing is freed singly, no error path has anything to undo, and allocation never returns NULL:
 * running out of memory ends the program.
 */
#ifndef MOTTE_TOOL_ARENA_H
#define MOTTE_TOOL_ARENA_H

#include <stddef.h>

#define COUNT_OF(array)   (sizeof(array) / sizeof((array)[0]))
#define NEW(type, count)  ((type *)arena_alloc(count, sizeof(type)))
#define PRINTF_LIKE(f, a) __attribute__((format(printf, f, a)))

/* Zeroed storage for `count` items. */
void *arena_alloc(size_t count, size_t size) __attribute__((returns_nonnull));
char *arena_copy(const char *text, size_t length);
void arena_release_all(void);

_Noreturn void out_of_memory(void);

#endif
