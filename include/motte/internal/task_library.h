/* Each task's own state in the C library, through FreeRTOS's four TLS macros. */
#ifndef MOTTE_INTERNAL_TASK_LIBRARY_H
#define MOTTE_INTERNAL_TASK_LIBRARY_H

#if configUSE_NEWLIB_REENTRANT
#include <reent.h>

/* newlib 3.3 does not reclaim the powers of five that it keeps for converting floats. */
MOTTE_INLINE void motte_reclaim_reent(struct _reent *reent)
{
#ifdef _REENT_SMALL
    if (reent->_mp != NULL)
#endif
    {
        for (struct _Bigint *power; (power = _REENT_MP_P5S(reent)) != NULL; __builtin_free(power))
            _REENT_MP_P5S(reent) = power->_next;
    }
    _reclaim_reent(reent);
}

#ifndef configTLS_BLOCK_TYPE
#define configTLS_BLOCK_TYPE             struct _reent
#define configINIT_TLS_BLOCK(block, top) _REENT_INIT_PTR(&(block))
#define configSET_TLS_BLOCK(block)       (_impure_ptr = &(block))
#define configDEINIT_TLS_BLOCK(block)    motte_reclaim_reent(&(block))
#endif

#elif configUSE_PICOLIBC_TLS
#include <picolibc.h>
#include <picotls.h>
#ifndef configTLS_BLOCK_TYPE
#define configTLS_BLOCK_TYPE void *
#define configINIT_TLS_BLOCK(block, top)                                                           \
    _init_tls((block) = (top) = (StackType_t *)(((uintptr_t)(top)-_tls_size()) & ~(uintptr_t)15))
#define configSET_TLS_BLOCK(block) _set_tls(block)
#define configDEINIT_TLS_BLOCK(block)
#endif
#endif

#if configUSE_NEWLIB_REENTRANT || configUSE_PICOLIBC_TLS || configUSE_C_RUNTIME_TLS_SUPPORT
#define MOTTE_TASK_LIBRARY      1
#define MOTTE_TASK_LIBRARY_SIZE (sizeof(configTLS_BLOCK_TYPE) + 8) /* 8 to align it */
#else
#define MOTTE_TASK_LIBRARY      0
#define MOTTE_TASK_LIBRARY_SIZE 0
#endif

#endif
