/*
 * FreeRTOS's list, for code that uses it as a library. The kernel does not use it. The members are
 * part of the API: a ring through xListEnd, whose value sorts last, and a cursor, pxIndex.
 */
#ifndef LIST_H
#define LIST_H

#ifndef INC_FREERTOS_H
#error "Include FreeRTOS.h before list.h"
#endif

MOTTE_BEGIN_C

#if configUSE_LIST_DATA_INTEGRITY_CHECK_BYTES
#define MOTTE_LIST_GUARD(name) TickType_t name;
#else
#define MOTTE_LIST_GUARD(name)
#endif

struct xLIST;

typedef struct xLIST_ITEM {
    MOTTE_LIST_GUARD(xListItemIntegrityValue1)
    configLIST_VOLATILE TickType_t xItemValue;
    struct xLIST_ITEM *configLIST_VOLATILE pxNext;
    struct xLIST_ITEM *configLIST_VOLATILE pxPrevious;
    void *pvOwner;
    struct xLIST *configLIST_VOLATILE pxContainer;
    MOTTE_LIST_GUARD(xListItemIntegrityValue2)
} __attribute__((may_alias)) ListItem_t; /* xListEnd is used as one */

#if configUSE_MINI_LIST_ITEM
typedef struct xMINI_LIST_ITEM {
    MOTTE_LIST_GUARD(xListItemIntegrityValue1)
    configLIST_VOLATILE TickType_t xItemValue;
    struct xLIST_ITEM *configLIST_VOLATILE pxNext;
    struct xLIST_ITEM *configLIST_VOLATILE pxPrevious;
} MiniListItem_t;
#else
typedef ListItem_t MiniListItem_t;
#endif

typedef struct xLIST {
    MOTTE_LIST_GUARD(xListIntegrityValue1)
    configLIST_VOLATILE UBaseType_t uxNumberOfItems;
    ListItem_t *configLIST_VOLATILE pxIndex;
    MiniListItem_t xListEnd;
    MOTTE_LIST_GUARD(xListIntegrityValue2)
} List_t;

void vListInitialise(List_t *list);
void vListInitialiseItem(ListItem_t *item);
void vListInsert(List_t *list, ListItem_t *item);    /* by value, behind its equals */
void vListInsertEnd(List_t *list, ListItem_t *item); /* where the cursor comes last */
UBaseType_t uxListRemove(ListItem_t *item);          /* returns how many are left */
void *motte_list_advance(List_t *list);

#define listSET_LIST_ITEM_OWNER(item, owner)   ((item)->pvOwner = (void *)(owner))
#define listGET_LIST_ITEM_OWNER(item)          ((item)->pvOwner)
#define listSET_LIST_ITEM_VALUE(item, value)   ((item)->xItemValue = (value))
#define listGET_LIST_ITEM_VALUE(item)          ((item)->xItemValue)
#define listGET_NEXT(item)                     ((item)->pxNext)
#define listLIST_ITEM_CONTAINER(item)          ((item)->pxContainer)
#define listGET_HEAD_ENTRY(list)               ((list)->xListEnd.pxNext)
#define listGET_END_MARKER(list)               ((ListItem_t const *)&(list)->xListEnd)
#define listGET_ITEM_VALUE_OF_HEAD_ENTRY(list) (listGET_HEAD_ENTRY(list)->xItemValue)
#define listGET_OWNER_OF_HEAD_ENTRY(list)      (listGET_HEAD_ENTRY(list)->pvOwner)
#define listCURRENT_LIST_LENGTH(list)          ((list)->uxNumberOfItems)
#define listLIST_IS_EMPTY(list)                ((BaseType_t)((list)->uxNumberOfItems == 0))
#define listLIST_IS_INITIALISED(list)          ((list)->xListEnd.xItemValue == portMAX_DELAY)
#define listIS_CONTAINED_WITHIN(list, item)    ((BaseType_t)((item)->pxContainer == (list)))
#define listINSERT_END(list, item)             vListInsertEnd(list, item)
#define listREMOVE_ITEM(item)                  ((void)uxListRemove(item))
#define listGET_OWNER_OF_NEXT_ENTRY(owner, list)                                                   \
    ((owner) = (__typeof__(owner))motte_list_advance(list))

MOTTE_END_C

#endif
