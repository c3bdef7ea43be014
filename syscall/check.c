/*
 * Turns each row of table.h into a function that checks the arguments and makes the call. The kinds
 * are constants, so the compiler leaves only the checks that a row needs.
 */
#include "syscall/caller.h"
#include "syscall/table.h"

#if MOTTE_CHECKED

extern void *motte_caller_object(enum motte_who who, uintptr_t handle, uint32_t kinds,
                                 uint32_t use);

bool motte_copy_in(void *to, uintptr_t from, size_t size)
{
    if (!transport_is_trusted() && !transport_may_access(from, size, false))
        return false;
    memcpy(to, (const void *)from, size);
    __atomic_signal_fence(__ATOMIC_SEQ_CST); /* or the compiler may read the original again */
    return true;
}

bool motte_copy_out(uintptr_t to, const void *from, size_t size)
{
    if (!transport_is_trusted() && !transport_may_access(to, size, true))
        return false;
    memcpy((void *)to, from, size);
    return true;
}

/* The caller's regions may have changed while it was blocked. */
bool motte_caller_still_valid(const struct motte_task *task)
{
    const struct motte_rights *rights = &task->rights[0];

    return rights->buffer_size == 0 ||
           transport_may_access(rights->buffer, rights->buffer_size, rights->buffer_is_written);
}

struct call {
    enum motte_who who;
    uintptr_t argument[4];
    struct motte_rights *buffer_holder; /* set if the call may block with a buffer in hand */
};

#define CHECKER static inline __attribute__((always_inline)) bool

CHECKER admit(enum motte_who who)
{
    return ((who & MOTTE_WHO_TASK) != 0 || transport_is_privileged(who)) &&
           ((who & MOTTE_WHO_ISR) != 0 || transport_is_task());
}

CHECKER replace(struct call *call, int i, const void *object)
{
    call->argument[i] = (uintptr_t)object;
    return object != NULL;
}

CHECKER check_buffer(struct call *call, int i, size_t size, bool write)
{
    if (size != 0 && !transport_may_access(call->argument[i], size, write))
        return false;
    if (call->who == MOTTE_WHO_TASK ||
        (call->who == MOTTE_WHO_TASK_OR_ISR && transport_is_task())) {
        call->buffer_holder = &motte_running()->current->rights[0];
        call->buffer_holder->buffer = call->argument[i];
        call->buffer_holder->buffer_size = size;
        call->buffer_holder->buffer_is_written = write;
    }
    return true;
}

CHECKER check_item(struct call *call, int i, bool write)
{
    const struct motte_queue *queue = (const void *)call->argument[0];

    return check_buffer(call, i, motte_has_storage(queue) ? queue->item_size : 0, write);
}

CHECKER check_ticks(struct call *call, int i)
{
    if ((call->who & MOTTE_WHO_ISR) != 0 && !transport_is_task())
        call->argument[i] = 0;
    return true;
}

CHECKER check_trust(struct call *call, int i)
{
    call->argument[i] = transport_is_privileged(call->who);
    return true;
}

CHECKER check_object(struct call *call, int i, uint32_t kinds, uint32_t use)
{
    return replace(call, i, motte_caller_object(call->who, call->argument[i], kinds, use));
}

enum {
    MUTEXES = MOTTE_KINDS(MUTEX),
    SEMAPHORES = MOTTE_KINDS(SEMAPHORE) | MUTEXES,
    QUEUES = MOTTE_KINDS(QUEUE) | SEMAPHORES,
    SETS = MOTTE_KINDS(SET),
    EVENTS = MOTTE_KINDS(EVENTS),
    STREAMS = MOTTE_KINDS(STREAM),
    TIMERS = MOTTE_KINDS(TIMER),
    SERVICES = MOTTE_KINDS(TIMER_SERVICE)
};
enum {
    LOOK = MOTTE_USE_LOOK,
    SEND = MOTTE_USE_SEND,
    RECEIVE = MOTTE_USE_RECEIVE,
    OWN = MOTTE_USE_OWN
};

