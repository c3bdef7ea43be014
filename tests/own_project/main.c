/* Workers keep FPU state and secure frames across switches, and report to a privileged task. */
#include "FreeRTOS.h"
#include "queue.h"
#include "task.h"

#include "harness.h"

#define WORKERS 3
#define ROUNDS  20

extern char end[], bss_start[], bss_end[], __privileged_sram_start__[], __privileged_sram_end__[];
extern uint64_t own_heap[];
uint32_t twice_around(uint32_t value, void (*callback)(void));

static uint8_t regions[2][12 * 1024];
static volatile uint32_t wrapped_ticks;
PRIVILEGED_DATA static uint32_t secret = 1;

#ifdef WRAP_SYSTICK
#undef SysTick_Handler
void xPortSysTickHandler(void);

void SysTick_Handler(void)
{
    wrapped_ticks++;
    xPortSysTickHandler();
}
#endif

static bool lies_in(const void *memory, const void *first, const void *limit)
{
    return (uintptr_t)memory >= (uintptr_t)first && (uintptr_t)memory < (uintptr_t)limit;
}

static void check_heap(void)
{
    void *memory = pvPortMalloc(16);

#if HEAP == 0
    CHECK(lies_in(memory, own_heap, own_heap + 4096));
#elif HEAP == 3
    CHECK(lies_in(memory, end, end + 64 * 1024));
#elif HEAP == 5
    CHECK(lies_in(memory, regions, regions + 2));
    CHECK(xPortGetFreeHeapSize() > sizeof *regions);
#else
    CHECK(lies_in(memory, __privileged_sram_start__, __privileged_sram_end__));
#endif
    vPortFree(memory);
}

static void nap(void)
{
    vTaskDelay(1);
}

static void work(void *queue)
{
    uint32_t mine = (uintptr_t)xTaskGetCurrentTaskHandle() & 0xFFFF;
    float sum = (float)mine;

    for (uint32_t round = 1; round <= ROUNDS; round++) {
#if configENABLE_TRUSTZONE
        if (round == (uxTaskPriorityGet(NULL) == 1 ? 1 : ROUNDS / 2)) /* one borrows at first */
            portALLOCATE_SECURE_CONTEXT(512);
        CHECK_EQUAL(twice_around(mine + round, nap), 2 * (mine + round));
#endif
        __asm__ volatile("" : "+t"(sum));
        nap();
        sum += 1;
        CHECK(sum == (float)(mine + round) && xQueueSend(queue, &round, portMAX_DELAY));
    }
    vTaskSuspend(NULL);
}

#if configENABLE_MPU
/* The run ends here, when the task has reached its own data and then failed to reach the secret. */
void MemManage_Handler(void)
{
    CHECK_EQUAL(*(volatile uint32_t *)0xE000ED34, &secret);
    CHECK_EQUAL(wrapped_ticks, UINT32_MAX);
    test_pass();
}

static void pry(void *unused)
{
    (void)unused;
    wrapped_ticks = UINT32_MAX;
    CHECK(*(volatile uint32_t *)&secret == 0);
}

static void give_a_task_all_ordinary_data(void)
{
    uintptr_t first = (uintptr_t)__privileged_sram_end__ + 1;
    TaskParameters_t task = {
        .pvTaskCode = pry,
        .pcName = "pry",
        .usStackDepth = 256,
        .puxStackBuffer = (StackType_t *)end,
        .uxPriority = 3,
        .xRegions = {{(void *)first, (uintptr_t)bss_end - first, tskMPU_REGION_READ_WRITE}}};

    CHECK(xTaskCreateRestricted(&task, NULL) == pdPASS);
    CHECK(!"the task faulted");
}
#endif

static void collect(void *queue)
{
    uint32_t round, total = 0;

    while (xQueueReceive(queue, &round, 5))
        total += round;
    CHECK_EQUAL(total, WORKERS * ROUNDS * (ROUNDS + 1) / 2);
#ifdef WRAP_SYSTICK
    CHECK_EQUAL(wrapped_ticks, xTaskGetTickCount());
#endif
#if configENABLE_MPU
    give_a_task_all_ordinary_data();
#endif
    CHECK_EQUAL(secret, 1);
    if (test_is("misuse"))
        taskEXIT_CRITICAL();
    test_pass();
}

int main(void)
{
    const HeapRegion_t heap[] = {
        {regions[0], sizeof *regions - 8}, {regions[1], sizeof *regions}, {NULL, 0}};

#if HEAP == 5
    vPortDefineHeapRegions(heap);
#endif
    (void)heap;
    check_heap();

    QueueHandle_t queue = xQueueCreate(2, sizeof(uint32_t));

    for (int i = 0; i < WORKERS; i++)
        CHECK(xTaskCreate(work, "worker", 256, queue, i == 0 ? 2 : 1, NULL) == pdPASS);
    CHECK(xTaskCreate(collect, "collector", 256, queue, 2 | portPRIVILEGE_BIT, NULL) == pdPASS);
    vTaskStartScheduler();
    return 1;
}
