/* Secure stacks: lending, owning, freeing and sealing them. */
#include "support.h"

#define POOL   MOTTE_SECURE_POOL_STACKS
#define ROUNDS 1000

static volatile uint32_t released, finished, count, limits[8];

static void note_stack_and_suspend(void)
{
    limits[count++] = secure_stack_limit();
    suspend_self();
}

static void park_in_callback(void)
{
    secure_visit(note_stack_and_suspend);
    finished++;
}

static void park_in_entry(void)
{
    limits[count++] = secure_stack_limit();
    secure_stay(&released);
    finished++;
}

static void check_stacks_differ(void)
{
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < i; j++)
            CHECK(limits[i] != limits[j]);
    }
}

static void use_up_pool(TaskHandle_t tasks[POOL])
{
    count = 0;
    for (uint32_t i = 0; i < POOL; i++)
        tasks[i] = spawn("parked", park_in_callback, ABOVE);
    CHECK_EQUAL(count, POOL);
    check_stacks_differ();
}

static void call_once(void)
{
    CHECK_EQUAL(secure_sum(20, 22), 42);
    finished++;
}

/* ---- Lending ---- */

CASE(c1_c2_tasks_stopped_in_entries_have_a_stack_each)
{
    for (uint32_t i = 0; i < POOL; i++)
        (void)spawn("stays", park_in_entry, BELOW);
    vTaskDelay(3 * POOL);
    CHECK_EQUAL(count, POOL);
    check_stacks_differ();
    released = 1;
    vTaskDelay(2);
    CHECK_EQUAL(finished, POOL);
}

CASE(c1_c2_callbacks_may_end_in_the_order_they_began)
{
    TaskHandle_t tasks[POOL];

    use_up_pool(tasks);
    for (uint32_t i = 0; i < POOL; i++) {
        vTaskResume(tasks[i]);
        CHECK_EQUAL(finished, i + 1);
    }
}

static void claim_and_suspend(void)
{
    CHECK(claim(512));
    note_stack_and_suspend();
}

CASE(c2_an_own_stack_is_never_lent)
{
    (void)spawn("owner", claim_and_suspend, ABOVE);
    for (uint32_t i = 0; i < POOL; i++)
        (void)spawn("parked", park_in_callback, ABOVE);
    limits[count++] = secure_stack_limit();
    CHECK_EQUAL(count, POOL + 2);
    check_stacks_differ();
}

CASE(c2_a_small_pool_serves_many_callers)
{
    for (uint32_t i = 0; i < 5 * POOL; i++) {
        count = 0;
        vTaskResume(spawn("caller", park_in_callback, ABOVE));
    }
    CHECK_EQUAL(finished, 5 * POOL);
}

FAULTING_CASE(c2_c5_an_empty_pool_is_a_named_error,
              HEADING("secure", TASK("late"), "pool is empty; raise MOTTE_SECURE_POOL_STACKS"))
{
    TaskHandle_t tasks[POOL];

    use_up_pool(tasks);
    (void)spawn("late", call_once, ABOVE);
}

CASE(c5_an_empty_pool_harms_nobody_who_does_not_borrow)
{
    TaskHandle_t tasks[POOL];

    use_up_pool(tasks);
    vTaskDelay(3);
    in_interrupt(call_once);
    vTaskResume(tasks[1]);
    call_once();

    tasks[1] = spawn("parked", park_in_callback, ABOVE);
    vTaskDelete(tasks[0]);
    call_once();

    tasks[0] = spawn("parked", park_in_callback, ABOVE);
    CHECK(claim(256));
    call_once();
    for (uint32_t i = 0; i < POOL; i++)
        vTaskResume(tasks[i]);
    CHECK_EQUAL(finished, 5 + POOL);
}

#ifdef HAND_WRITTEN_BLXNS
static void park_by_hand(void)
{
    secure_visit_by_hand(note_stack_and_suspend);
    finished++;
}

CASE(c1_hand_written_callbacks_have_a_stack_each)
{
    TaskHandle_t first = spawn("first", park_by_hand, ABOVE);
    TaskHandle_t second = spawn("second", park_by_hand, ABOVE);

    check_stacks_differ();
    vTaskResume(first);
    vTaskResume(second);
    CHECK_EQUAL(finished, 2);
}
#endif

