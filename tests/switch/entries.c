/* The secure side of the register tests. */
#include <motte/secure.h>

#include "harness.h"
#include "switch.h"
#include "timer.h"

#define ENTRY __attribute__((cmse_nonsecure_entry))

void motte_secure_main(void)
{
    timer_prepare_securely();
}

static void go_on_to_callback(void *trip)
{
    call_back(((struct trip *)trip)->callback, trip);
}

static void yield(void *trip)
{
    call_back(((struct trip *)trip)->yield, NULL);
}

static void block(void *unused)
{
    static struct motte_secure_event never;

    (void)unused;
    CHECK_EQUAL(motte_secure_event_wait(&never, 1), MOTTE_WAIT_TIMEOUT);
}

ENTRY void secure_trip(struct trip *trip)
{
    static void (*const actions[])(void *) = {[SPIN] = NULL, [YIELD] = yield, [BLOCK] = block};
    struct hold what = {actions[trip->deed], trip, trip->turns, trip->last, trip->fpu & 1};
    uint32_t their_limit = SPECIAL(psplim_ns), their_stack = SPECIAL(psp_ns);
    uint32_t their_mode = SPECIAL(control_ns) & CONTROL_MODE;

    if (trip->callback != NULL) {
        what.action = go_on_to_callback;
        what.fpu = trip->fpu & 2;
        (void)hold(&what, ~trip->seed);
    } else {
        trip->result = hold(&what, ~trip->seed);
    }

    CHECK_EQUAL(SPECIAL(psplim_ns), their_limit);
    CHECK_EQUAL(SPECIAL(psp_ns), their_stack);
    CHECK_EQUAL(SPECIAL(control_ns) & CONTROL_MODE, their_mode);

    /* This goes by the non-secure MPU, so the caller's regions must be back. */
    CHECK(motte_caller_may_write(trip, sizeof *trip));
}

ENTRY void secure_set_tick_period(uint32_t cycles)
{
    set_own_tick_period(cycles);
}

ENTRY uint32_t secure_stack_limit(void)
{
    return SPECIAL(psplim);
}
