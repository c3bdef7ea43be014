/* The self-test's non-secure half. The secure half has run before it, from motte_secure_main. */
#include <stdio.h>
#include <stdlib.h>

#include "FreeRTOS.h"
#include "task.h"

#include "selftest.h"

static void run(void *unused)
{
    (void)unused;
    probe_partition();
    test_switches();

    uint32_t all_failures = secure_finish(failures);

    if (all_failures == 0)
        printf("selftest: PASS\n");
    else
        printf("selftest: FAIL, in %lu of the checks\n", (unsigned long)all_failures);
    exit(all_failures != 0);
}

int main(void)
{
    if (xTaskCreate(run, "selftest", 1024, NULL, 3 | portPRIVILEGE_BIT, NULL) == pdPASS)
        vTaskStartScheduler();
    printf("selftest: FAIL, the scheduler did not start\n");
    return 1;
}
