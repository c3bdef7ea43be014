/* What the API layer needs of the processor besides the kernel's calls, and of its own
 * other files. */
#ifndef MOTTE_FREERTOS_PORT_H
#define MOTTE_FREERTOS_PORT_H

#include "freertos/records.h"
#include "arch/system.h"

/* A task of Motte's own, in the memory given or, if `buffer` is null, on the heap. */
TaskHandle_t motte_create_system_task(TaskFunction_t code, const char *name, uint32_t depth,
                                      UBaseType_t priority, StackType_t *stack,
                                      StaticTask_t *buffer);

/* For a critical section whose task or handler will never run again. */
void motte_forget_critical(void);

/* Frees what is left of deleted tasks. */
void motte_reap_tasks(void);

/* Returns whether the timer task exists, or is not wanted. */
bool motte_start_timer_task(void);

/* The part of each task that the switch hook keeps. `top` is the top of its stack, from which the C
 * library may take some; the new top is returned. */
StackType_t *motte_task_state_init(struct task_record *record, StackType_t *top);
void motte_task_state_release(struct task_record *record);

/* The run-time statistics' clock, and its start. */
configRUN_TIME_COUNTER_TYPE motte_run_time_now(void);
void motte_run_time_start(void);

void motte_idle_tickless(void);

/* The ticks that came while the tick interrupt was held off, if there is a clock to tell by. */
uint32_t motte_ticks_missed(void);

#endif
