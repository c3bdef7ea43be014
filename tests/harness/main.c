/* Runs the case that the command line names, or lists them all. */
#include <string.h>

#include "FreeRTOS.h"
#include "task.h"

#include "harness.h"

#define STACK_WORDS 1024

static struct test_case *first, **last = &first;

void test_register(struct test_case *entry)
{
    *last = entry;
    last = &entry->next;
}

static void run_in_task(void *entry)
{
    ((const struct test_case *)entry)->run();
    test_pass();
}

static void list_cases(void)
{
    for (const struct test_case *entry = first; entry != NULL; entry = entry->next) {
        test_print("CASE\t");
        test_print(entry->name);
        test_print("\t");
        test_print_number((uintptr_t)entry->status);
        test_print("\t");
        test_print(entry->output);
        test_print("\n");
    }
    test_exit(0);
}

int main(void)
{
    char buffer[TEST_COMMAND_LINE];
    const char *name = test_argument(buffer);
    struct test_case *entry = first;

    while (entry != NULL && strcmp(name, entry->name) != 0)
        entry = entry->next;
    if (entry == NULL) {
        list_cases();
    } else if (entry->in_main) {
        run_in_task(entry);
    } else {
        CHECK(xTaskCreate(run_in_task, "test", STACK_WORDS, entry,
                          TEST_PRIORITY | portPRIVILEGE_BIT, NULL) == pdPASS);
        vTaskStartScheduler();
    }
    test_fail(__FILE__, __LINE__, "the scheduler returned");
}
