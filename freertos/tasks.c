/* Creating and deleting tasks: their memory is this layer's, and all else the kernel's. */
#include "freertos/port.h"

#ifdef configTASK_RETURN_ADDRESS
#define ON_RETURN ((void (*)(void))(configTASK_RETURN_ADDRESS))
#else
#define ON_RETURN arch_task_returned
#endif

#if !defined(portCLEAN_UP_TCB) || MOTTE_SECURE_IMAGE
#undef portCLEAN_UP_TCB
#define portCLEAN_UP_TCB(task) (void)0
#endif

/* An MPU region begins and ends on a multiple of 32 bytes, and each task's stack is one. */
#define STACK_GRAIN (MOTTE_MPU ? 32u : 1u)

static void translate_regions(struct motte_region *to, const MemoryRegion_t *from)
{
    for (int i = 0; i < MOTTE_TASK_REGIONS; i++) {
        uint32_t flags = from != NULL ? from[i].ulParameters : 0;

        to[i] = (struct motte_region){
            .base = from != NULL ? (uintptr_t)from[i].pvBaseAddress : 0,
            .size = from != NULL ? from[i].ulLengthInBytes : 0,
            .flags = (flags & tskMPU_REGION_READ_ONLY ? MOTTE_REGION_READ_ONLY : 0u) |
                     (flags & tskMPU_REGION_EXECUTE_NEVER ? MOTTE_REGION_NO_EXECUTE : 0u) |
                     (flags & tskMPU_REGION_DEVICE_MEMORY ? MOTTE_REGION_DEVICE : 0u) |
                     (flags & tskMPU_REGION_OUTER_SHAREABLE ? MOTTE_REGION_OUTER_SHARED : 0u) |
                     (flags & tskMPU_REGION_INNER_SHAREABLE ? MOTTE_REGION_INNER_SHARED : 0u),
        };
    }
}

static void free_task(struct task_record *record)
{
    if (!configSUPPORT_DYNAMIC_ALLOCATION)
        return;
    if ((record->task.object.on_heap & STACK_ON_HEAP) != 0)
        vPortFreeStack(record->stack);
    if ((record->task.object.on_heap & RECORD_ON_HEAP) != 0)
        vPortFree(record);
}

/* The hold lasts until the memory is done with, since its owner may reuse it once the task
 * is gone. */
void motte_reap_tasks(void)
{
    struct task_record *record;

    do {
        vTaskSuspendAll();
        record = MOTTE_CALL(task_reap)();
        if (record != NULL) {
            motte_task_state_release(record);
            portCLEAN_UP_TCB((TaskHandle_t)record);
            free_task(record);
        }
        (void)xTaskResumeAll();
    } while (record != NULL);
}

/* Fills in the stack of `spec`, from the heap if `supplied` is null. */
static bool find_stack(struct task_record *record, struct motte_task_spec *spec,
                       StackType_t *supplied, size_t depth)
{
    if (depth > (SIZE_MAX - 2 * STACK_GRAIN) / sizeof(StackType_t))
        return false;
    spec->stack_size = depth * sizeof(StackType_t);
    spec->stack = record->stack = supplied;
    if (supplied != NULL || !configSUPPORT_DYNAMIC_ALLOCATION)
        return supplied != NULL;

    spec->stack_size += -spec->stack_size % STACK_GRAIN;
    record->stack = pvPortMallocStack(spec->stack_size + STACK_GRAIN - 1);
    if (record->stack == NULL)
        return false;
    record->task.object.on_heap |= STACK_ON_HEAP;
    spec->stack = (uint32_t *)((uintptr_t)record->stack + -(uintptr_t)record->stack % STACK_GRAIN);
    return true;
}

static bool init_task(struct task_record *record, const TaskParameters_t *task)
{
    struct motte_task_spec spec = {
        .entry = task->pvTaskCode,
        .argument = task->pvParameters,
        .on_return = ON_RETURN,
        .name = record->task.name,
        .priority = (uint32_t)(task->uxPriority & ~portPRIVILEGE_BIT),
        .privileged = !MOTTE_MPU || (task->uxPriority & portPRIVILEGE_BIT) != 0,
    };

    if (!find_stack(record, &spec, task->puxStackBuffer, task->usStackDepth))
        return false;
    for (size_t i = 0; task->pcName != NULL && i + 1 < MOTTE_NAME_SIZE && task->pcName[i] != '\0';
         i++)
        record->task.name[i] = task->pcName[i];
    translate_regions(spec.regions, task->xRegions);

    spec.region_size = spec.stack_size;
    StackType_t *top = motte_task_state_init(record, spec.stack + spec.stack_size / sizeof *top);
    spec.stack_size = top > spec.stack ? (size_t)(top - spec.stack) * sizeof *top : 0;

    uint32_t error = MOTTE_CALL(task_init)(record, &spec);
    if (error != MOTTE_OK) {
        motte_warn((enum motte_error)error);
        motte_task_state_release(record);
    }
    return error == MOTTE_OK;
}

