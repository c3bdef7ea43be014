/* Bad pointers, and callers that are interrupted or deleted in mid-call. */
#include <motte_partition.h>

#include "FreeRTOS.h"
#include "task.h"

#include "../switch/timer.h"
#include "vault_test.h"

#define BAD MOTTE_VAULT_BAD_ARGUMENT

static void (*volatile interruption)(void);

void TIMER_HANDLER(void);
void TIMER_HANDLER(void)
{
    timer_stop();
    interruption();
    interruption = NULL;
}

static void interrupt_after(uint32_t cycles, void (*action)(void))
{
    interruption = action;
    enable_interrupt(TIMER_IRQ, 0x80);
    timer_start(cycles);
}

static void await_interrupt(void)
{
    while (interruption != NULL) {
    }
}

CASE(e3_no_buffer_may_be_secure_or_wrap)
{
    static const uintptr_t places[] = {MOTTE_SECURE_RAM_BASE, MOTTE_SECURE_CODE_BASE, 0, 0xFFFFFFFC,
                                       MOTTE_NONSECURE_RAM_BASE + MOTTE_NONSECURE_RAM_SIZE - 4};
    struct motte_vault_session session = alice_with_key(), other;
    uint8_t tag[MOTTE_VAULT_TAG_SIZE];

    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        void *bad = (void *)places[i];

        CHECK_EQUAL(motte_vault_call(MOTTE_VAULT_DO_VERIFY, bad), BAD);
        CHECK_EQUAL(motte_vault_login(ALICE, bad, 8, &other), BAD);
        CHECK_EQUAL(motte_vault_login(ALICE, TEXT(ALICES_SECRET), bad), BAD);
        CHECK_EQUAL(motte_vault_logout(bad), BAD);
        CHECK_EQUAL(motte_vault_import(&session, 1, BOTH_USES, bad, 8), BAD);
        CHECK_EQUAL(motte_vault_compute(&session, 0, bad, 8, tag), BAD);
        CHECK_EQUAL(motte_vault_compute(&session, 0, TEXT(MESSAGE), bad), BAD);
        CHECK_EQUAL(motte_vault_verify(&session, 0, bad, 8, tag), BAD);
        CHECK_EQUAL(motte_vault_verify(&session, 0, TEXT(MESSAGE), bad), BAD);
    }
    CHECK_EQUAL(motte_vault_compute(&session, 0, tag, SIZE_MAX, tag), BAD);
    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_OK);
    CHECK_EQUAL(use_key(&session, 1), MOTTE_VAULT_NO_KEY);
}

CASE(e1_numbers_are_checked_in_all_their_bits)
{
    struct motte_vault_session session = alice_with_key();
    struct motte_vault_request request = {.session = &session};
    uint8_t key[MOTTE_VAULT_LONGEST_KEY + 1] = {0};

    CHECK_EQUAL(motte_vault_call(0, &request), BAD);
    CHECK_EQUAL(motte_vault_call(0x100 | MOTTE_VAULT_DO_DESTROY, &request), BAD);
    CHECK_EQUAL(motte_vault_import(&session, 1, BOTH_USES, key, sizeof key), BAD);
    CHECK_EQUAL(motte_vault_import(&session, 1, BOTH_USES, key, 0), BAD);
    CHECK_EQUAL(motte_vault_import(&session, 1, 0, key, 8), BAD);
    CHECK_EQUAL(motte_vault_import(&session, 1, 0x100 | BOTH_USES, key, 8), BAD);
    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_OK);
}

#if configENABLE_MPU
CASE(e4_an_output_must_be_writable)
{
    static const struct motte_vault_session read_only[2] = {{1, 1, {1}}};
    struct motte_vault_session session = alice_with_key();

    CHECK_EQUAL(motte_vault_compute(&session, 0, TEXT(MESSAGE), (void *)read_only), BAD);
    CHECK_EQUAL(motte_vault_login(ALICE, TEXT(ALICES_SECRET), (void *)read_only), BAD);
    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_OK);
}

static void work_unprivileged(void *privileged_data)
{
    struct motte_vault_session session = alice_with_key();

    CHECK_EQUAL(use_key(&session, 0), MOTTE_VAULT_OK);
    CHECK_EQUAL(motte_vault_import(&session, 1, BOTH_USES, privileged_data, 8), BAD);
    test_pass();
}

