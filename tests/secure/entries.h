/* The entry functions of these tests, and what both worlds use. */
#ifndef TESTS_SECURE_ENTRIES_H
#define TESTS_SECURE_ENTRIES_H

#include <motte/secure.h>

#include "arch/armv8m/registers.h"
#include "harness.h"

#define ENTRY  __attribute__((cmse_nonsecure_entry))
#define NAKED  __attribute__((naked, noinline))
#define UNUSED __attribute__((unused))

#define ARM_NVIC_ISER REGISTER(0xE000E100u)
#define ARM_NVIC_ISPR REGISTER(0xE000E200u)

/* Non-secure interrupts that only software raises here. The last is just a slot in the vectors. */
#define SOFTWARE_IRQ    30
#define CAPTURE_IRQ     4
#define UNHANDLED_IRQ   3
#define FIRST_JUMP_SLOT 28

#define MARKER 0x5EC2E700u /* the top three bytes of every secret */

typedef void action_t(void);

/* ---- secure/support.c ---- */

uint32_t secure_sum(uint32_t first, uint32_t second); /* it needs some stack */
uint32_t secure_peek(uint32_t address);
uint32_t secure_secret_address(void);
void secure_reset(void);
void secure_print(uint32_t number, uint32_t lines);
void secure_exit(int32_t status);
void secure_raise(uint32_t trouble);
void secure_squeeze(uint32_t words, uint32_t fpu);

/* After a secure fault report, copies the fault and calls back. */
void secure_after_report(action_t *action, struct motte_fault *copy);

/* ---- secure/stacks.c ---- */

uint32_t secure_stack_pointer(void);
uint32_t secure_stack_limit(void);
uint32_t secure_stack_handle(void);

/* Each puts secrets on its stack, and checks them before it returns. A null `until` is never. */
void secure_visit(action_t *callback);
void secure_stay(const volatile uint32_t *until);
void secure_visit_by_hand(action_t *callback);

/* How many words are not zero, on the stack of the latest of those calls. */
uint32_t secure_words_left(void);

/* Of all secure data but the caller's stack. */
uint32_t secure_checksum(void);

/* ---- secure/waiting.c: one event and one lock ---- */

uint32_t secure_wait(uint32_t ticks);
uint32_t secure_wait_masked(uint32_t ticks);
void secure_signal(void);

/* Takes the lock, and if that works calls back and gives it. Returns the result of the take. */
uint32_t secure_with_lock(uint32_t ticks, action_t *callback);

/* Adds one to a counter slowly, under the lock. */
uint32_t secure_count(void);

/* Has a secure interrupt signal the event after `cycles`. */
void secure_signal_later(uint32_t cycles, uint32_t priority);
uint32_t secure_signals_while_masked(void);

/* ---- secure/boundary.c ---- */

void secure_stain_and_return(void);
void secure_stain_and_call(action_t *callback);
void secure_stain_and_interrupt(void);

enum { MAY_READ = 1, MAY_WRITE = 2 };
uint32_t secure_rights(uint32_t address, uint32_t size);
uint32_t secure_may_call(action_t *function);

/* Reverses up to 16 bytes. Returns 1 if `from` is refused, 2 if `to` is, and 3 for the size. */
uint32_t secure_reverse(void *to, const void *from, uint32_t size);

/* ---- raise.c, in each world ---- */

enum trouble {
    READ_SECURE,
    JUMP_TO_SECURE,
    JUMP_TO_NONSECURE,
    READ_NOTHING,
    RUN_NOTHING,
    RUN_SYSTEM_SPACE,
    WRITE_CODE,
    WRITE_NVIC_UNPRIVILEGED,
    UNDEFINED,
    EVEN_JUMP,
    FPU_OFF,
    UNALIGNED,
    DIVIDE,
    MASKED_SVC,
    OVERFLOW,
    ASSERTION
};

/* Prints the PC and the address that the report must have, and faults. */
void raise_fault(enum trouble trouble);

#define NOT_SAVED  0u
#define NO_ADDRESS 0u
void expect(uintptr_t pc, uintptr_t address);

/* Takes the software interrupt with only so many words left on the stack. */
void squeeze(uint32_t words, uint32_t fpu);

#endif
