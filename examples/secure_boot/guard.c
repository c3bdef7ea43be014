/* A protected task, which runs while images are verified and goes on after one is refused. */
#include <stdio.h>
#include <stdlib.h>

#include <motte/board.h>
#include <motte/secure.h>
#include <motte/secure_boot.h>

#include "FreeRTOS.h"
#include "task.h"

static volatile bool refused;

/* A product might start its recovery loader from here. */
void motte_image_refused_hook(const char *cause)
{
    (void)cause;
    refused = true;
}

static void guard(void *unused)
{
    (void)unused;
    for (int alone = 0; alone < 3;) {
        motte_led_set(MOTTE_LED_GREEN, !motte_led_is_lit(MOTTE_LED_GREEN));
        vTaskDelay(pdMS_TO_TICKS(100));
        if (refused)
            printf("guard: still running without the application (%d)\n", ++alone);
    }
    exit(0);
}

void motte_secure_main(void)
{
    xTaskCreate(guard, "guard", 512, NULL, MOTTE_PROTECTED_PRIORITY(0), NULL);
}
