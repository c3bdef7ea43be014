/* list.h, for code that uses FreeRTOS's list as a library. */
#include "FreeRTOS.h"
#include "list.h"

#if configUSE_LIST_DATA_INTEGRITY_CHECK_BYTES
#define GUARD                0x5a5a5a5aUL
#define SET_GUARDS(of, name) ((of)->name##1 = (of)->name##2 = GUARD)
#define GUARDED(of, name)    ((of)->name##1 == GUARD && (of)->name##2 == GUARD)
#else
#define SET_GUARDS(of, name) ((void)0)
#define GUARDED(of, name)    1
#endif

static ListItem_t *end_of(List_t *list)
{
    return (ListItem_t *)&list->xListEnd;
}

void vListInitialise(List_t *list)
{
    *list = (List_t){.pxIndex = end_of(list)};
    list->xListEnd.xItemValue = portMAX_DELAY;
    list->xListEnd.pxNext = list->xListEnd.pxPrevious = end_of(list);
    SET_GUARDS(list, xListIntegrityValue);
}

void vListInitialiseItem(ListItem_t *item)
{
    item->pxContainer = NULL;
    SET_GUARDS(item, xListItemIntegrityValue);
}

static void link_before(List_t *list, ListItem_t *place, ListItem_t *item)
{
    /* NOLINTNEXTLINE(misc-redundant-expression): both are true without the integrity words */
    if (!GUARDED(list, xListIntegrityValue) || !GUARDED(item, xListItemIntegrityValue))
        motte_fatal(MOTTE_ERROR_ASSERTION);
    item->pxContainer = list;
    item->pxNext = place;
    item->pxPrevious = place->pxPrevious;
    item->pxPrevious->pxNext = item;
    place->pxPrevious = item;
    list->uxNumberOfItems++;
}

void vListInsertEnd(List_t *list, ListItem_t *item)
{
    link_before(list, list->pxIndex, item);
}

void vListInsert(List_t *list, ListItem_t *item)
{
    ListItem_t *place = item->xItemValue == portMAX_DELAY ? end_of(list) : list->xListEnd.pxNext;

    while (place != end_of(list) && place->xItemValue <= item->xItemValue)
        place = place->pxNext;
    link_before(list, place, item);
}

UBaseType_t uxListRemove(ListItem_t *item)
{
    List_t *list = item->pxContainer;

    if (list->pxIndex == item)
        list->pxIndex = item->pxPrevious;
    item->pxPrevious->pxNext = item->pxNext;
    item->pxNext->pxPrevious = item->pxPrevious;
    item->pxContainer = NULL;
    return --list->uxNumberOfItems;
}

/* Moves the cursor to the next item, passing over the end marker, and returns that item's owner. */
void *motte_list_advance(List_t *list)
{
    ListItem_t *item = list->pxIndex->pxNext;

    list->pxIndex = item != end_of(list) ? item : item->pxNext;
    return list->pxIndex != end_of(list) ? list->pxIndex->pvOwner : NULL;
}
