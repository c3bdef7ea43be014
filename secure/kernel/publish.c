/* The secure objects that the non-secure world may use. They outlive its restarts. */
#include <string.h>

#include "kernel/stream.h"
#include "secure/kernel/world.h"
#include "syscall/caller.h"

/* An item is copied with the kernel locked, so its size is time that protected tasks wait. */
#define LARGEST_ITEM 64u

_Static_assert((int)MOTTE_RIGHT_SEND == MOTTE_USE_SEND &&
                   (int)MOTTE_RIGHT_RECEIVE == MOTTE_USE_RECEIVE,
               "rights are uses");

static struct published {
    const char *name;
    struct motte_object *object;
    uint32_t rights;
} published[MOTTE_PUBLISHED_OBJECTS];

static size_t count;

static uintptr_t handle_at(size_t index)
{
    return MOTTE_FIRST_PUBLISHED + 8 * index;
}

static bool can_be_shared(const struct motte_object *object)
{
    const struct motte_stream *stream = (const void *)object;

    switch (object->kind) {
    case MOTTE_KIND_SEMAPHORE:
    case MOTTE_KIND_EVENTS:
        return true;
    case MOTTE_KIND_QUEUE:
        return ((const struct motte_queue *)object)->item_size <= LARGEST_ITEM;
    case MOTTE_KIND_STREAM:
        return stream->on_sent == 0 && stream->on_received == 0;
    default:
        return false;
    }
}

bool motte_publish(const char *name, void *handle, uint32_t rights)
{
    struct motte_object *object = handle;

    if (MOTTE_COMMON->started || count == MOTTE_PUBLISHED_OBJECTS || object == NULL ||
        name == NULL || strlen(name) > MOTTE_LONGEST_PUBLISHED_NAME ||
        motte_published_handle(name) != 0 ||
        (rights & ~(uint32_t)(MOTTE_RIGHT_SEND | MOTTE_RIGHT_RECEIVE)) != 0 ||
        !can_be_shared(object))
        return false;
    object->published = true;
    published[count++] = (struct published){name, object, rights};
    return true;
}

uintptr_t motte_published_handle(const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(published[i].name, name) == 0)
            return handle_at(i);
    }
    return 0;
}

/* Into an empty registry, which has room for all of them. */
void motte_publish_again(void)
{
    for (size_t i = 0; i < count; i++)
        motte_registry_add(motte_registry_reserve(), handle_at(i), published[i].object,
                           published[i].rights);
}
