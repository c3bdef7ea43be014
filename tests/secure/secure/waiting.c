/* Entry functions that wait, and a secure interrupt. In this layout the secure SysTick is free. */
#include "entries.h"

typedef void __attribute__((cmse_nonsecure_call)) callback_t(void);

static struct motte_secure_event event;
static struct motte_secure_lock lock;
static uint32_t signals_while_masked;

ENTRY uint32_t secure_wait(uint32_t ticks)
{
    return motte_secure_event_wait(&event, ticks);
}

ENTRY uint32_t secure_wait_masked(uint32_t ticks)
{
    WRITE_SPECIAL(primask, 1);
    uint32_t result = motte_secure_event_wait(&event, ticks);
    WRITE_SPECIAL(primask, 0);
    return result;
}

ENTRY void secure_signal(void)
{
    motte_secure_event_signal(&event);
}

ENTRY uint32_t secure_with_lock(uint32_t ticks, action_t *callback)
{
    enum motte_wait_result result = motte_secure_lock_take(&lock, ticks);

    if (result == MOTTE_WAIT_OK || result == MOTTE_WAIT_OWNER_DIED) {
        if (callback != NULL)
            ((callback_t *)((uintptr_t)callback & ~1u))();
        motte_secure_lock_give(&lock);
    }
    return result;
}

ENTRY uint32_t secure_count(void)
{
    static volatile uint32_t counter;

    CHECK_EQUAL(motte_secure_lock_take(&lock, MOTTE_WAIT_FOREVER), MOTTE_WAIT_OK);
    uint32_t value = counter + 1;

    for (volatile uint32_t i = 0; i < 100 + value % 300; i++) {
    }
    counter = value;
    motte_secure_lock_give(&lock);
    return value;
}

ENTRY void secure_signal_later(uint32_t cycles, uint32_t priority)
{
    ARM_SHPR(EXCEPTION_SYSTICK) = (uint8_t)priority;
    ARM_SYST_RVR = cycles;
    ARM_SYST_CVR = 0;
    ARM_SYST_CSR = SYST_CSR_ENABLE | SYST_CSR_TICKINT | SYST_CSR_CLKSOURCE;
}

ENTRY uint32_t secure_signals_while_masked(void)
{
    return signals_while_masked;
}

void SysTick_Handler(void);
void SysTick_Handler(void)
{
    ARM_SYST_CSR = SYST_CSR_CLKSOURCE;
    ARM_ICSR = ICSR_PENDSTCLR;
    signals_while_masked += READ_SPECIAL(basepri_ns) != 0;
    motte_secure_event_signal(&event);
}
