/* Restricted tasks and their regions: what each allows, what is refused, and changing them. */
#include <motte_partition.h>

#include "sandbox.h"

#define WORDS 8 /* in the smallest region */

static volatile uint32_t pages[portNUM_CONFIGURABLE_REGIONS + 1][WORDS] REGION;

static MemoryRegion_t page(int index, uint32_t rights)
{
    return (MemoryRegion_t){(void *)pages[index], sizeof *pages, rights};
}

static void start_with(void (*body)(void), MemoryRegion_t region)
{
    TaskParameters_t definition = guest_definition(body);

    definition.xRegions[1] = region;
    start_defined(&definition);
}

static void give_guest(MemoryRegion_t region)
{
    const MemoryRegion_t regions[portNUM_CONFIGURABLE_REGIONS] = {{&shared, sizeof shared, DATA},
                                                                  region};

    vTaskAllocateMPURegions(guest, regions);
}

static void write_pointer(void)
{
    *(volatile uint32_t *)shared.pointer = 1;
}

static void read_pointer(void)
{
    shared.count = *(volatile uint32_t *)shared.pointer;
}

static void expect_refused(volatile void *address)
{
    expect_fault("MPU refused a read or write");
    CHECK(last_fault.has_address);
    CHECK_EQUAL(last_fault.address, address);
}

static void fill_all_pages(void)
{
    for (uint32_t i = 1; i < portNUM_CONFIGURABLE_REGIONS; i++) {
        pages[i][0] = pages[i][WORDS - 1] = i;
        vTaskDelay(1);
    }
}

CASE(every_region_can_be_used)
{
    TaskParameters_t definition = guest_definition(fill_all_pages);

    CHECK_EQUAL(portNUM_CONFIGURABLE_REGIONS, configTOTAL_MPU_REGIONS == 16 ? 11 : 3);
    for (int i = 1; i < portNUM_CONFIGURABLE_REGIONS; i++)
        definition.xRegions[i] = page(i, DATA);
    start_defined(&definition);
    finish_guest();
    for (uint32_t i = 1; i < portNUM_CONFIGURABLE_REGIONS; i++)
        CHECK(pages[i][0] == i && pages[i][WORDS - 1] == i);
}

CASE(s4_region_ends_at_its_last_word)
{
    volatile uint32_t *outside[] = {&pages[0][WORDS - 1], &pages[2][0]};

    for (int i = 0; i < 2; i++) {
        shared.pointer = (void *)outside[i];
        start_with(write_pointer, page(1, DATA));
        expect_refused(outside[i]);
        CHECK_EQUAL(*outside[i], 0);
    }
}

CASE(read_only_region_refuses_a_write)
{
    pages[0][0] = 42;
    shared.pointer = (void *)pages[0];
    start_with(read_pointer, page(0, CONSTANTS));
    finish_guest();
    CHECK_EQUAL(shared.count, 42);
    start_with(write_pointer, page(0, CONSTANTS));
    expect_refused(pages[0]);
}

CASE(code_cannot_be_written)
{
    static const uint32_t constant = 7;

    shared.pointer = (void *)&constant;
    run_guest(read_pointer);
    CHECK_EQUAL(shared.count, 7);
    start_guest(write_pointer);
    expect_refused(shared.pointer);
}

static void call_page(void)
{
    ((void (*)(void))((uintptr_t)pages[0] | 1))();
}

CASE(execute_never_is_honoured)
{
    pages[0][0] = 0x4770; /* bx lr */
    start_with(call_page, page(0, tskMPU_REGION_READ_ONLY));
    finish_guest();
    start_with(call_page, page(0, CONSTANTS));
    expect_fault("refused to run code");
}

CASE(regions_do_not_outlive_their_task)
{
    shared.pointer = (void *)pages[0];
    start_with(write_pointer, page(0, DATA));
    finish_guest();
    start_guest(read_pointer);
    expect_refused(pages[0]);
}

static void check_unprivileged(void *unused)
{
    (void)unused;
    CHECK(!portIS_PRIVILEGED());
    vTaskDelay(1);
    vTaskSuspend(NULL);
}

