/*
 * Firmware tests. An image holds many cases and runs the one named on QEMU's command line, so each
 * starts from reset without a build of its own. run_cases.py asks the image for its list.
 */
#ifndef MOTTE_TESTS_HARNESS_H
#define MOTTE_TESTS_HARNESS_H

#include <stdbool.h>
#include <stdint.h>

struct test_case {
    const char *name;
    void (*run)(void);
    bool in_main;
    int status;         /* that the run must end with */
    const char *output; /* a Python regular expression that its output must contain, or "" */
    struct test_case *next;
};

#define TEST_PRIORITY 2  /* of the privileged task, named "test", that runs a case */
#define TEST_FAULT    70 /* the status after a fault report */

#define DEFINE_CASE(name, in_main, status, output)                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        static struct test_case entry = {#name, name, in_main, status, output, 0};                 \
        test_register(&entry);                                                                     \
    }                                                                                              \
    static void name(void)

/* A case passes by returning, or by calling test_pass. Those IN_MAIN run before the scheduler. */
#define CASE(name)                          DEFINE_CASE(name, false, 0, "")
#define CASE_IN_MAIN(name)                  DEFINE_CASE(name, true, 0, "")
#define CASE_PRINTING(name, output)         DEFINE_CASE(name, false, 0, output)
#define FAULTING_CASE(name, output)         DEFINE_CASE(name, false, TEST_FAULT, output)
#define FAULTING_CASE_IN_MAIN(name, output) DEFINE_CASE(name, true, TEST_FAULT, output)

void test_register(struct test_case *entry);

/* ---- These touch no data, so they work in both worlds, in handlers and unprivileged ---- */

#define CHECK(condition) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, #condition))
#define CHECK_EQUAL(actual, expected)                                                              \
    test_check_equal((uintptr_t)(actual), (uintptr_t)(expected), __FILE__, __LINE__, #actual)

__attribute__((noreturn)) void test_pass(void);
__attribute__((noreturn)) void test_fail(const char *file, int line, const char *what);
void test_check_equal(uintptr_t actual, uintptr_t expected, const char *file, int line,
                      const char *what);

/* Whether this is the case being run, for secure code that has to set up for it. */
bool test_is(const char *name);

void test_print(const char *text);
void test_print_number(uintptr_t number);

/* ---- The platform's: semihosting.c on QEMU ---- */

__attribute__((noreturn)) void test_exit(int status);

/* The last word of the command line. It may be kept in `buffer`. */
#define TEST_COMMAND_LINE 256
const char *test_argument(char buffer[TEST_COMMAND_LINE]);

#endif
