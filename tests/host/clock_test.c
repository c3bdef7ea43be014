/* kernel/clock.c by itself: tasks that never run, armed and disarmed at random. */
#include <stdlib.h>

#include "kernel/wait.h"

#include "harness.h"

enum { SLEEPERS = 100 };

static struct motte_task tasks[SLEEPERS];
static uint64_t now, due[SLEEPERS]; /* due is 0 for a task that is awake */

static void wake(size_t i)
{
    motte_make_unready_locked(MOTTE_COMMON, &tasks[i]);
    due[i] = 0;
}

static void arm_or_disarm(size_t i, motte_tick_t ticks)
{
    if (due[i] != 0) {
        motte_wake_locked(&tasks[i], MOTTE_WOKEN);
        wake(i);
        return;
    }
    tasks[i].next = tasks[i].prev = &tasks[i];
    tasks[i].state = MOTTE_BLOCKED;
    motte_timeout_arm_locked(MOTTE_COMMON, &tasks[i], ticks);
    due[i] = now + ticks;
}

/* Goes to the next tick at which the clock says that anything may be due. Returns how many were. */
static unsigned advance(motte_tick_t at_most)
{
    motte_tick_t quiet = motte_clock_quiet_ticks(MOTTE_COMMON), ticks = configMIN(quiet, at_most);
    unsigned woken = 0;

    motte_clock_skip(MOTTE_COMMON, ticks - 1);
    CHECK_EQUAL(MOTTE_COMMON->ticks_owed, 0);
    motte_clock_advance(MOTTE_COMMON);
    now += ticks;
    for (size_t i = 0; i < SLEEPERS; i++) {
        if (due[i] == 0)
            continue;
        CHECK(due[i] >= now && quiet != MOTTE_FOREVER);
        CHECK_EQUAL(tasks[i].state, due[i] == now ? MOTTE_READY : MOTTE_BLOCKED);
        if (due[i] == now) {
            CHECK_EQUAL(tasks[i].verdict, MOTTE_TIMED_OUT);
            wake(i);
            woken++;
        }
    }
    return woken;
}

static void check_timeouts(motte_tick_t longest_step)
{
    unsigned seed = 1, woken = 0;

    motte_clock_init(MOTTE_COMMON);
    for (int round = 0; round < 10000; round++) {
        motte_tick_t distance = (motte_tick_t)rand_r(&seed) >> rand_r(&seed) % 31;

        arm_or_disarm((size_t)rand_r(&seed) % SLEEPERS,
                      round % 8 == 0 ? UINT32_MAX - distance : 1 + distance);
        woken += advance(longest_step);
    }
    CHECK(woken > 500 && (longest_step == 1 || now >> 32 > 10));
    CHECK_EQUAL(motte_clock_now(), (motte_tick_t)(MOTTE_FIRST_TICK + now));
}

CASE_IN_MAIN(timeouts_end_on_their_tick)
{
    check_timeouts(1);
}

CASE_IN_MAIN(timeouts_end_on_their_tick_over_many_wraps_of_skipped_time)
{
    check_timeouts(UINT32_MAX);
}
