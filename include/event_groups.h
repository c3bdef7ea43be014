/* FreeRTOS's event groups: 24 bits each. */
#ifndef EVENT_GROUPS_H
#define EVENT_GROUPS_H

#ifndef INC_FREERTOS_H
#error "Include FreeRTOS.h before event_groups.h"
#endif

#include "timers.h"

MOTTE_BEGIN_C

typedef struct EventGroupDef_t *EventGroupHandle_t;
typedef TickType_t EventBits_t;

EventGroupHandle_t xEventGroupCreate(void);
EventGroupHandle_t xEventGroupCreateStatic(StaticEventGroup_t *buffer);
BaseType_t xEventGroupGetStaticBuffer(EventGroupHandle_t group, StaticEventGroup_t **buffer);
void vEventGroupDelete(EventGroupHandle_t group);
UBaseType_t uxEventGroupGetNumber(void *group);
void vEventGroupSetNumber(void *group, UBaseType_t number);

/* These two queue the change for the timer task, and fail if its queue is full. */
BaseType_t xEventGroupSetBitsFromISR(EventGroupHandle_t group, EventBits_t bits, BaseType_t *woken);
BaseType_t xEventGroupClearBitsFromISR(EventGroupHandle_t group, EventBits_t bits);

MOTTE_API EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits,
                                          BaseType_t clear_on_exit, BaseType_t wait_for_all,
                                          TickType_t ticks)
{
    uint32_t options = (clear_on_exit ? (uint32_t)MOTTE_EVENT_CLEAR : 0u) |
                       (wait_for_all ? (uint32_t)MOTTE_EVENT_ALL : 0u);

    return MOTTE_CALL(events_wait)(group, bits, options, ticks);
}

MOTTE_API EventBits_t xEventGroupSync(EventGroupHandle_t group, EventBits_t bits_to_set,
                                      EventBits_t bits_to_wait_for, TickType_t ticks)
{
    return MOTTE_CALL(events_sync)(group, bits_to_set, bits_to_wait_for, ticks);
}

MOTTE_API EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits)
{
    return MOTTE_CALL(events_set)(group, bits);
}

MOTTE_API EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits)
{
    return MOTTE_CALL(events_clear)(group, bits);
}

MOTTE_API EventBits_t xEventGroupGetBits(EventGroupHandle_t group)
{
    return MOTTE_CALL(events_get)(group);
}

#define xEventGroupGetBitsFromISR xEventGroupGetBits

MOTTE_END_C

#endif
