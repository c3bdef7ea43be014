/*
 * The stubs of syscall/svc/stub.S, in C. Like those they pass four registers on without knowing
 * their types, so this file must not see the declarations in calls.h.
 */
#include "cpu.h"
#include "host.h"

#if configENABLE_MPU
typedef uint64_t call_t(uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d);

#define TRUSTED_TASK(name)        motte_##name
#define TRUSTED_TASK_OR_ISR(name) motte_##name
#define TRUSTED_PRIVILEGED(name)  motte_##name
#define TRUSTED_ISR(name)         motte_##name
#define TRUSTED_LIFECYCLE(name)   motte_checked_##name
#define TRUSTED_CREATE(name)      motte_checked_##name

/* Weak, since the calls of a secure kernel are not in this build. */
#define ROW(name, who)                                                                             \
    __attribute__((weak)) call_t motte_##name;                                                     \
    call_t motte_checked_##name, motte_trap_##name;                                                \
    uint64_t motte_trap_##name(uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)                 \
    {                                                                                              \
        if (motte_cpu_exception() != 0 || motte_cpu_thread_is_privileged())                        \
            return TRUSTED_##who(name)(a, b, c, d);                                                \
        host_set_in_call(true);                                                                    \
        uint64_t result = motte_checked_##name(a, b, c, d);                                        \
        host_set_in_call(false);                                                                   \
        return result;                                                                             \
    }

#include "syscall/table.h"

MOTTE_CALL_TABLE
#endif
