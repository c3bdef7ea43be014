/* The non-secure kernel's half of secure stacks. secure/link.h has the protocol. */
#ifndef MOTTE_ARCH_SECURE_STACKS_H
#define MOTTE_ARCH_SECURE_STACKS_H

#include "kernel/task.h"

void arch_secure_stacks_attach(void);
void arch_secure_stack_release(struct motte_task *task);

#endif
