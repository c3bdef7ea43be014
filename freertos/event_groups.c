/* Creating event groups, and changing them from interrupts by way of the timer task. */
#include "freertos/records.h"
#include "event_groups.h"

static EventGroupHandle_t create(void *record)
{
    EventGroupHandle_t group =
        record != NULL ? motte_record_finish(record, MOTTE_CALL(events_init)(record)) : NULL;

    if (group != NULL) { /* NOLINT(bugprone-branch-clone): alike only when untraced */
        MOTTE_TRACE(EVENT_GROUP_CREATE, (group));
    } else {
        MOTTE_TRACE(EVENT_GROUP_CREATE_FAILED, ());
    }
    return group;
}

EventGroupHandle_t xEventGroupCreate(void)
{
    return create(motte_record_allocate(sizeof(struct motte_events), 0, 0));
}

EventGroupHandle_t xEventGroupCreateStatic(StaticEventGroup_t *buffer)
{
    return create(motte_record_clear(buffer, sizeof(struct motte_events)));
}

BaseType_t xEventGroupGetStaticBuffer(EventGroupHandle_t group, StaticEventGroup_t **buffer)
{
    return motte_record_is_static(group, buffer);
}

void vEventGroupDelete(EventGroupHandle_t group)
{
    MOTTE_TRACE(EVENT_GROUP_DELETE, (group));
    motte_record_delete(group);
}

UBaseType_t uxEventGroupGetNumber(void *group)
{
    return group != NULL ? MOTTE_CALL(events_number)(group) : 0;
}

void vEventGroupSetNumber(void *group, UBaseType_t number)
{
    MOTTE_CALL(events_set_number)(group, number);
}

#if configUSE_TIMERS
static void set_bits(void *group, uint32_t bits)
{
    (void)xEventGroupSetBits(group, bits);
}

static void clear_bits(void *group, uint32_t bits)
{
    (void)xEventGroupClearBits(group, bits);
}

BaseType_t xEventGroupSetBitsFromISR(EventGroupHandle_t group, EventBits_t bits, BaseType_t *woken)
{
    MOTTE_TRACE(EVENT_GROUP_SET_BITS_FROM_ISR, (group, bits));
    return xTimerPendFunctionCallFromISR(set_bits, group, bits, woken);
}

BaseType_t xEventGroupClearBitsFromISR(EventGroupHandle_t group, EventBits_t bits)
{
    MOTTE_TRACE(EVENT_GROUP_CLEAR_BITS_FROM_ISR, (group, bits));
    return xTimerPendFunctionCallFromISR(clear_bits, group, bits, NULL);
}
#endif