/* ---- Sizes ---- */

CASE_PRINTING(c5_bad_sizes_are_refused_and_write_nothing,
              "(refused: no secure stack of that size.*){9}")
{
    static const uint32_t sizes[] = {
        0,           1,           63,          2 * secureconfigTOTAL_HEAP_SIZE,
        0x7FFFFFFFu, 0x80000000u, 0xFFFFFF20u, 0xFFFFFFF8u,
        0xFFFFFFFFu};
    uint32_t before = secure_checksum(), lent = secure_stack_limit();

    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        portALLOCATE_SECURE_CONTEXT(sizes[i]);
        CHECK_EQUAL(secure_stack_limit(), lent);
        CHECK_EQUAL(secure_checksum(), before);
    }
    portALLOCATE_SECURE_CONTEXT(1001);
    CHECK(secure_stack_limit() != lent);
    CHECK(secure_checksum() != before);
    CHECK(secure_stack_pointer() - secure_stack_limit() >= 1001 + LARGEST_SECURE_FRAME);
    CHECK_EQUAL(secure_stack_pointer() % 8, 0);
}

static volatile uint32_t wanted_size;

static void try_claim(void)
{
    finished += claim(wanted_size);
}

static uint32_t stacks_that_fit(uint32_t size)
{
    TaskHandle_t tasks[secureconfigMAX_SECURE_CONTEXTS + 1];

    wanted_size = size;
    finished = 0;
    for (size_t i = 0; i < sizeof tasks / sizeof(TaskHandle_t); i++)
        tasks[i] = spawn("claims", try_claim, ABOVE);
    for (size_t i = 0; i < sizeof tasks / sizeof(TaskHandle_t); i++)
        vTaskDelete(tasks[i]);
    return finished;
}

CASE(c5_the_configured_bytes_and_contexts_are_all_there)
{
    CHECK_EQUAL(stacks_that_fit(64), secureconfigMAX_SECURE_CONTEXTS);
    CHECK_EQUAL(stacks_that_fit(secureconfigTOTAL_HEAP_SIZE), 1);
    CHECK_EQUAL(stacks_that_fit(secureconfigTOTAL_HEAP_SIZE / 2), 2);
    CHECK_EQUAL(stacks_that_fit(secureconfigTOTAL_HEAP_SIZE / 4), 4);
}

static void nothing(void) {}

static void claim_in_vain(void)
{
    CHECK(!claim(256));
}

CASE(c5_a_second_claim_replaces_the_first_unless_it_fails)
{
    CHECK(claim(512));
    secure_visit(nothing);
    CHECK(claim(1024));
    CHECK_EQUAL(secure_words_left(), 0);

    uint32_t limit = secure_stack_limit();

    CHECK(!claim(secureconfigTOTAL_HEAP_SIZE));
    secure_visit(claim_in_vain);
    in_interrupt(claim_in_vain);
    vTaskDelay(1);
    CHECK_EQUAL(secure_stack_limit(), limit);
}

/* ---- Deleting ---- */

static void delete_self(void)
{
    vTaskDelete(NULL);
}

/* These touch no data, so that they can be unprivileged. */
#define VICTIM(name, own, deed)                                                                    \
    static void name(void)                                                                         \
    {                                                                                              \
        CHECK(!(own) || claim(768));                                                               \
        deed;                                                                                      \
    }

VICTIM(visits_and_ends, true, (secure_visit(nothing), delete_self()))
VICTIM(ends_in_callback, true, secure_visit(delete_self))
VICTIM(borrows_and_ends_in_callback, false, secure_visit(delete_self))
VICTIM(visits, true, secure_visit(nothing))
VICTIM(stops_in_callback, true, secure_visit(suspend_self))
VICTIM(borrows_and_stops_in_callback, false, secure_visit(suspend_self))
VICTIM(stays, true, secure_stay(NULL))
VICTIM(borrows_and_stays, false, secure_stay(NULL))

