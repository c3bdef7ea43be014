/* Passing and failing. */
#include <string.h>

#include "harness.h"

void test_print_number(uintptr_t number)
{
    char digits[24];
    char *first = digits + sizeof digits - 1;

    *first = '\0';
    do
        *--first = (char)('0' + number % 10);
    while ((number /= 10) != 0);
    test_print(first);
}

void test_pass(void)
{
    test_print("PASS\n");
    test_exit(0);
}

static void print_place(const char *file, int line, const char *what)
{
    test_print("FAIL ");
    test_print(file);
    test_print(":");
    test_print_number((uintptr_t)line);
    test_print(": ");
    test_print(what);
}

void test_fail(const char *file, int line, const char *what)
{
    print_place(file, line, what);
    test_print("\n");
    test_exit(1);
}

void test_check_equal(uintptr_t actual, uintptr_t expected, const char *file, int line,
                      const char *what)
{
    if (actual == expected)
        return;
    print_place(file, line, what);
    test_print(" is ");
    test_print_number(actual);
    test_print(", not ");
    test_print_number(expected);
    test_print("\n");
    test_exit(1);
}

bool test_is(const char *name)
{
    char buffer[TEST_COMMAND_LINE];

    return strcmp(test_argument(buffer), name) == 0;
}
