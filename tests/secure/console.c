/* printf and exit, from either world. */
#include <stdio.h>
#include <stdlib.h>

#include "support.h"

CASE_PRINTING(printf_works_in_both_worlds, "^<non-secure 1 2\\.5>\\n<secure 2 2 2 2\\.5>\\nPASS")
{
    printf("<non-secure %d %.1f>\n", 1, 2.5);
    secure_print(2, 1);
}

CASE_PRINTING(printf_works_in_motte_secure_main, "^before the non-secure world: 42\\n") {}

static void print_securely(void)
{
    secure_print(7, 1);
}

DEFINE_CASE(printf_works_in_main_and_in_handlers, true, 0,
            "^main\\n(<secure 7 7 7 2\\.5>\\n){2}PASS")
{
    printf("main\n");
    print_securely();
    in_interrupt(print_securely);
}

static uint32_t started, finished;

static void print_lines(void)
{
    secure_print(__atomic_add_fetch(&started, 1, __ATOMIC_SEQ_CST), 20);
    __atomic_add_fetch(&finished, 1, __ATOMIC_SEQ_CST);
}

/* The tasks' lines must be whole, and must have come in turns. */
CASE_PRINTING(c9_secure_lines_stay_whole, "^(?=.*secure (\\d).*secure (?!\\1)\\d.*secure \\1)"
                                          "(<secure (\\d) \\3 \\3 2\\.5>\\n){60}PASS")
{
    ARM_SYST_RVR /= 16;
    for (uint32_t i = 0; i < 3; i++)
        (void)spawn("prints", print_lines, BELOW);
    while (__atomic_load_n(&finished, __ATOMIC_SEQ_CST) < 3)
        vTaskDelay(10);
}

DEFINE_CASE(exit_from_a_task_flushes_and_gives_its_status, false, 3, "^unfinished line$")
{
    printf("unfinished line");
    exit(3);
}

DEFINE_CASE(exit_from_an_entry_flushes_and_gives_its_status, false, 4, "^unfinished secure line$")
{
    secure_exit(4);
}

DEFINE_CASE(abort_ends_the_run_as_a_shell_would, false, 134, "")
{
    abort();
}
