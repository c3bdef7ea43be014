/* The C library under several tasks. Its output is caught here, and each character is a chance for
 * another task to run. */
#include <errno.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "FreeRTOS.h"
#include "task.h"

#include "harness.h"

#define WORKERS 4

static char output[4096];
static size_t written;
static volatile uint32_t finished;

int _write(int file, const char *data, size_t size);
int _write(int file, const char *data, size_t size)
{
    (void)file;
    for (size_t i = 0; i < size && written + 1 < sizeof output; i++) {
        output[written++] = data[i];
        output[written] = '\0';
        taskYIELD();
    }
    return (int)size;
}

#if __has_include(<picolibc.h>)
static int put(char character, FILE *file)
{
    (void)file;
    return _write(1, &character, 1);
}

static FILE caught = FDEV_SETUP_STREAM(put, NULL, NULL, _FDEV_SETUP_WRITE);
FILE *const stdout = &caught, *const stderr = &caught;
#endif

static TaskHandle_t spawn(TaskFunction_t work, uintptr_t number)
{
    TaskHandle_t task;

    CHECK(xTaskCreate(work, "worker", 1024, (void *)number, TEST_PRIORITY - 1, &task) == pdPASS);
    return task;
}

static void finish(void)
{
    __atomic_fetch_add(&finished, 1, __ATOMIC_RELAXED);
    vTaskDelete(NULL);
}

/* Returns once the idle task has had time to free them. */
static void run_workers(TaskFunction_t work)
{
    finished = written = 0;
    for (uintptr_t i = 0; i < WORKERS; i++)
        (void)spawn(work, i);
    for (int i = 0; i < 2000 && finished < WORKERS; i++)
        vTaskDelay(1);
    CHECK_EQUAL(finished, WORKERS);
    vTaskDelay(1);
}

static void print_lines(void *number)
{
    int letter = 'a' + (int)(uintptr_t)number;
    const char line[] = {(char)letter, (char)letter, (char)letter, '\n', '\0'};

    for (int i = 0; i < 5; i++) {
        printf("%c%c%c\n", letter, letter, letter);
        fputs(line, stdout);
        fwrite(line, 1, 4, stdout);
        fprintf(stderr, "%c%c%c\n", letter, letter, letter);
    }
    finish();
}

static void check_lines(void)
{
    uint32_t changes = 0;

    CHECK_EQUAL(written, WORKERS * 5 * 4 * 4);
    for (const char *line = output; line < output + written; line += 4) {
        CHECK(line[0] == line[1] && line[0] == line[2] && line[3] == '\n');
        changes += line > output && line[0] != line[-4];
    }
    CHECK(changes >= WORKERS - 1);
}

CASE(streams_keep_each_call_whole)
{
    run_workers(print_lines);
    check_lines();
}

static void print_forever(void *unused)
{
    (void)unused;
    for (;;)
        fprintf(stderr, "%d is a long line, for a task to be deleted in\n", 1);
}

CASE(streams_survive_a_task_deleted_in_mid_call)
{
    TaskHandle_t printer = spawn(print_forever, 0);

    while (written == 0 || output[written - 1] == '\n') {
        written = 0;
        vTaskDelay(1);
    }
    vTaskDelete(printer);
    run_workers(print_lines);
    check_lines();
}

static void churn(void *number)
{
    uint8_t *blocks[8] = {0}, mark = (uint8_t)(uintptr_t)number;

    for (size_t i = 0; i < 4000; i++) {
        uint8_t **block = &blocks[i * 5 % 8];

        CHECK(*block == NULL || ((*block)[0] == mark && (*block)[7] == mark));
        if (i % 3 == 0) {
            free(*block);
            *block = NULL;
        }
        *block = realloc(*block, 8 + i * 37 % 300); /* takes the lock twice over */
        CHECK(*block != NULL);
        memset(*block, mark, 8);
    }
    for (size_t i = 0; i < 8; i++)
        free(blocks[i]);
    finish();
}

CASE(o7_malloc_is_locked_and_the_lock_nests)
{
    size_t before = mallinfo().uordblks;

    run_workers(churn);
    CHECK(xTaskGetTickCount() > 40);
    CHECK_EQUAL(mallinfo().uordblks, before);
    CHECK_EQUAL(xTaskGetSchedulerState(), taskSCHEDULER_RUNNING);
}

static void keep_errno(void *number)
{
    static void *volatile block; /* or Clang leaves the call out */
    bool out_of_range = (uintptr_t)number % 2 == 0;

    CHECK_EQUAL(errno, 0);
    if (out_of_range)
        (void)strtol("99999999999", NULL, 10);
    else
        CHECK((block = malloc(INT32_MAX / 2)) == NULL);
    for (int i = 0; i < 5; i++) {
        vTaskDelay(1);
        CHECK_EQUAL(errno, out_of_range ? ERANGE : ENOMEM);
    }
    finish();
}

CASE(o7_errno_is_per_task)
{
    errno = EDOM;
    run_workers(keep_errno);
    CHECK_EQUAL(errno, EDOM);
}

/* Each of these makes newlib allocate something for the task. */
static void use_the_library(void *unused)
{
    char text[32];

    (void)unused;
    printf("%d %f\n", 1, 2.5);
    snprintf(text, sizeof text, "%.20g", 1.2345e100);
    CHECK(strtod(text, NULL) == 1.2345e100);
    printf("no newline");
    finish();
}

static void use_the_library_and_wait(void *unused)
{
    (void)unused;
    printf("%f", 1e-50);
    vTaskSuspend(NULL);
}

CASE(o7_deleted_tasks_leak_nothing)
{
    run_workers(use_the_library); /* the first use also sets up what all tasks share */
    size_t library = mallinfo().uordblks, kernel = xPortGetFreeHeapSize();

    for (int round = 0; round < 5; round++) {
        TaskHandle_t waiter = spawn(use_the_library_and_wait, 0);

        run_workers(use_the_library);
        CHECK(strstr(output, "no newline") != NULL);
        vTaskDelete(waiter);
    }
    CHECK_EQUAL(mallinfo().uordblks, library);
    CHECK_EQUAL(xPortGetFreeHeapSize(), kernel);
}
