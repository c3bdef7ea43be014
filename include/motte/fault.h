/* Faults, as hooks see them. Each is also reported on the console; see docs/faults.md. */
#ifndef MOTTE_FAULT_H
#define MOTTE_FAULT_H

#include "motte/internal/compiler.h"

MOTTE_BEGIN_C

struct motte_fault {
    uint32_t cause;     /* for motte_fault_cause; the numbers may change between releases */
    uint32_t pc;        /* 0 if the processor could not save it */
    uint32_t address;   /* if has_address */
    uint16_t exception; /* the handler that was running, or 0 for a task or main() */
    bool has_address;
    bool secure;       /* secure code was running */
    bool unprivileged; /* an unprivileged task was running its own code */
    char task[23];     /* the current task; empty before the scheduler starts */
};

/* The cause in plain words. */
const char *motte_fault_cause(const struct motte_fault *fault);

enum motte_fault_action {
    MOTTE_FAULT_HALT,
    MOTTE_FAULT_STOP_TASK /* report it, suspend the task and go on */
};

/* An application may define this. It is called in the fault handler when an unprivileged task
 * faults, and xTaskGetCurrentTaskHandle() is that task. The default halts. */
enum motte_fault_action motte_fault_hook(const struct motte_fault *fault);

MOTTE_END_C

#endif
