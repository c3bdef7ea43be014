/* Calls the vendor's code, then tries to read it. The read is stopped, and the run fails. */
#include <stdio.h>
#include <stdlib.h>

#include <motte_partition.h>

#include "FreeRTOS.h"
#include "task.h"

#include "sensor.h"

static void thermostat(void *unused)
{
    const volatile uint32_t *code = (const volatile uint32_t *)MOTTE_SECURE_CODE_BASE;

    (void)unused;
    printf("The vendor's code makes a reading of 2000 %ld millidegrees.\n",
           (long)sensor_temperature(2000));
    printf("Reading that code at %p...\n", (const void *)code);
    printf("It starts with %#lx.\n", (unsigned long)*code);
    exit(0);
}

int main(void)
{
    xTaskCreate(thermostat, "thermostat", 512, NULL, 1, NULL);
    vTaskStartScheduler();
    return 1;
}
