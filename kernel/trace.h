/*
 * The hooks of the trace buffer, which holds the last MOTTE_TRACE_EVENTS events. With none, they
 * leave no code. A wait is recorded by the switch that follows it, so blocking needs no hook.
 */
#ifndef MOTTE_KERNEL_TRACE_H
#define MOTTE_KERNEL_TRACE_H

#include "kernel/config.h"

/* The buffer lies with the kernel. Under a non-secure one, it learns nothing of the
 * secure world. */
#define MOTTE_RECORDS (MOTTE_TRACE_EVENTS > 0 && (MOTTE_TWO_WORLDS || !MOTTE_SECURE_IMAGE))

struct motte_task;

void motte_record_switch(const struct motte_task *from, const struct motte_task *to);
void motte_record_ready(const struct motte_task *task);

/* For the interrupt that is being handled. */
void motte_record_interrupt(bool entering);

#endif
