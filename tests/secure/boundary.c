/* What crosses between the worlds: registers, and pointers to buffers. */
#include <motte_partition.h>
#include <string.h>

#include "support.h"

#define RAM_END  (MOTTE_NONSECURE_RAM_BASE + MOTTE_NONSECURE_RAM_SIZE)
#define CODE_END (MOTTE_NONSECURE_CODE_BASE + MOTTE_NONSECURE_CODE_SIZE)
#define MAY_BOTH (MAY_READ | MAY_WRITE)

/* ---- Registers ---- */

extern struct {
    uint32_t r[13], apsr, fpscr, s[32], first_jumps;
} captured;

void capture(void);
void capture_after(uint32_t first, uint32_t second, uint32_t third, action_t *function);

static void check_no_secret(uint32_t value)
{
    CHECK(value >> 8 != MARKER >> 8);
    CHECK(value - MOTTE_SECURE_RAM_BASE >= MOTTE_SECURE_RAM_SIZE);
    CHECK(value - MOTTE_SECURE_CODE_BASE >= MOTTE_SECURE_CODE_SIZE);
}

/* Compilers clear the flags with a non-secure address. Here that has none of their bits. */
static void check_captured(void)
{
    for (size_t i = 0; i < 13; i++)
        check_no_secret(captured.r[i]);
    CHECK_EQUAL(captured.apsr & 0xF80F0000u, 0);
    for (size_t i = 0; ARCH_HAS_FPU && i < 32; i++)
        check_no_secret(captured.s[i]);
    CHECK(!ARCH_HAS_FPU || (captured.fpscr & 0xF000009Fu) == 0);
    captured.r[0] = MARKER; /* so that a capture that does not happen fails */
}

CASE_IN_MAIN(e2_first_jump_leaves_nothing)
{
    for (size_t i = 0; i < 13; i++)
        CHECK_EQUAL(captured.r[i], 0);
    CHECK_EQUAL(captured.first_jumps, 1);
    check_captured();
}

CASE(e2_a_return_leaves_nothing)
{
    capture_after(0, 0, 0, secure_stain_and_return);
    check_captured();
}

CASE(e2_a_callback_finds_nothing)
{
    captured.r[0] = MARKER;
    secure_stain_and_call(capture);
    check_captured();
}

CASE(e2_an_interrupt_finds_nothing)
{
    captured.r[0] = MARKER;
    ARM_NVIC_ISER = 1u << CAPTURE_IRQ;
    secure_stain_and_interrupt();
    check_captured();
}

static void capture_a_switch(void)
{
    capture_after(0, 4, 4, (action_t *)motte_secure_switch);
    check_captured();
}

CASE(e2_mottes_own_entries_leave_nothing)
{
    in_interrupt(capture_a_switch);
    capture_a_switch();
    capture_after((uintptr_t) "text\n", 5, 0, (action_t *)motte_secure_print);
    check_captured();
    capture_after(MOTTE_REQUEST_ATTACH, (uintptr_t)&motte_link, MOTTE_LINK_VERSION,
                  (action_t *)motte_secure_request);
    check_captured();
    capture_after(MOTTE_REQUEST_CLAIM, 256, 4, (action_t *)motte_secure_request);
    check_captured();
}

static void stay_for_ever(void)
{
    secure_stay(NULL);
}

CASE(e2_f1_the_next_task_finds_nothing)
{
    (void)spawn("stays", stay_for_ever, BELOW);
    vTaskDelay(2);
    capture_after(0, 0, 0, capture);
    check_captured();
}

/* ---- Buffers ---- */

CASE(e3_good_buffers_are_accepted)
{
    char text[] = "motte";

    CHECK_EQUAL(secure_rights(MOTTE_NONSECURE_RAM_BASE, MOTTE_NONSECURE_RAM_SIZE) & MAY_READ,
                MAY_READ);
    CHECK_EQUAL(secure_rights(MOTTE_NONSECURE_RAM_BASE, 1), MAY_BOTH);
    CHECK_EQUAL(secure_rights(RAM_END - 1, 1), MAY_BOTH);
    CHECK_EQUAL(secure_rights(RAM_END - 4097, 4097), MAY_BOTH);
    CHECK_EQUAL(secure_rights(MOTTE_NONSECURE_CODE_BASE, MOTTE_NONSECURE_CODE_SIZE) & MAY_READ,
                MAY_READ);
    CHECK_EQUAL(secure_rights(0, 0), MAY_BOTH);
    CHECK_EQUAL(secure_reverse(text, text, 5), 0);
    CHECK(strcmp(text, "ettom") == 0);
    CHECK(secure_may_call(suspend_self));
}