CASE(e3_an_unprivileged_task_lends_only_its_own_rights)
{
    static uint8_t privileged_data[8];
    static StackType_t stack[256] __attribute__((aligned(32)));
    const TaskParameters_t task = {.pvTaskCode = work_unprivileged,
                                   .pcName = "user",
                                   .usStackDepth = 256,
                                   .pvParameters = privileged_data,
                                   .uxPriority = 1,
                                   .puxStackBuffer = stack};

    CHECK(xTaskCreateRestricted(&task, NULL) == pdPASS);
    vTaskSuspend(NULL);
}
#endif

static struct motte_vault_session shared;
static struct motte_vault_request changing;

static void lengthen_the_key(void)
{
    changing.size = 4096;
}

CASE(e5_a_request_that_changes_in_mid_call_is_taken_whole_or_refused)
{
    static const char material[4096] = KEY;
    uint32_t taken = 0, refused = 0;

    shared = alice();
    for (uint32_t cycles = 1; cycles < 400 || taken < 200; cycles++) {
        changing = (struct motte_vault_request){&shared, 0, BOTH_USES, material, 4, NULL, NULL};
        interrupt_after(cycles, lengthen_the_key);

        uint32_t result = motte_vault_call(MOTTE_VAULT_DO_IMPORT, &changing);

        await_interrupt();
        refused += result == BAD;
        taken += result == MOTTE_VAULT_OK && use_key(&shared, 0) == MOTTE_VAULT_OK &&
                 motte_vault_destroy(&shared, 0) == MOTTE_VAULT_OK;
        CHECK_EQUAL(taken + refused, cycles);
        CHECK(cycles < 4000);
    }
    CHECK(refused > 0);
}

static void destroy_the_key(void)
{
    CHECK_EQUAL(motte_vault_destroy(&shared, 0), MOTTE_VAULT_OK);
}

CASE(c3_a_key_destroyed_by_a_handler_is_used_whole_or_not_at_all)
{
    uint32_t used = 0, gone = 0;

    shared = alice();
    for (uint32_t cycles = 1; cycles < 1500; cycles += 3) {
        CHECK_EQUAL(motte_vault_import(&shared, 0, BOTH_USES, TEXT(KEY)), MOTTE_VAULT_OK);
        interrupt_after(cycles, destroy_the_key);

        enum motte_vault_result result = use_key(&shared, 0);

        await_interrupt();
        used += result == MOTTE_VAULT_OK;
        gone += result == MOTTE_VAULT_NO_KEY;
    }
    CHECK(used > 0 && gone > 0);
    CHECK_EQUAL(used + gone, 500);
}

static void hash_for_long(void *unused)
{
    uint8_t tag[MOTTE_VAULT_TAG_SIZE];

    (void)unused;
    (void)motte_vault_compute(&shared, 1, (const void *)MOTTE_NONSECURE_CODE_BASE, 0x100000, tag);
    test_fail(__FILE__, __LINE__, "the call was meant to be abandoned");
}

CASE(e6_abandoned_calls_hold_nothing_and_leave_no_key_behind)
{
    uint8_t key[MOTTE_VAULT_LONGEST_KEY];

    memset(key, 0xC7, sizeof key);
    shared = alice_with_key();
    CHECK_EQUAL(motte_vault_import(&shared, 1, BOTH_USES, key, sizeof key), MOTTE_VAULT_OK);
    for (int round = 0; round < 20; round++) {
        TaskHandle_t task;

        CHECK(xTaskCreate(hash_for_long, "long", 256, NULL, 1 | portPRIVILEGE_BIT, &task) ==
              pdPASS);
        vTaskDelay(2);
        CHECK_EQUAL(use_key(&shared, 0), MOTTE_VAULT_OK);
        CHECK(round > 0 || traces_of(0xC7) > 1);
        vTaskDelete(task);
        vTaskDelay(2);
    }
    CHECK_EQUAL(motte_vault_destroy(&shared, 1), MOTTE_VAULT_OK);
    CHECK_EQUAL(traces_of(0xC7), 0);
}
