/* FreeRTOS's names for privileged placement and access control lists. */
#ifndef MPU_WRAPPERS_H
#define MPU_WRAPPERS_H

/* All memory outside a task's own regions is privileged already, and code gains no privilege from
 * its address, so nothing needs a section of its own. */
#define PRIVILEGED_FUNCTION
#define PRIVILEGED_DATA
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
