/*
 * A signed application. It runs, so the secure side has verified it. Then it plays an intruder that
 * tries to outlive a restart: it changes its own image, which on QEMU's boards lies in RAM, and
 * crashes. The secure side verifies the image again, and refuses it.
 */
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "task.h"

static const char motto[] = "as signed";

static void application(void *unused)
{
    (void)unused;
    printf("application: running, %s\n", motto);
    printf("application: changing one byte of the image, and crashing\n");
    *(volatile char *)motto ^= 1;
    __builtin_trap();
}

int main(void)
{
    xTaskCreate(application, "application", 512, NULL, 1, NULL);
    vTaskStartScheduler();
    return 1;
}
