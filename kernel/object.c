/* What all objects share: deletion, and labels for debuggers. */
#include "kernel/mutex.h"
#include "kernel/timer.h"
#include "kernel/events.h"
#include "kernel/stream.h"
#include "kernel/wait.h"

static struct label {
    const void *object;
    const char *text;
} labels[MOTTE_LABELS];

static struct label *find_label(const void *object)
{
    for (struct label *label = labels; label != labels + MOTTE_LABELS; label++) {
        if (label->object == object)
            return label;
    }
    return NULL;
}

/* A null text removes the label. When all are in use, the object goes without. */
void motte_object_set_label(void *object, const char *text)
{
    motte_key_t key = arch_lock();
    struct label *label = find_label(object);

    if (label == NULL)
        label = find_label(NULL);
    if (label != NULL)
        *label = (struct label){text != NULL ? object : NULL, text};
    arch_unlock_lazily(key);

    if (text != NULL) {
        MOTTE_TRACE(QUEUE_REGISTRY_ADD, (object, text));
    }
}

uintptr_t motte_object_label(void *object)
{
    const struct label *label = find_label(object);

    return label != NULL ? (uintptr_t)label->text : 0;
}

/* Ends every wait on the object with failure. After this the kernel holds no pointer into it. */
bool motte_object_delete(void *handle)
{
    struct motte_object *object = handle;
    size_t size =
        sizeof(struct motte_semaphore); /* covers the wait queues of a mutex or queue too */

    if (object->kind == MOTTE_KIND_NONE)
        return false;
    if (MOTTE_TWO_WORLDS && object->published)
        motte_fatal(MOTTE_ERROR_PUBLISHED);

    if (MOTTE_MUTEXES && object->kind == MOTTE_KIND_MUTEX)
        motte_mutex_disown(handle);
    else if (MOTTE_TIMERS && object->kind == MOTTE_KIND_TIMER)
        motte_timer_unlink(handle);
    else if (object->kind == MOTTE_KIND_EVENTS)
        size = sizeof(struct motte_events);
    else if (object->kind == MOTTE_KIND_STREAM)
        size = sizeof(struct motte_stream);

    if (MOTTE_LABELS > 0)
        motte_object_set_label(object, NULL);
    object->kind = MOTTE_KIND_NONE;
    motte_cancel_waits(object, size);
    return true;
}
