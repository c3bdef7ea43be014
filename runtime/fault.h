/* Reporting faults and fatal errors. */
#ifndef MOTTE_RUNTIME_FAULT_H
#define MOTTE_RUNTIME_FAULT_H

#include "boards/board.h"
#include "motte/fault.h"
#include "motte/internal/error.h"

/* In motte_fault.exception: a handler, but its frame is lost. */
#define MOTTE_SOME_HANDLER 1

struct motte_fault_context;

/* Prints the report. It needs no heap, no C library and little stack. */
void motte_fault_report(const struct motte_fault *fault);

/* Copies a name that need not be terminated, and may be hostile. */
void motte_fault_set_task(struct motte_fault *fault, const char *name, size_t size);

const char *motte_error_text(uint32_t error);

/* ---- Each kind of image has its own of these ---- */

/* Deals with a fault that the processor raised. Returns only if the system is to go on. */
void motte_fault_handle(struct motte_fault *fault, struct motte_fault_context *context);

/* Names the task, reports and stops. */
__attribute__((noreturn)) void motte_fail(struct motte_fault *fault);

void motte_console_write(const char *text, size_t size);

#endif
