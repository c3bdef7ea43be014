/* The application: one task, which calls the secure world. */
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "task.h"

#include "counter.h"

static void greet(void *unused)
{
    (void)unused;
    for (int i = 0; i < 3; i++) {
        printf("Hello from Motte: %lu\n", (unsigned long)counter_next());
        vTaskDelay(pdMS_TO_TICKS(100));
    }
    exit(0); /* ends a run in QEMU; a product's tasks loop for ever */
}

int main(void)
{
    if (xTaskCreate(greet, "greet", 512, NULL, 1, NULL) == pdPASS)
        vTaskStartScheduler();
    return 1;
}
