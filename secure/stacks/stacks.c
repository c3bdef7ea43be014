/* Secure stacks. stacks.h has the model. PRIMASK guards them, against a caller that nests its
 * calls. */
#include "secure/stacks/stacks.h"

#include <string.h>

#include "arch/armv8m/assembly.h"

#define POOL       MOTTE_SECURE_POOL_STACKS
#define STACKS     (POOL + 1 + MOTTE_OWN_STACKS)
#define SEAL_SIZE  8u
#define OVERHEAD   (LARGEST_SECURE_FRAME + SEAL_SIZE)
#define SPARE_SIZE (((MOTTE_SECURE_POOL_STACK_SIZE + 7u) & ~7u) + OVERHEAD)
#define ARENA_SIZE ((MOTTE_OWN_STACK_BYTES) + MOTTE_OWN_STACKS * OVERHEAD)

#define HANDLE_MARK       0x80000000u
#define HANDLE_GENERATION 0x100u
#define BEING_WIPED       1u /* as an owner; no task may have this name, or 0 */

_Static_assert(STACKS < 255, "a handle has one byte for the stack's index");

static uint64_t memory[(SEAL_SIZE + POOL * SPARE_SIZE + ARENA_SIZE + 7) / 8];

#define POOL_START  ((uintptr_t)memory)
#define ARENA_START (POOL_START + POOL * SPARE_SIZE + SEAL_SIZE)
#define ARENA_END   ((uintptr_t)memory + sizeof memory)

/* The stack with no room comes right after the pool. It never has an owner, so a search for a spare
 * ends there. */
#define NONE (&stacks.all[POOL])
#define OWN  (NONE + 1)
#define END  (stacks.all + STACKS)

__attribute__((used)) static struct stacks {
    struct secure_stack all[STACKS];
    struct secure_stack *loaded;
} stacks;

static inline uint32_t mask(void)
{
    uint32_t primask = READ_SPECIAL(primask);

    arch_disable_interrupts();
    return primask;
}

static inline void unmask(uint32_t primask)
{
    WRITE_SPECIAL(primask, primask);
}

static inline void load(struct secure_stack *stack)
{
    stacks.loaded = stack;
    WRITE_SPECIAL(psplim, stack->limit);
    WRITE_SPECIAL(psp, stack->sp);
}

static struct secure_stack *spare(void)
{
    struct secure_stack *stack = stacks.all;

    while (stack->owner != 0)
        stack++;
    return stack;
}

static inline struct secure_stack *find(uint32_t handle)
{
    struct secure_stack *stack = stacks.all + (uint8_t)handle;

    return (uint8_t)handle < STACKS && stack->handle == handle ? stack : NULL;
}

/* The stack that a handle names, if it is that task's and is not in use. */
static struct secure_stack *find_idle(uint32_t handle, uint32_t task)
{
    struct secure_stack *stack = find(handle);

    return stack != NULL && stack->ticket == handle && stack->owner == task ? stack : NULL;
}

static inline void outdate(struct secure_stack *stack)
{
    stack->handle = (stack->handle + HANDLE_GENERATION) | HANDLE_MARK;
}

/* Returns its top. */
static uint32_t place(struct secure_stack *stack, uint32_t start, uint32_t size)
{
    stack->limit = start;
    stack->sp = stack->top = motte_seal(start + size);
    return stack->top;
}

void motte_stacks_init(void)
{
    if (stacks.loaded != NULL)
        return;
    for (uint32_t i = 0; i < STACKS; i++) {
        stacks.all[i].handle = HANDLE_MARK | i;
        if (i <= POOL)
            stacks.all[i].spare_top = place(&stacks.all[i], POOL_START + i * SPARE_SIZE,
                                            i < POOL ? SPARE_SIZE : SEAL_SIZE);
    }
    load(spare());
}

/* First fit. A stack that is in the way moves the search past itself, and the search
 * starts over. */
static uint32_t find_room(uint32_t size)
{
    uint32_t start = ARENA_START;

    for (const struct secure_stack *other = OWN; other != END;) {
        if (other->owner != 0 && other->limit < start + size && start < other->top + SEAL_SIZE) {
            start = other->top + SEAL_SIZE;
            other = OWN;
        } else {
            other++;
        }
    }
    return size <= ARENA_END - start ? start : 0;
}

/* Interrupts are open for the wipe, so the stack is nobody's meanwhile. */
static void wipe(struct secure_stack *stack, uint32_t primask)
{
    stack->ticket = 0;
    stack->owner = BEING_WIPED;
    outdate(stack);
    unmask(primask);
    memset((void *)stack->limit, 0, stack->top - stack->limit);

    (void)mask();
    stack->sp = stack->top;
    stack->owner = 0;
    if (stacks.loaded == NONE)
        load(spare());
    unmask(primask);
}

/* A task that has a stack already gets a new one, and keeps the old if there is none. */
uint32_t motte_stack_claim(uint32_t size, uint32_t task)
{
    if (task <= BEING_WIPED || size < SMALLEST_SECURE_STACK || size > ARENA_SIZE)
        return 0;
    size = ((size + 7) & ~7u) + OVERHEAD;

    uint32_t primask = mask();
    struct secure_stack *old = stacks.loaded, *stack = OWN;
    uint32_t start = find_room(size);

    while (stack != END && stack->owner != 0)
        stack++;
    if (old == NULL || READ_SPECIAL(psp) != old->top || start == 0 || stack == END) {
        unmask(primask);
        return 0;
    }
    uint32_t handle = stack->handle;

    stack->owner = task;
    (void)place(stack, start, size);
    load(stack);
    if (old->owner != 0)
        wipe(old, primask);
    unmask(primask);
    return handle;
}

bool motte_stack_release(uint32_t handle, uint32_t task)
{
    uint32_t primask = mask();
    struct secure_stack *stack = find_idle(handle, task);

    if (stack != NULL)
        wipe(stack, primask);
    unmask(primask);
    return stack != NULL;
}

bool motte_stacks_are_exhausted(void)
{
    return stacks.loaded == NONE;
}

uint32_t motte_stack_loaded(void)
{
    return stacks.loaded != NULL ? stacks.loaded->handle : 0;
}

bool motte_stack_is_current(uint32_t handle)
{
    return find(handle) != NULL;
}

#define IN_STACK(member) offsetof(struct secure_stack, member)

_Static_assert(IN_STACK(limit) == 0 && IN_STACK(sp) == 4 && IN_STACK(ticket) == 8 &&
                   IN_STACK(owner) == 12 && IN_STACK(handle) == 16 && IN_STACK(spare_top) == 20 &&
                   sizeof(struct secure_stack) == 32,
               "switch.S relies on this");

ASSEMBLY_BEGIN
CONSTANT(STACK_COUNT, STACKS);
CONSTANT(LOADED, offsetof(struct stacks, loaded));
CONSTANT(NO_TASK, BEING_WIPED);
CONSTANT(GENERATION, HANDLE_GENERATION);
ASSEMBLY_END("secure/stacks/switch.S")
