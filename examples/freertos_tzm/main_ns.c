/*
 * The freertos_tzm example of AN13094, section 4.1.3: two tasks take turns to toggle the secure
 * world's LEDs, each once a second. This file is ordinary FreeRTOS code.
 */
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "task.h"

#include "nsc_functions.h"

/* Under QEMU the demo ends by itself. On a board it blinks for ever. */
#ifndef DEMO_ROUNDS
#define DEMO_ROUNDS 0
#endif

#define PERIOD pdMS_TO_TICKS(1000)

static uint32_t ulNonSecureCounter;

static void prvCallback(void)
{
    ulNonSecureCounter++;
}

static void prvSecureCallingTask(void *pvParameters)
{
    TickType_t xLastWake = xTaskGetTickCount();
    uint32_t ulSecureCounter = 0;

    (void)pvParameters;
    portALLOCATE_SECURE_CONTEXT(configMINIMAL_SECURE_STACK_SIZE);

    do {
        uint32_t ulLastSecure = ulSecureCounter, ulLastNonSecure = ulNonSecureCounter;

        ulSecureCounter = NSCFunction(prvCallback);
        configASSERT(ulSecureCounter == ulLastSecure + 1);
        configASSERT(ulNonSecureCounter == ulLastNonSecure + 1);
        vToggleGreenLED();
        vTaskDelayUntil(&xLastWake, PERIOD);
    } while (ulSecureCounter != DEMO_ROUNDS);

    printf("Done: the secure counter is %lu and the non-secure one %lu.\n",
           (unsigned long)ulSecureCounter, (unsigned long)ulNonSecureCounter);
    exit(0);
}

/* It asks for no secure stack, so it is lent one for each call. */
static void prvLEDTogglingTask(void *pvParameters)
{
    TickType_t xLastWake = xTaskGetTickCount();

    (void)pvParameters;
    vTaskDelayUntil(&xLastWake, PERIOD / 2);
    for (;;) {
        vToggleBlueLED();
        vTaskDelayUntil(&xLastWake, PERIOD);
    }
}

int main(void)
{
    SystemCoreClock = getSystemCoreClock();
    printf("freertos_tzm: the secure world says that the core runs at %lu Hz.\n",
           (unsigned long)SystemCoreClock);

    xTaskCreate(prvSecureCallingTask, "SecureCalling", 512, NULL, 1 | portPRIVILEGE_BIT, NULL);
    xTaskCreate(prvLEDTogglingTask, "LEDToggling", 256, NULL, 1 | portPRIVILEGE_BIT, NULL);
    vTaskStartScheduler();
    return 1;
}
