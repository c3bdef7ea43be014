/* Reports the hook. Under a secure kernel, also shows that tasks run during and after a refusal. */
#include <stdio.h>
#include <stdlib.h>

#include <motte/board.h>
#include <motte/secure.h>
#include <motte/secure_boot.h>

#include "FreeRTOS.h"
#include "task.h"

static volatile bool refused;

void motte_image_refused_hook(const char *cause)
{
    printf("hook: %s\n", cause);
    refused = true;
}

#if MOTTE_LAYOUT_SECURE_KERNEL

static volatile uint32_t beats, missed;

static void beat(void *unused)
{
    (void)unused;
    for (TickType_t last = xTaskGetTickCount();; last++, beats++) {
        missed += xTaskGetTickCount() != last;
        vTaskDelay(1);
    }
}

static void finish(void *unused)
{
    (void)unused;
    while (!refused)
        vTaskDelay(1);

    uint32_t before = beats;

    vTaskDelay(20);
    printf("beats: %lu before, %lu after, %lu missed; supervisor's spare stack: %lu\n", before,
           beats - before, missed,
           (unsigned long)uxTaskGetStackHighWaterMark(xTaskGetHandle("motte")) * 4);
    exit(3);
}

enum motte_recovery motte_recovery_hook(const struct motte_fault *fault)
{
    static int failures;

    (void)fault;
    if (++failures == 2)
        exit(4);
    return MOTTE_RECOVERY_RESTART;
}

void motte_secure_main(void)
{
    xTaskCreate(beat, "beat", 256, NULL, MOTTE_PROTECTED_PRIORITY(0), NULL);
    xTaskCreate(finish, "finish", 512, NULL, 1, NULL);
}

#endif