CASE(static_restricted_task_needs_no_heap)
{
    static StaticTask_t memory;
    const TaskParameters_t definition = {check_unprivileged, "static", GUEST_WORDS, NULL, 1,
                                         guest_memory.stack, {{0}},    &memory};
    size_t before = xPortGetFreeHeapSize();
    TaskHandle_t task = NULL;

    CHECK(xTaskCreateRestrictedStatic(&definition, &task) == pdPASS);
    CHECK_EQUAL(task, &memory);
    CHECK_EQUAL(xPortGetFreeHeapSize(), before);
    vTaskDelay(10);
    CHECK(eTaskGetState(task) == eSuspended && faults == 0);
}

CASE(plain_task_is_unprivileged_on_a_stack_of_any_size)
{
    CHECK(xTaskCreate(check_unprivileged, "plain", 201, NULL, 1, &guest) == pdPASS);
    vTaskDelay(10);
    CHECK(eTaskGetState(guest) == eSuspended && faults == 0);
}

/* ---- Refusals ---- */

static void check_not_created(const TaskParameters_t *definition)
{
    size_t heap = xPortGetFreeHeapSize();
    UBaseType_t tasks = uxTaskGetNumberOfTasks();
    TaskHandle_t task = NULL;

    CHECK(xTaskCreateRestricted(definition, &task) != pdPASS);
    CHECK(task == NULL && xPortGetFreeHeapSize() == heap && uxTaskGetNumberOfTasks() == tasks);
}

static void check_bad_region(uintptr_t base, uint32_t size)
{
    TaskParameters_t definition = guest_definition(NULL);

    definition.xRegions[portNUM_CONFIGURABLE_REGIONS - 1] =
        (MemoryRegion_t){(void *)base, size, DATA};
    check_not_created(&definition);
}

CASE_PRINTING(s4_misaligned_region_is_refused, "(refused: [^\\n]*misaligned.*){11}")
{
    for (uint32_t bit = 1; bit < 32; bit *= 2) {
        check_bad_region((uintptr_t)pages + bit, 32);
        check_bad_region((uintptr_t)pages, 32 + bit);
    }
    check_bad_region(0xFFFFFFE0u, 64);
}

CASE_PRINTING(s4_overlapping_region_is_refused, "(refused: [^\\n]*overlaps.*){5}")
{
    check_bad_region((uintptr_t)&shared, 32);
    check_bad_region((uintptr_t)&shared - 32, sizeof shared + 64);
    check_bad_region((uintptr_t)guest_memory.stack - 32, 64);
    check_bad_region((uintptr_t)guest_memory.above - 32, 64);
    check_bad_region((uintptr_t)check_bad_region & ~31u, 32);
}

/* A secure kernel has no data in this world. */
#if !MOTTE_LAYOUT_SECURE_KERNEL
CASE_PRINTING(s4_region_over_all_data_is_refused, "refused: [^\\n]*overlaps")
{
    extern char motte_data_start[], motte_bss_end[];
    uintptr_t first = (uintptr_t)motte_data_start & ~31u;
    const TaskParameters_t definition = {
        .usStackDepth = 64,
        .puxStackBuffer = (StackType_t *)(MOTTE_NONSECURE_RAM_BASE + MOTTE_NONSECURE_RAM_SIZE) - 64,
        .xRegions = {{(void *)first, ((uintptr_t)motte_bss_end - first) & ~31u, DATA}}};

    check_not_created(&definition);
}
#endif

CASE_PRINTING(s4_misaligned_stack_is_refused, "(refused: [^\\n]*misaligned.*){2}")
{
    TaskParameters_t definition = guest_definition(NULL);

    definition.usStackDepth = GUEST_WORDS - 2;
    check_not_created(&definition);
    definition.usStackDepth = GUEST_WORDS - 8;
    definition.puxStackBuffer += 2;
    check_not_created(&definition);
}

CASE_PRINTING(s4_refusals_use_up_no_handles, "too small")
{
    TaskParameters_t definition = guest_definition(NULL);

    definition.usStackDepth = 8;
    for (int i = 0; i < 2 * configPROTECTED_KERNEL_OBJECT_POOL_SIZE; i++)
        check_not_created(&definition);
    shared.pointer = (void *)&shared.count;
    run_guest(write_pointer);
}

