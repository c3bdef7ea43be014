/* The secure halves of contexts.c. */
#include "contexts.h"

static volatile struct record *volatile record;

static void play_in_task(void *player)
{
    bool is_protected = (uintptr_t)player / 2 == PROTECTED_TASK;

    while (record == NULL)
        vTaskDelay(1);
    for (;;) {
        /* Now and then a protected task runs into the next tick, where another preempts it. */
        play(record, (uintptr_t)player,
             is_protected && roll(record, 8) == 0 ? 2 * INSTRUCTIONS_PER_TICK
                                                  : INSTRUCTIONS_PER_TICK / 4);
        vTaskDelay(roll(record, is_protected ? 12 : 4));
    }
}

static uint32_t play_in_entry(uint32_t argument)
{
    if (argument >= PLAYERS) {
        record = (struct record *)argument;
        return 0;
    }
    play(record, argument, INSTRUCTIONS_PER_TICK / 2);

    /* The entry function is built without the FPU, so the compiler does not do this. */
    static const uint32_t zeroes[16];
    __asm__ volatile(IF_FPU("vldm %0, {s0-s15}") : : "r"(zeroes));
    return 0;
}

SETUP(i6_every_pairing_of_contexts)
{
    service = play_in_entry;
    for (uint32_t fpu = 0; fpu < 2; fpu++) {
        start_task(play_in_task, 2 * SECURE_TASK + fpu, 2);
        start_task(play_in_task, 2 * PROTECTED_TASK + fpu, MOTTE_PROTECTED_PRIORITY(fpu));
    }
}

static uint32_t fault_with_secrets(uint32_t unused)
{
    uint32_t secrets[32];

    for (uint32_t i = 0; i < 32; i++)
        secrets[i] = SECRET + i;
    __asm__ volatile(IF_FPU("vldm %0, {s0-s31}\n\t") "ldm %0, {r0-r12}\n\tudf #0"
                     :
                     : "r"(secrets)
                     : "memory");
    return unused;
}

SETUP(i6_no_secret_outlives_a_restart)
{
    service = fault_with_secrets;
}

static uint32_t secure_limit(uint32_t unused)
{
    (void)unused;
    CHECK(READ_SPECIAL(psp) - READ_SPECIAL(psplim) < 4096);
    return READ_SPECIAL(psplim);
}

static void check_own_state(void *unused)
{
    for (uint32_t limit = secure_limit(0);; vTaskDelay((uintptr_t)unused))
        CHECK(secure_limit(0) == limit && (READ_SPECIAL(control) & 3) == CONTROL_SPSEL);
}

SETUP(i6_limits_and_control_are_per_task)
{
    service = secure_limit;
    start_task(check_own_state, 0, 1);
    start_task(check_own_state, 1, MOTTE_PROTECTED_PRIORITY(0));
}