/* On the heap if `buffer` is null. The handle is stored before the task can run, and only on
 * success. */
static BaseType_t create(const TaskParameters_t *task, StaticTask_t *buffer, TaskHandle_t *created)
{
    /* The idle task may never have run since a task deleted itself. Its memory may be
     * this buffer. */
    motte_reap_tasks();

    struct task_record *record = buffer != NULL ? motte_record_clear(buffer, sizeof *record)
                                                : motte_record_allocate(sizeof *record, 0, 0);

    if (record == NULL || !init_task(record, task)) {
        if (record != NULL)
            free_task(record);
        MOTTE_TRACE(TASK_CREATE_FAILED, ());
        return errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY;
    }
    MOTTE_TRACE(TASK_CREATE, ((TaskHandle_t)record));
    if (created != NULL)
        *created = (TaskHandle_t)record;
    MOTTE_CALL(task_launch)(record);
    return pdPASS;
}

static BaseType_t create_plain(TaskFunction_t code, const char *name, configSTACK_DEPTH_TYPE depth,
                               void *parameters, UBaseType_t priority, StackType_t *stack,
                               StaticTask_t *buffer, TaskHandle_t *created)
{
    const TaskParameters_t task = {.pvTaskCode = code,
                                   .pcName = name,
                                   .usStackDepth = depth,
                                   .pvParameters = parameters,
                                   .uxPriority = priority,
                                   .puxStackBuffer = stack};

    return create(&task, buffer, created);
}

BaseType_t xTaskCreate(TaskFunction_t code, const char *name, configSTACK_DEPTH_TYPE depth,
                       void *parameters, UBaseType_t priority, TaskHandle_t *created)
{
    return create_plain(code, name, depth, parameters, priority, NULL, NULL, created);
}

TaskHandle_t xTaskCreateStatic(TaskFunction_t code, const char *name, configSTACK_DEPTH_TYPE depth,
                               void *parameters, UBaseType_t priority, StackType_t *stack,
                               StaticTask_t *buffer)
{
    TaskHandle_t created = NULL;

    if (stack != NULL && buffer != NULL)
        (void)create_plain(code, name, depth, parameters, priority, stack, buffer, &created);
    return created;
}

TaskHandle_t motte_create_system_task(TaskFunction_t code, const char *name, uint32_t depth,
                                      UBaseType_t priority, StackType_t *stack,
                                      StaticTask_t *buffer)
{
    TaskHandle_t created = NULL;

    (void)create_plain(code, name, (configSTACK_DEPTH_TYPE)depth, NULL,
                       priority | portPRIVILEGE_BIT, stack, buffer, &created);
    return created;
}

#if configENABLE_MPU
BaseType_t xTaskCreateRestricted(const TaskParameters_t *definition, TaskHandle_t *created)
{
    return create(definition, NULL, created);
}

void vTaskAllocateMPURegions(TaskHandle_t task, const MemoryRegion_t *regions)
{
    struct motte_region translated[MOTTE_TASK_REGIONS];

    translate_regions(translated, regions);
    uint32_t error = MOTTE_CALL(task_set_regions)(task, translated);
    if (error != MOTTE_OK)
        motte_warn((enum motte_error)error);
}
#endif

#if configENABLE_MPU && configSUPPORT_STATIC_ALLOCATION
BaseType_t xTaskCreateRestrictedStatic(const TaskParameters_t *definition, TaskHandle_t *created)
{
    if (definition->puxStackBuffer == NULL || definition->pxTaskBuffer == NULL)
        return errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY;
    return create(definition, definition->pxTaskBuffer, created);
}
#endif

BaseType_t xTaskGetStaticBuffers(TaskHandle_t task, StackType_t **stack, StaticTask_t **buffer)
{
    struct task_record *record =
        (struct task_record *)(task != NULL ? task : xTaskGetCurrentTaskHandle());

    if (record == NULL || (record->task.object.on_heap & STACK_ON_HEAP) != 0)
        return pdFALSE;
    *stack = record->stack;
    *buffer = NULL;
    (void)motte_record_is_static(record, buffer);
    return pdTRUE;
}

void vTaskDelete(TaskHandle_t task)
{
    MOTTE_TRACE(TASK_DELETE, (task != NULL ? task : xTaskGetCurrentTaskHandle()));
    MOTTE_CALL(task_delete)(task);
    motte_reap_tasks();
}
