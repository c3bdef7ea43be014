/* See support.h. */
#include "support.h"

extern char motte_libc_heap_end[];

struct motte_fault reported;
static action_t *interrupt_action, *report_action;

static void run(void *action)
{
    ((action_t *)action)();
    suspend_self();
}

TaskHandle_t spawn(const char *name, action_t *action, UBaseType_t priority)
{
    TaskHandle_t task = NULL;

    CHECK(xTaskCreate(run, name, 512, (void *)action, priority, &task) == pdPASS);
    return task;
}

void suspend_self(void)
{
    vTaskSuspend(NULL);
}

bool claim(uint32_t size)
{
    return MOTTE_CALL(secure_stack_claim)(size);
}

void IRQ30_Handler(void);
void IRQ30_Handler(void)
{
    interrupt_action();
}

void on_interrupt(action_t *action)
{
    interrupt_action = action;
    ARM_NVIC_IPR(SOFTWARE_IRQ) = configMAX_SYSCALL_INTERRUPT_PRIORITY;
    ARM_NVIC_ISER = 1u << SOFTWARE_IRQ;
    arm_synchronise();
}

void in_interrupt(action_t *action)
{
    on_interrupt(action);
    ARM_NVIC_ISPR = 1u << SOFTWARE_IRQ;
    arm_synchronise();
}

void after_report(action_t *action)
{
    report_action = action;
    secure_after_report(action, &reported);
}

void __real_motte_fault_report(const struct motte_fault *fault);
__attribute__((used)) void __wrap_motte_fault_report(const struct motte_fault *fault);
void __wrap_motte_fault_report(const struct motte_fault *fault)
{
    __real_motte_fault_report(fault);
    if (report_action != NULL) {
        reported = *fault;
        report_action();
    }
}

/* QEMU loads the images again at a reset, and that clears .noinit too. */
volatile struct lasting *lasting(void)
{
    return (volatile struct lasting *)((uintptr_t)motte_libc_heap_end - 64);
}