CASE(e3_bad_ranges_are_refused)
{
    static const uint32_t ranges[][2] = {
        {RAM_END - 16, 0xFFFFFFFFu},                   /* wraps, to end beside its start */
        {RAM_END - 16, 0u - (RAM_END - 16)},           /* ends at 2^32 */
        {0xFFFFFFF0u, MOTTE_NONSECURE_CODE_BASE + 32}, /* wraps into good memory */
        {RAM_END - 1, 2},                              /* over the end */
        {MOTTE_NONSECURE_RAM_BASE - 1, 2},             /* over the start */
        {CODE_END - 1, MOTTE_NONSECURE_RAM_BASE - CODE_END + 2}, /* good at both ends only */
        {MOTTE_SECURE_RAM_BASE, 1},
        {MOTTE_SECURE_CODE_BASE, 4},
        {MOTTE_VENEERS_BASE, 4},
        {0, 1},
        {0xE000ED08u, 4}, /* secure code would reach its own VTOR */
        {0xE002ED08u, 4},
    };

    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        CHECK_EQUAL(secure_rights(ranges[i][0], ranges[i][1]) + 100 * i, 100 * i);
        CHECK_EQUAL(motte_secure_print((const char *)ranges[i][0], ranges[i][1]), 0);
    }
    CHECK(!secure_may_call(NULL));
    CHECK(!secure_may_call((action_t *)(MOTTE_SECURE_CODE_BASE + 0x401)));
    CHECK(!secure_may_call((action_t *)(MOTTE_VENEERS_BASE + 1)));
    CHECK(!secure_may_call((action_t *)0xFEFFFFFFu));
}

CASE(e1_e3_a_refused_copy_touches_nothing)
{
    char text[] = "unchanged";
    uint32_t secret = secure_secret_address(), before = secure_checksum();
    volatile uint8_t *last = (uint8_t *)(RAM_END - 1);

    *last = 0x77;
    CHECK_EQUAL(secure_reverse(text, (void *)secret, 8), 1);
    CHECK_EQUAL(secure_reverse((void *)secret, text, 8), 2);
    CHECK_EQUAL(secure_reverse((void *)(RAM_END - 1), text, 2), 2);
    CHECK_EQUAL(secure_reverse(text, text, 0x10004), 3);
    CHECK_EQUAL(motte_secure_print(text, 0x80000004u), 0);
    CHECK(strcmp(text, "unchanged") == 0);
    CHECK_EQUAL(*last, 0x77);
    CHECK_EQUAL(secure_checksum(), before);
}

static uint32_t attach(uintptr_t link)
{
    return motte_secure_request(MOTTE_REQUEST_ATTACH, link, MOTTE_LINK_VERSION);
}

CASE(e3_the_set_up_call_checks_its_pointers)
{
    struct motte_link_page link = motte_link;
    uint32_t before = secure_checksum();

    CHECK_EQUAL(attach(secure_secret_address()), 0);
    CHECK_EQUAL(attach(RAM_END - 8), 0);
    CHECK_EQUAL(attach((uintptr_t)&motte_link + 1), 0);
    link.hints = (uint32_t *)secure_secret_address();
    CHECK_EQUAL(attach((uintptr_t)&link), 0);
    link.hints = (uint32_t *)0xE000ED08u;
    CHECK_EQUAL(attach((uintptr_t)&link), 0);
    CHECK_EQUAL(secure_checksum(), before);
    CHECK_EQUAL(attach((uintptr_t)&motte_link), 1);
}

FAULTING_CASE(e3_a_report_takes_no_name_from_secure_memory,
              REPORT("secure", "no task", "undefined"))
{
    static const char *task;

    task = (const char *)(secure_secret_address() - motte_link.name_offset);
    motte_link.current = &task;
    secure_raise(UNDEFINED);
}

#if configENABLE_MPU
static _Alignas(32) uint8_t blocks[3][32]; /* writable, read-only, and not the task's */

static void check_from_handler(void)
{
    CHECK_EQUAL(secure_rights((uintptr_t)blocks[2], 32), MAY_BOTH);
}

static void check_own_rights(void *unused)
{
    uint8_t local[8] = {0};

    (void)unused;
    CHECK_EQUAL(secure_rights((uintptr_t)local, sizeof local), MAY_BOTH);
    CHECK_EQUAL(secure_rights((uintptr_t)blocks[0], 32), MAY_BOTH);
    CHECK_EQUAL(secure_rights((uintptr_t)blocks[1], 32), MAY_READ);
    CHECK_EQUAL(secure_rights((uintptr_t) "code", 4), MAY_READ);
    CHECK_EQUAL(secure_rights((uintptr_t)blocks[2], 1), 0);
    CHECK_EQUAL(secure_rights((uintptr_t)blocks[1], 33), 0);
    CHECK_EQUAL(secure_rights((uintptr_t)blocks[0], 33) & MAY_WRITE, 0);
    CHECK_EQUAL(secure_rights((uintptr_t)blocks - 1, 2), 0);
    CHECK_EQUAL(secure_reverse(blocks[1], local, 8), 2);
    CHECK_EQUAL(secure_reverse(local, blocks[2], 8), 1);
    CHECK_EQUAL(motte_secure_print((const char *)blocks[2], 1), 0);
    CHECK(!secure_may_call((action_t *)((uintptr_t)blocks[2] + 1)));
    suspend_self();
}

CASE(e3_an_unprivileged_caller_has_only_its_own_rights)
{
    TaskHandle_t task = NULL;
    const TaskParameters_t definition = {.pvTaskCode = check_own_rights,
                                         .pcName = "user",
                                         .usStackDepth = 256,
                                         .uxPriority = UNPRIVILEGED(ABOVE),
                                         .xRegions = {{blocks[0], 32, tskMPU_REGION_READ_WRITE},
                                                      {blocks[1], 32, tskMPU_REGION_READ_ONLY}}};

    CHECK(xTaskCreateRestricted(&definition, &task) == pdPASS);
    CHECK_EQUAL(eTaskGetState(task), eSuspended);
    in_interrupt(check_from_handler);
}
#endif