/* ---- vTaskAllocateMPURegions ---- */

static void write_twice(void)
{
    pages[0][0] = 1;
    vTaskDelay(5);
    pages[1][0] = 1;
    pages[0][0] = 2;
}

CASE(new_regions_replace_the_old)
{
    start_with(write_twice, page(0, DATA));
    vTaskDelay(2);
    give_guest(page(1, DATA));
    expect_refused(pages[0]);
    CHECK(pages[0][0] == 1 && pages[1][0] == 1);
}

CASE_PRINTING(s4_refused_change_keeps_the_old_regions, "misaligned.*overlaps")
{
    shared.pointer = (void *)pages[0];
    start_with(write_pointer, page(0, DATA));
    give_guest((MemoryRegion_t){(void *)pages[1], 33, DATA});
    give_guest((MemoryRegion_t){guest_memory.stack, 32, DATA});
    finish_guest();
}

static void allocate_then_drop(void)
{
    give_guest(page(0, DATA));
    portRESET_PRIVILEGE();
    pages[0][0] = 1;
}

CASE(own_regions_change_at_once)
{
    TaskParameters_t definition = guest_definition(allocate_then_drop);

    definition.uxPriority |= portPRIVILEGE_BIT;
    start_defined(&definition);
    finish_guest();
    CHECK_EQUAL(pages[0][0], 1);
}

static void help_itself(void)
{
    const MemoryRegion_t regions[portNUM_CONFIGURABLE_REGIONS] = {page(0, DATA)};

    vTaskAllocateMPURegions(NULL, regions);
    pages[0][0] = 1;
}

CASE(unprivileged_task_cannot_change_regions)
{
    start_guest(help_itself);
    expect_refused(pages[0]);
}

static void receive_from_queue(void)
{
    shared.count = (uint32_t)xQueueReceive(shared.queue, (void *)pages[0], 50);
}

static void receive_from_stream(void)
{
    shared.count = xStreamBufferReceive(shared.stream, (void *)pages[0], 4, 50);
}

/* Leaves the guest blocked in `body`, and then with `region` in place of its buffer's. */
static void change_under(void (*body)(void), MemoryRegion_t region)
{
    start_with(body, page(0, DATA));
    vTaskDelay(2);
    CHECK_EQUAL(eTaskGetState(guest), eBlocked);
    give_guest(region);
}

CASE(blocked_call_does_not_write_to_a_lost_region)
{
    const MemoryRegion_t changes[] = {page(1, DATA), page(0, CONSTANTS)};
    uint32_t item = 9;

    create_objects();
    for (size_t i = 0; i < 2; i++) {
        change_under(receive_from_queue, changes[i]);
        CHECK(xQueueSend(shared.queue, &item, 0));
        finish_guest();
        CHECK(shared.count == 0 && pages[0][0] == 0 && xQueueReceive(shared.queue, &item, 0));

        change_under(receive_from_stream, changes[i]);
        CHECK_EQUAL(xStreamBufferSend(shared.stream, &item, 4, 0), 4);
        finish_guest();
        CHECK(shared.count == 0 && pages[0][0] == 0);
        CHECK_EQUAL(xStreamBufferReceive(shared.stream, &item, 4, 0), 4);
    }
}

CASE(blocked_call_goes_on_if_its_region_stays)
{
    const uint32_t item = 9;

    create_objects();
    change_under(receive_from_queue, page(0, DATA));
    CHECK(xQueueSend(shared.queue, &item, 0));
    finish_guest();
    CHECK(shared.count == pdPASS && pages[0][0] == item);
}

static void send_to_queue(void)
{
    shared.count = (uint32_t)xQueueSend(shared.queue, (void *)pages[0], 50);
}

CASE(blocked_call_does_not_read_a_lost_region)
{
    uint32_t item = 0;

    create_objects();
    while (xQueueSend(shared.queue, &item, 0)) {
    }
    change_under(send_to_queue, page(1, DATA));
    CHECK(xQueueReceive(shared.queue, &item, 0));
    finish_guest();
    CHECK(shared.count == 0 && uxQueueMessagesWaiting(shared.queue) == 3);
}
