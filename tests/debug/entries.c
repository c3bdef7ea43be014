/* The secure side of the debugger's subject. The tests find lines by their comments. */
#include <motte/secure.h>

#include "FreeRTOS.h"
#include "task.h"

#include "entries.h"

#define ENTRY __attribute__((cmse_nonsecure_entry, noinline))

static uint32_t secret = 7;
static struct motte_secure_event never;
static volatile uint32_t turns;
static volatile float level = 1;

ENTRY void entry_wait(void)
{
    (void)motte_secure_event_wait(&never, MOTTE_WAIT_FOREVER);
    turns++;
}

ENTRY void entry_spin(void)
{
    while (level > 0)
        level = level * 1.0f + 0.0f;
}

static inline __attribute__((always_inline)) void trap(void)
{
    __asm__ volatile("udf #1"); /* the secure fault */
}

ENTRY void entry_crash(void)
{
    turns++;
    trap(); /* the call of trap */
}

ENTRY const uint32_t *entry_secret(void)
{
    return &secret;
}

#if MOTTE_LAYOUT_SECURE_KERNEL
static void guard(void *unused)
{
    (void)unused;
    for (;;)
        vTaskDelay(3);
}

void motte_secure_main(void)
{
    xTaskCreate(guard, "guard", 256, NULL, MOTTE_PROTECTED_PRIORITY(0), NULL);
}
#endif
