/* Secure interrupts, when the other world has left the secure main stack all but full. */
#include "suite.h"

static void call_in(void)
{
    (void)secure_serve(0);
}

static void from_a_handler(void)
{
    irq_attach(IRQ_SOFTWARE, 0x80, call_in);
    irq_raise(IRQ_SOFTWARE);
}

CASE(a_secure_handler_has_the_reserve)
{
    from_a_handler();
    CHECK_EQUAL(secure_failures(), 0);
    check_all_is_well();
}

/* It takes many lives before the tick has met each of the handler's first instructions. */
CASE_PRINTING(the_tick_finds_no_room_above_a_handler, "stack")
{
    if (secure_failures() < 40) {
        from_a_handler();
        test_fail(__FILE__, __LINE__, "the world went on");
    }
    check_all_is_well();
}

RESTARTING_CASE(a_handler_finds_no_room_above_the_tick, "stack")
{
    from_a_handler();
}
