/* A non-secure task reads secure memory. The read is stopped and explained, and the run fails. */
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "task.h"

#include "secret.h"

static void snoop(void *unused)
{
    const volatile uint32_t *secret = secret_address();

    (void)unused;
    printf("Reading the secret at %p from the non-secure world...\n", (const void *)secret);
    printf("It is %#lx.\n", (unsigned long)*secret);
    exit(0);
}

int main(void)
{
    xTaskCreate(snoop, "snoop", 512, NULL, 1, NULL);
    vTaskStartScheduler();
    return 1;
}