/* For each kind: its check, which sees the argument's index as `i`, and its type in the kernel. */
#define CHECK_VALUE              true
#define CHECK_WIDE               true
#define CHECK_POINTER            true
#define CHECK_TICKS              check_ticks(&call, i)
#define CHECK_TRUST              check_trust(&call, i)
#define CHECK_SELF               replace(&call, i, motte_caller_task(call.who, call.argument[i]))
#define CHECK_OTHER              check_object(&call, i, MOTTE_KINDS(TASK), OWN)
#define CHECK_OBJECT(kinds, use) check_object(&call, i, kinds, use)
#define CHECK_ITEM_IN            check_item(&call, i, false)
#define CHECK_ITEM_OUT           check_item(&call, i, true)
#define CHECK_DATA_IN            check_buffer(&call, i, call.argument[i + 1], false)
#define CHECK_DATA_OUT           check_buffer(&call, i, call.argument[i + 1], true)

#define TYPE_VALUE              uint32_t
#define TYPE_WIDE               uintptr_t
#define TYPE_POINTER            const void *
#define TYPE_TICKS              motte_tick_t
#define TYPE_TRUST              bool
#define TYPE_SELF               void *
#define TYPE_OTHER              void *
#define TYPE_OBJECT(kinds, use) void *
#define TYPE_ITEM_IN            const void *
#define TYPE_ITEM_OUT           void *
#define TYPE_DATA_IN            const void *
#define TYPE_DATA_OUT           void *

#define RESULT_NOTHING(expression) ((expression), 0u)
#define RESULT_WORD(expression)    (expression)
#define RESULT_HANDLE(expression)  motte_caller_handle(expression)

#define CHECK(index, kind)                                                                         \
    {                                                                                              \
        const int i = index;                                                                       \
        (void)i;                                                                                   \
        if (MOTTE_UNLIKELY(!(CHECK_##kind)))                                                       \
            return 0;                                                                              \
    }
#define PASS(index, kind) (TYPE_##kind) call.argument[index]

#define DEFINE(name, caller, result, checks, arguments)                                            \
    motte_checked_t motte_checked_##name;                                                          \
    motte_pair_t motte_checked_##name(uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)          \
    {                                                                                              \
        struct call call = {MOTTE_WHO_##caller, {a, b, c, d}, NULL};                               \
                                                                                                   \
        if (MOTTE_UNLIKELY(!admit(call.who)))                                                      \
            return 0;                                                                              \
        checks motte_pair_t answer = RESULT_##result(motte_##name arguments);                      \
        if (call.buffer_holder != NULL)                                                            \
            call.buffer_holder->buffer_size = 0;                                                   \
        return answer;                                                                             \
    }

/* clang-format off */
#define CALL0(name, who, result) DEFINE(name, who, result, , ())
#define CALL1(name, who, result, p) DEFINE(name, who, result, CHECK(0, p), (PASS(0, p)))
#define CALL2(name, who, result, p, q) \
    DEFINE(name, who, result, CHECK(0, p) CHECK(1, q), (PASS(0, p), PASS(1, q)))
#define CALL3(name, who, result, p, q, r) \
    DEFINE(name, who, result, CHECK(0, p) CHECK(1, q) CHECK(2, r), (PASS(0, p), PASS(1, q), PASS(2, r)))
#define CALL4(name, who, result, p, q, r, s) \
    DEFINE(name, who, result, CHECK(0, p) CHECK(1, q) CHECK(2, r) CHECK(3, s), \
           (PASS(0, p), PASS(1, q), PASS(2, r), PASS(3, s)))
/* clang-format on */

#define CUSTOM(name, who)                                                                          \
    motte_checked_t motte_checked_##name, motte_custom_##name;                                     \
    motte_pair_t motte_checked_##name(uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)          \
    {                                                                                              \
        if (!admit(MOTTE_WHO_##who))                                                               \
            return MOTTE_WHO_##who == MOTTE_WHO_CREATE ? MOTTE_ERROR_BAD_ARGUMENT : 0;             \
        return motte_custom_##name(a, b, c, d);                                                    \
    }

MOTTE_CALL_TABLE

#undef DEFINE
#undef CUSTOM
#define DEFINE(name, ...) motte_checked_##name,
#define CUSTOM(name, who) motte_checked_##name,

/* The transports index this, after an unsigned check of the number. */
extern motte_checked_t *const motte_checked_calls[];
__attribute__((used)) motte_checked_t *const motte_checked_calls[] = {MOTTE_CALL_TABLE};

#endif
