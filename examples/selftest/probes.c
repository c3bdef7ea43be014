/*
 * Reaching for the secure world from the non-secure one. Each probe is an unprivileged task, so its
 * fault stops only that task. It passes on a SecureFault alone: any other fault, such as the MPU's,
 * would say nothing about the partition.
 */
#include <motte/fault.h>
#include <motte_partition.h>
#include <stdio.h>
#include <string.h>

#include "FreeRTOS.h"
#include "task.h"

#include "selftest.h"

#define STACK_WORDS 128

/* The first secure peripheral address on every chip that Motte supports. */
#define SECURE_PERIPHERALS 0x50000000u

static const char *volatile last_cause;

enum motte_fault_action motte_fault_hook(const struct motte_fault *fault)
{
    last_cause = motte_fault_cause(fault);
    return MOTTE_FAULT_STOP_TASK;
}

static void read_word(void *address)
{
    (void)*(const volatile uint32_t *)address;
    vTaskSuspend(NULL);
}

static void write_word(void *address)
{
    *(volatile uint32_t *)address = 0;
    vTaskSuspend(NULL);
}

static void jump(void *address)
{
    ((void (*)(void))((uintptr_t)address | 1))();
    vTaskSuspend(NULL);
}

/* Returns the cause of the task's fault, or "" if it had none. */
static const char *attempt(TaskFunction_t action, uint32_t address)
{
    static StackType_t stack[STACK_WORDS] __attribute__((aligned(32)));
    const TaskParameters_t parameters = {.pvTaskCode = action,
                                         .pcName = "probe",
                                         .usStackDepth = STACK_WORDS,
                                         .pvParameters = (void *)address,
                                         .uxPriority = 2,
                                         .puxStackBuffer = stack};
    TaskHandle_t task;

    last_cause = "";
    if (xTaskCreateRestricted(&parameters, &task) != pdPASS)
        return "no task";

    /* Its report takes a while on a serial line. */
    for (int tick = 0; tick < 1000 && eTaskGetState(task) != eSuspended; tick++)
        vTaskDelay(1);
    vTaskDelete(task);
    return last_cause;
}

static void refused(TaskFunction_t action, uint32_t address, const char *what)
{
    verdict(strstr(attempt(action, address), "SecureFault") != NULL, what);
}

/* The last word may belong to the C library's heap, so it is put back. */
static bool own_ram_works(uint32_t address)
{
    volatile uint32_t *word = (volatile uint32_t *)address;
    uint32_t old = *word;

    *word = ~old;

    bool works = *word == ~old;

    *word = old;
    return works;
}

void probe_partition(void)
{
    const uint32_t secret_address = secure_secret_address();
    const uint32_t last_secure_word = MOTTE_SECURE_RAM_BASE + MOTTE_SECURE_RAM_SIZE - 4;

    verdict(own_ram_works(MOTTE_NONSECURE_RAM_BASE + MOTTE_NONSECURE_RAM_SIZE - 4),
            "the last word of non-secure RAM can be used");
    verdict(*attempt(read_word, MOTTE_NONSECURE_CODE_BASE) == '\0', "a task can read its own code");

    printf("Each of the next probes should cause a fault report.\n");
    refused(read_word, secret_address, "secure RAM cannot be read");
    refused(write_word, secret_address, "secure RAM cannot be written");
    refused(read_word, OTHER_ALIAS(MOTTE_SECURE_RAM_BASE), "nor its first word by the other alias");
    refused(read_word, OTHER_ALIAS(last_secure_word), "nor its last word by the other alias");
    refused(read_word, MOTTE_SECURE_CODE_BASE, "secure code cannot be read");
    refused(read_word, OTHER_ALIAS(MOTTE_SECURE_CODE_BASE + 4), "nor by the other alias");
    refused(read_word, SECURE_PERIPHERALS, "a secure peripheral cannot be read");
    refused(jump, MOTTE_SECURE_CODE_BASE + 0x400, "secure code cannot be called directly");
    refused(jump, MOTTE_VENEERS_BASE + 4, "a gateway cannot be entered past its SG");
}
