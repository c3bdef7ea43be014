/*
 * The debugger's subject: a task in each kind of wait, and one that then calls checkpoint(). With
 * the MPU, that one and the receiver are unprivileged. The tests find lines by their comments.
 */
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "event_groups.h"
#include "semphr.h"
#include "stream_buffer.h"
#include "task.h"

#include "entries.h"

#define STACK_WORDS 512
#define PRIVILEGED  portPRIVILEGE_BIT
#define NVIC_ISER   (*(volatile uint32_t *)0xE000E100)
#define NVIC_ISPR   (*(volatile uint32_t *)0xE000E200)

enum ending { EXIT, READ_SECRET, CRASH_IN_SECURE_CODE };

/* The tests patch this in the image, which saves them a build for each ending. */
__attribute__((used)) const uint32_t ending[2] = {0xE7D1E7D1, EXIT};

static SemaphoreHandle_t mutex;
static volatile float level = 1;

__attribute__((noinline, used)) void checkpoint(void)
{
    __asm__ volatile("nop");
}

void IRQ30_Handler(void)
{
    for (volatile int i = 0; i < 100; i++) {
    }
}

static void receiver(void *queue)
{
    for (uint32_t item;;)
        xQueueReceive(queue, &item, portMAX_DELAY); /* the receiver's wait */
}

static void sender(void *queue)
{
    for (uint32_t item = 0;;)
        xQueueSend(queue, &item, portMAX_DELAY);
}

static void holder(void *unused)
{
    (void)unused;
    xSemaphoreTake(mutex, 0);
    for (;;) {
        level = level * 2;
        vTaskDelay(100000); /* the holder's wait */
    }
}

static void locker(void *unused)
{
    (void)unused;
    vTaskDelay(2);
    NVIC_ISER = NVIC_ISPR = 1u << 30;
    for (;;)
        xSemaphoreTake(mutex, portMAX_DELAY);
}

static void watcher(void *group)
{
    for (;;)
        xEventGroupWaitBits(group, 1, pdTRUE, pdTRUE, portMAX_DELAY);
}

static void reader(void *stream)
{
    for (char byte;;)
        xStreamBufferReceive(stream, &byte, 1, portMAX_DELAY);
}

static void notified(void *unused)
{
    (void)unused;
    for (;;)
        ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
}

static void caller(void *unused)
{
    (void)unused;
    for (;;)
        entry_wait(); /* the caller's wait */
}

static void spinner(void *unused)
{
    (void)unused;
    for (;;)
        entry_spin(); /* the spinner's call */
}

static void finisher(void *unused)
{
    uint32_t how = *(const volatile uint32_t *)&ending[1];

    (void)unused;
    vTaskDelay(20);
    if (how == READ_SECRET)
        (void)*(const volatile uint32_t *)entry_secret(); /* the non-secure fault */
    if (how == CRASH_IN_SECURE_CODE)
        entry_crash();
    exit(42);
}

static void stopper(void *unused)
{
    (void)unused;
    vTaskDelay(10);
    for (;;) {
        checkpoint();
        vTaskDelay(100000);
    }
}

static void start(TaskFunction_t entry, const char *name, void *argument, UBaseType_t priority)
{
    static StackType_t stacks[11][STACK_WORDS] __attribute__((aligned(32)));
    static size_t used;
#if configENABLE_MPU
    const TaskParameters_t task = {entry,    name,           STACK_WORDS, argument,
                                   priority, stacks[used++], {{0}}};
    BaseType_t created = xTaskCreateRestricted(&task, NULL);
#else
    BaseType_t created = xTaskCreate(entry, name, STACK_WORDS, argument, priority, NULL);
    (void)stacks, (void)used;
#endif
    if (created != pdPASS)
        exit(1);
}

int main(void)
{
    QueueHandle_t inbox = xQueueCreate(2, sizeof(uint32_t));

    vQueueAddToRegistry(inbox, "inbox");
    mutex = xSemaphoreCreateMutex();
    start(receiver, "receiver", inbox, 2);
    start(sender, "sender", xQueueCreate(6, sizeof(uint32_t)), 2 | PRIVILEGED);
    start(holder, "holder", NULL, 2 | PRIVILEGED);
    start(locker, "locker", NULL, 2 | PRIVILEGED);
    start(watcher, "watcher", xEventGroupCreate(), 2 | PRIVILEGED);
    start(reader, "reader", xStreamBufferCreate(16, 6), 2 | PRIVILEGED);
    start(notified, "notified", NULL, 2 | PRIVILEGED);
    start(caller, "caller", NULL, 2 | PRIVILEGED);
    start(spinner, "spinner", NULL, 1 | PRIVILEGED);
    start(stopper, "stopper", NULL, 3);
    start(finisher, "finisher", NULL, 3 | PRIVILEGED);
    puts("started");
    vTaskStartScheduler();
    return 1;
}