static void check_rounds(void (*round)(uint32_t))
{
    TaskHandle_t tasks[POOL];

    CHECK(claim(256)); /* or the check itself would write to the pool */
    uint32_t small = stacks_that_fit(64), whole = stacks_that_fit(secureconfigTOTAL_HEAP_SIZE);
    size_t heap = xPortGetFreeHeapSize();

    for (uint32_t i = 0; i < ROUNDS; i++) {
        round(i);
        CHECK_EQUAL(secure_words_left(), 0);
    }
    CHECK_EQUAL(xPortGetFreeHeapSize(), heap);
    CHECK_EQUAL(stacks_that_fit(64), small);
    CHECK_EQUAL(stacks_that_fit(secureconfigTOTAL_HEAP_SIZE), whole);
    CHECK_EQUAL(whole, 1);
    use_up_pool(tasks);
}

/* An unprivileged task may not delete. Deleting another reaps, so the idle task need not run. */
static void round_by_itself(uint32_t round)
{
    static action_t *const victims[] = {visits_and_ends, ends_in_callback,
                                        borrows_and_ends_in_callback};

    (void)spawn("victim", victims[round % 3], ABOVE);
    CHECK(secure_words_left() > 0);
    if (round % 100 < 3)
        vTaskDelay(2);
    else
        vTaskDelete(spawn("other", nothing, BELOW));
}

static void round_by_another(uint32_t round)
{
    static action_t *const victims[] = {visits, stops_in_callback, borrows_and_stops_in_callback};
    TaskHandle_t victim =
        spawn("victim", victims[round % 3], round % 2 ? ABOVE : UNPRIVILEGED(ABOVE));

    CHECK(secure_words_left() > 0);
    vTaskDelete(victim);
}

static void round_in_mid_call(uint32_t round)
{
    TaskHandle_t victim = spawn("victim", round % 4 < 2 ? stays : borrows_and_stays,
                                round % 2 ? BELOW : UNPRIVILEGED(BELOW));

    ARM_SYST_CVR = 0; /* a whole tick, however short */
    vTaskDelay(1);
    CHECK(secure_words_left() > 0);
    vTaskDelete(victim);
#if ARCH_HAS_FPU /* a lazy save that was still pending would land now */
    __asm__ volatile("vmov s0, s0");
#endif
}

CASE(c4_deleted_by_itself_is_wiped)
{
    check_rounds(round_by_itself);
}

CASE(c4_deleted_by_another_is_wiped)
{
    check_rounds(round_by_another);
}

CASE(c4_f1_deleted_in_mid_call_is_wiped)
{
    ARM_SYST_RVR /= 8;
    check_rounds(round_in_mid_call);
}

/* ---- Seals ---- */

static void check_seal(void)
{
    uint32_t top = secure_stack_pointer();

    CHECK_EQUAL(secure_peek(top), 0xFEF5EDA5u);
    CHECK_EQUAL(secure_peek(top + 4), 0xFEF5EDA5u);
    finished++;
}

CASE_IN_MAIN(c7_both_secure_stacks_are_sealed_from_the_start)
{
    check_seal();
    in_interrupt(check_seal);
    CHECK_EQUAL(finished, 2);
}

static void check_seal_and_park(void)
{
    check_seal();
    park_in_callback();
}

static void check_empty_stack_seal(void)
{
    CHECK_EQUAL(secure_peek(wanted_size), 0xFEF5EDA5u);
    CHECK_EQUAL(secure_peek(wanted_size + 4), 0xFEF5EDA5u);
}

CASE(c7_every_lent_and_own_stack_is_sealed)
{
    for (uint32_t i = 0; i < POOL; i++)
        (void)spawn("parked", check_seal_and_park, ABOVE);
    check_stacks_differ();

    wanted_size = secure_stack_pointer(); /* of the stack with no room */
    in_interrupt(check_empty_stack_seal);
    for (uint32_t size = 200; size < 210; size++) {
        CHECK(claim(size));
        check_seal();
    }
    CHECK_EQUAL(finished, POOL + 10);
}

NAKED static void branch_to(UNUSED uint32_t target)
{
    __asm__("bx r0");
}

FAULTING_CASE(c7_return_from_no_callback_faults,
              HEADING("[a-z-]+", TASK("test"), "did not match the frame"))
{
    branch_to(0xFEFFFFFFu);
}

static void return_to_secure_thread(void)
{
    branch_to(EXC_RETURN_NS_TASK | EXC_RETURN_SECURE);
}

FAULTING_CASE(c7_return_to_no_secure_frame_faults,
              HEADING("[a-z-]+", TASK("test"), "did not match the frame"))
{
    in_interrupt(return_to_secure_thread);
}
