/* Every kind of context preempts or follows every other, and no secure value crosses over. */
#include "contexts.h"

static volatile struct record record;

/* r0-r12, lr and s0-s31, as a handler or a task first finds them. */
__attribute__((used)) static void check_no_secret(const uint32_t *registers)
{
    /* SECRET itself may be this world's, from a check. */
    for (uint32_t i = 0; i < (ARCH_HAS_FPU ? 46 : 14); i++)
        CHECK(registers[i] - SECRET - 1 >= 0xFFFF);
}

/* clang-format off */
#define LOOK_AT_REGISTERS                                                                          \
    "push {r0-r12, lr}\n\t" IF_FPU("vpush {s0-s31}\n\t") "mov r0, sp\n\tbl check_no_secret\n\t"    \
    IF_FPU("add sp, #128\n\t") "pop {r0-r12, lr}\n\t"
/* clang-format on */

__attribute__((used)) static void play_in_handler(void)
{
    timer_stop();
    play(&record, 2 * NONSECURE_HANDLER + roll(&record, 2), INSTRUCTIONS_PER_TICK / 4);
    timer_start(1 + roll(&record, INSTRUCTIONS_PER_TICK));
}

__attribute__((naked)) static void look_and_play(void)
{
    __asm__(LOOK_AT_REGISTERS "b play_in_handler");
}

__attribute__((used)) static void leave(void)
{
    vTaskDelete(NULL);
}

__attribute__((naked)) static void look_and_leave(__attribute__((unused)) void *unused)
{
    __asm__(LOOK_AT_REGISTERS "b leave");
}

__attribute__((naked)) static void delay_and_look(__attribute__((unused)) TickType_t ticks)
{
    __asm__("push {r4, lr}\n\tbl motte_trap_task_delay\n\t" LOOK_AT_REGISTERS "pop {r4, pc}");
}

static void play_in_task(void *player)
{
    for (;;) {
        if ((uintptr_t)player / 2 == ENTRY_FUNCTION)
            (void)secure_serve((uintptr_t)player);
        else
            play(&record, (uintptr_t)player, INSTRUCTIONS_PER_TICK / 2);
        delay_and_look(roll(&record, 4));
    }
}

CASE(i6_every_pairing_of_contexts)
{
    (void)secure_serve((uintptr_t)&record);
    vTaskPrioritySet(NULL, 3);
    for (uint32_t fpu = 0; fpu < 2; fpu++) {
        start_task(play_in_task, 2 * NONSECURE_TASK + fpu, 2);
        start_task(play_in_task, 2 * ENTRY_FUNCTION + fpu, 2);
    }
    irq_attach(IRQ_TIMER0, 0x80, look_and_play);
    timer_start(1000);
    for (int i = 0; i < 300; i++) {
        delay_and_look(10);
        start_task(look_and_leave, 0, 4);
    }
    for (uint32_t player = 0; player < PLAYERS; player++)
        CHECK_EQUAL(record.followed[player], (1u << PLAYERS) - 1);
    secure_verify();
}

__attribute__((naked)) static void look(void)
{
    __asm__(LOOK_AT_REGISTERS "bx lr");
}

/* An entry function faults with secrets in all its registers. */
CASE_IN_MAIN(i6_no_secret_outlives_a_restart)
{
    look();
    if (secure_failures() < 2)
        (void)secure_serve(0);
    CHECK_EQUAL(secure_failures(), 2);
}

/* Each task has its own CONTROL, and its own limit on each stack. */
static void check_own_state(void *unused)
{
    uint32_t limit = READ_SPECIAL(psplim), secure_limit = secure_serve(0);

    (void)unused;
    CHECK(READ_SPECIAL(psp) - limit < 2048);
    for (;; record.last++) {
        taskYIELD();
        CHECK(READ_SPECIAL(psplim) == limit && secure_serve(0) == secure_limit);
        CHECK_EQUAL(READ_SPECIAL(control) & 3, CONTROL_SPSEL);
    }
}

static void drop_privilege(void *unused)
{
    (void)unused;
    WRITE_SPECIAL(control, READ_SPECIAL(control) | CONTROL_NPRIV);
    for (;;) {
        taskYIELD();
        CHECK_EQUAL(READ_SPECIAL(control) & 3, CONTROL_SPSEL | CONTROL_NPRIV);
    }
}

CASE(i6_limits_and_control_are_per_task)
{
    start_task(check_own_state, 0, 1);
    start_task(drop_privilege, 0, 1);
    start_task(check_own_state, 0, 1);
    vTaskDelay(20);
    CHECK(record.last > 20 && secure_failures() == 0);
}
