/* FreeRTOS's names for privileged placement and access control lists. */
#ifndef MPU_WRAPPERS_H
#define MPU_WRAPPERS_H

/* For the application: its linker script may keep these out of its tasks' regions. Code gains no
 * privilege from its address, so system calls need no section. */
#if configENABLE_MPU
#define PRIVILEGED_FUNCTION __attribute__((section("privileged_functions")))
#define PRIVILEGED_DATA     __attribute__((section("privileged_data")))
#else
#define PRIVILEGED_FUNCTION
#define PRIVILEGED_DATA
#endif
#define FREERTOS_SYSTEM_CALL

#define vGrantAccessToTask(task, object)       vGrantAccessToKernelObject(task, (intptr_t)(object))
#define vRevokeAccessToTask(task, object)      vRevokeAccessToKernelObject(task, (intptr_t)(object))
#define vGrantAccessToSemaphore(task, object)  vGrantAccessToKernelObject(task, (intptr_t)(object))
#define vRevokeAccessToSemaphore(task, object) vRevokeAccessToKernelObject(task, (intptr_t)(object))
#define vGrantAccessToQueue(task, object)      vGrantAccessToKernelObject(task, (intptr_t)(object))
#define vRevokeAccessToQueue(task, object)     vRevokeAccessToKernelObject(task, (intptr_t)(object))
#define vGrantAccessToQueueSet(task, object)   vGrantAccessToKernelObject(task, (intptr_t)(object))
#define vRevokeAccessToQueueSet(task, object)  vRevokeAccessToKernelObject(task, (intptr_t)(object))
#define vGrantAccessToEventGroup(task, object) vGrantAccessToKernelObject(task, (intptr_t)(object))
#define vRevokeAccessToEventGroup(task, object)                                                    \
    vRevokeAccessToKernelObject(task, (intptr_t)(object))
#define vGrantAccessToStreamBuffer(task, object)                                                   \
    vGrantAccessToKernelObject(task, (intptr_t)(object))
#define vRevokeAccessToStreamBuffer(task, object)                                                  \
    vRevokeAccessToKernelObject(task, (intptr_t)(object))
#define vGrantAccessToMessageBuffer(task, object)                                                  \
    vGrantAccessToKernelObject(task, (intptr_t)(object))
#define vRevokeAccessToMessageBuffer(task, object)                                                 \
    vRevokeAccessToKernelObject(task, (intptr_t)(object))
#define vGrantAccessToTimer(task, object)  vGrantAccessToKernelObject(task, (intptr_t)(object))
#define vRevokeAccessToTimer(task, object) vRevokeAccessToKernelObject(task, (intptr_t)(object))

#endif
