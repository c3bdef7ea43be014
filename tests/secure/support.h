/* What the non-secure cases share. */
#ifndef TESTS_SECURE_SUPPORT_H
#define TESTS_SECURE_SUPPORT_H

#include "FreeRTOS.h"
#include "task.h"

#include "entries.h"
#include "secure/link.h"

#define BELOW ((TEST_PRIORITY - 1) | portPRIVILEGE_BIT)
#define ABOVE ((TEST_PRIORITY + 1) | portPRIVILEGE_BIT)

/* With the MPU; without it, every task is privileged. */
#define UNPRIVILEGED(priority) ((priority) & ~portPRIVILEGE_BIT)

/* A task that runs `action` and then suspends itself. */
TaskHandle_t spawn(const char *name, action_t *action, UBaseType_t priority);

void suspend_self(void);

/* As portALLOCATE_SECURE_CONTEXT, but says whether it worked. */
bool claim(uint32_t size);

/* Sets what the software interrupt does; the second also raises it. */
void on_interrupt(action_t *action);
void in_interrupt(action_t *action);

/* Runs `action` after the next fault report of either world, before the run ends. */
void after_report(action_t *action);
extern struct motte_fault reported;

/* Zero at first, and kept across a reset. */
struct lasting {
    uint32_t step, faults;
};
volatile struct lasting *lasting(void);

/* The output of a case that has called expect(), or that knows only the form of its report. */
#define HEADING(world, who, cause)                                                                 \
    "motte: FAULT in the " world " world, " who "\\n  cause:   [^\\n]*" cause "[^\\n]*\\n"
#define REPORT(world, who, cause)                                                                  \
    "expect ([^,]+), ([^\\n]+)\\n" HEADING(world, who, cause) "  pc:      \\1\\n  address: "       \
                                                              "\\2\\n$"
#define ANY_REPORT(world, who, cause)                                                              \
    HEADING(world, who, cause) "  pc:      0x[0-9a-f]{8}\\n  address: (0x[0-9a-f]{8}|none)\\n$"
#define TASK(name) "task \"" name "\""

#endif
