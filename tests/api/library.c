/* What needs no kernel: list.h, atomic.h, small macros and the names from before V8. */
#include "fixture.h"

#include "atomic.h"

static List_t list;
static ListItem_t items[5];

/* Item i is owned by the i-th letter. */
static const char letters[] = "abcde";

static void prepare_list(const TickType_t *values, size_t count)
{
    vListInitialise(&list);
    for (size_t i = 0; i < 5; i++) {
        vListInitialiseItem(&items[i]);
        listSET_LIST_ITEM_OWNER(&items[i], &letters[i]);
        if (i < count) {
            listSET_LIST_ITEM_VALUE(&items[i], values[i]);
            vListInsert(&list, &items[i]);
        }
    }
}

static void log_list(void)
{
    for (const ListItem_t *item = listGET_HEAD_ENTRY(&list); item != listGET_END_MARKER(&list);
         item = listGET_NEXT(item)) {
        CHECK(item->pxNext->pxPrevious == item && listLIST_ITEM_CONTAINER(item) == &list);
        note(*(const char *)listGET_LIST_ITEM_OWNER(item));
    }
}

CASE(list_sorts_by_value_and_keeps_equals_in_order)
{
    CHECK(!listLIST_IS_INITIALISED(&list));
    prepare_list((const TickType_t[]){FOREVER, 5, FOREVER, 5, 1}, 5);
    CHECK(listLIST_IS_INITIALISED(&list) && !listLIST_IS_EMPTY(&list));
    log_list();
    CHECK_LOG("ebdac");
    CHECK(listGET_ITEM_VALUE_OF_HEAD_ENTRY(&list) == 1 && listGET_LIST_ITEM_VALUE(&items[1]) == 5);
    CHECK(listGET_OWNER_OF_HEAD_ENTRY(&list) == &letters[4]);

    CHECK_EQUAL(uxListRemove(&items[3]), 4);
    listREMOVE_ITEM(&items[4]);
    CHECK(!listIS_CONTAINED_WITHIN(&list, &items[3]) && listIS_CONTAINED_WITHIN(&list, &items[0]));
    CHECK(listLIST_ITEM_CONTAINER(&items[4]) == NULL && listCURRENT_LIST_LENGTH(&list) == 3);
    log_list();
    CHECK_LOG("bac");
}

static void log_next(int count)
{
    const char *owner;

    while (count-- > 0) {
        listGET_OWNER_OF_NEXT_ENTRY(owner, &list);
        note(owner != NULL ? *owner : '-');
    }
}

CASE(list_cursor_goes_round_and_meets_new_items_last)
{
    prepare_list(NULL, 0);
    log_next(1);
    prepare_list((const TickType_t[]){1, 2, 3}, 3);
    log_next(5);
    CHECK_LOG("-abcab");
    vListInsertEnd(&list, &items[3]);
    listINSERT_END(&list, &items[4]);
    uxListRemove(&items[1]);
    log_next(4);
    CHECK_LOG("cade");
    CHECK(sizeof(StaticList_t) >= sizeof list && sizeof(StaticListItem_t) >= sizeof *items);
}

#if configUSE_LIST_DATA_INTEGRITY_CHECK_BYTES && !MOTTE_LAYOUT_SECURE_KERNEL
FAULTING_CASE(overwritten_list_is_fatal, "assertion")
{
    prepare_list(NULL, 0);
    list.xListIntegrityValue1 = 0;
    vListInsertEnd(&list, &items[0]);
}

FAULTING_CASE(overwritten_list_item_is_fatal, "assertion")
{
    prepare_list(NULL, 0);
    items[0].xListItemIntegrityValue2 = 0;
    vListInsert(&list, &items[0]);
}
#endif

API_CASE(atomics_return_the_previous_value)
{
    volatile uint32_t word = 10;
    void *volatile pointer = NULL;

    CHECK_EQUAL(Atomic_Add_u32(&word, 5), 10);
    CHECK_EQUAL(Atomic_Subtract_u32(&word, 3), 15);
    CHECK_EQUAL(Atomic_Increment_u32(&word), 12);
    CHECK_EQUAL(Atomic_Decrement_u32(&word), 13);
    CHECK_EQUAL(Atomic_OR_u32(&word, 0x5), 0xC);
    CHECK_EQUAL(Atomic_AND_u32(&word, 0x7), 0xD);
    CHECK_EQUAL(Atomic_XOR_u32(&word, 0x3), 0x5);
    CHECK_EQUAL(Atomic_NAND_u32(&word, 0x3), 0x6);
    CHECK_EQUAL(Atomic_CompareAndSwap_u32(&word, 1, 2), ATOMIC_COMPARE_AND_SWAP_FAILURE);
    CHECK_EQUAL(Atomic_CompareAndSwap_u32(&word, 1, ~2u), ATOMIC_COMPARE_AND_SWAP_SUCCESS);
    CHECK_EQUAL(word, 1);
    CHECK(Atomic_SwapPointers_p32(&pointer, &the) == NULL);
    CHECK(!Atomic_CompareAndSwapPointers_p32(&pointer, the.log, NULL));
    CHECK(Atomic_CompareAndSwapPointers_p32(&pointer, the.log, &the) && pointer == the.log);
}

PRIVILEGED_CASE(old_names_and_small_macros_work)
{
    xTaskHandle task = the.body;
    xQueueHandle queue = the.queue;
    xTimerHandle timer = the.once;
    portTickType ticks = 2 / portTICK_RATE_MS;

    vQueueAddToRegistry(queue, "queue");
    CHECK(strcmp(pcQueueGetQueueName(queue), "queue") == 0);
    CHECK(strcmp(pcTaskGetTaskName(task), "worker") == 0);
    CHECK(strcmp(pcTimerGetTimerName(timer), "once") == 0);
    CHECK_EQUAL(eTaskStateGet(task), eRunning);
    CHECK(configMIN(ticks, 3) == 2 && configMAX(ticks, 3) == 3);
    portMEMORY_BARRIER();
    portSOFTWARE_BARRIER();
    mtCOVERAGE_TEST_MARKER();
    portALLOCATE_SECURE_CONTEXT(configMINIMAL_SECURE_STACK_SIZE);
    vPortAllocateSecureContext(configMINIMAL_SECURE_STACK_SIZE);
}

/* The headers expand these in place, but code may also take their address. */
CASE(api_functions_have_addresses)
{
    void (*volatile delay_function)(TickType_t) = vTaskDelay;
    TickType_t (*volatile tick_function)(void) = xTaskGetTickCount;

    delay_function(1);
    TickType_t before = tick_function();
    delay_function(2);
    CHECK_EQUAL(tick_function() - before, 2);
}
