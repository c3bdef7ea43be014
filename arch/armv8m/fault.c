/* Turning the fault status registers into a cause, a PC and an address. Each image has a copy. */
#include "arch/armv8m/access.h"
#include "arch/armv8m/assembly.h"
#include "arch/armv8m/fault.h"

#include "arch/system.h"

/* After one of these the frame is missing or cannot be trusted. */
#define CFSR_BAD_FRAME (CFSR_MSTKERR | CFSR_MUNSTKERR | CFSR_STKERR | CFSR_UNSTKERR)

/* The instruction at arch_task_returned. */
#define UDF_TASK_RETURNED 0xDE52u

struct status {
    uint32_t cfsr, sfsr, hfsr;
    uint32_t mmfar;
};

/* The secure world also gets the non-secure faults that had to be escalated. */
static struct status read_status(void)
{
    struct status status = {
        .cfsr = ARM_CFSR, .mmfar = ARM_MMFAR, .sfsr = ARM_SFSR, .hfsr = ARM_HFSR};

    if (MOTTE_SECURE_IMAGE && status.cfsr == 0 && status.sfsr == 0) {
        status.cfsr = NONSECURE(ARM_CFSR);
        status.mmfar = NONSECURE(ARM_MMFAR);
    }
    return status;
}

static void clear_status(void)
{
    ARM_CFSR = ARM_CFSR;
    ARM_SFSR = ARM_SFSR;
    ARM_HFSR = ARM_HFSR;
    if (MOTTE_SECURE_IMAGE)
        NONSECURE(ARM_CFSR) = NONSECURE(ARM_CFSR);
}

/* The first match wins: a broken stack also causes the faults further down. */
static enum motte_error cause_of(const struct status *status)
{
    static const struct {
        uint32_t cfsr;
        uint8_t sfsr, cause;
    } causes[] = {
        {CFSR_STKOF, 0, MOTTE_ERROR_STACK_OVERFLOW},
        {0, SFSR_AUVIOL, MOTTE_ERROR_SECURE_MEMORY},
        {0, SFSR_INVEP, MOTTE_ERROR_SECURE_ENTRY},
        {0, SFSR_INVTRAN, MOTTE_ERROR_SECURE_EXIT},
        {CFSR_INVPC, SFSR_INVIS | SFSR_INVER, MOTTE_ERROR_FORGED_RETURN},
        {CFSR_MLSPERR | CFSR_LSPERR, SFSR_LSPERR | SFSR_LSERR, MOTTE_ERROR_LAZY_FPU},
        {CFSR_BAD_FRAME, 0, MOTTE_ERROR_BAD_STACK},
        {CFSR_DACCVIOL, 0, MOTTE_ERROR_MPU_DATA},
        {CFSR_IACCVIOL, 0, MOTTE_ERROR_MPU_EXECUTE},
        {CFSR_PRECISERR | CFSR_IMPRECISERR, 0, MOTTE_ERROR_BUS_DATA},
        {CFSR_IBUSERR, 0, MOTTE_ERROR_BUS_EXECUTE},
        {CFSR_UNDEFINSTR, 0, MOTTE_ERROR_UNDEFINED},
        {CFSR_INVSTATE, 0, MOTTE_ERROR_INVALID_STATE},
        {CFSR_NOCP, 0, MOTTE_ERROR_NO_FPU},
        {CFSR_UNALIGNED, 0, MOTTE_ERROR_UNALIGNED},
        {CFSR_DIVBYZERO, 0, MOTTE_ERROR_DIVIDE},
    };

    for (size_t i = 0; i < sizeof causes / sizeof *causes; i++) {
        if (((status->cfsr & causes[i].cfsr) | (status->sfsr & causes[i].sfsr)) != 0)
            return causes[i].cause;
    }
    return (status->hfsr & HFSR_VECTTBL) != 0 ? MOTTE_ERROR_VECTOR_READ : MOTTE_ERROR_HARD_FAULT;
}

struct stack {
    uint32_t pointer, limit;
    bool readable;
};

/* The stack that the frame was pushed on. A frame of the other world is either out of reach, or
 * wherever that world has pointed its stack. */
static struct stack frame_stack(const struct motte_fault_context *context)
{
    uint32_t exc_return = context->exc_return;
    bool secure_frame = (exc_return & EXC_RETURN_SECURE) != 0;

    if (MOTTE_SECURE_IMAGE && !secure_frame) {
        bool process = (exc_return & EXC_RETURN_THREAD) != 0 &&
                       (READ_SPECIAL(control_ns) & CONTROL_SPSEL) != 0;
        uint32_t pointer = process ? READ_SPECIAL(psp_ns) : READ_SPECIAL(msp_ns);

        return (struct stack){pointer, process ? READ_SPECIAL(psplim_ns) : READ_SPECIAL(msplim_ns),
                              RANGE_HAS(tta, pointer, sizeof(struct exception_frame), TT_NS_READ)};
    }
    bool own = secure_frame == ((exc_return & EXC_RETURN_ES) != 0) || MOTTE_SECURE_IMAGE;

    if ((exc_return & EXC_RETURN_THREAD) != 0 && (exc_return & EXC_RETURN_SPSEL) != 0)
        return (struct stack){READ_SPECIAL(psp), READ_SPECIAL(psplim), own};
    return (struct stack){context->msp, context->msplim, own};
}

/* Null if there is none to be trusted. A push that would pass the stack's limit is dropped, and
 * leaves the stack pointer at the limit. */
static const struct exception_frame *find_frame(const struct motte_fault *fault,
                                                const struct status *status, struct stack stack,
                                                uint32_t exc_return)
{
    if (!stack.readable || (status->cfsr & CFSR_BAD_FRAME) != 0 ||
        fault->cause == MOTTE_ERROR_FORGED_RETURN ||
        (fault->cause == MOTTE_ERROR_STACK_OVERFLOW && stack.pointer <= stack.limit))
        return NULL;
    if ((exc_return & EXC_RETURN_NO_CALLEES) == 0 && fault->secure)
        stack.pointer += sizeof(struct callee_frame);
    return (const struct exception_frame *)(stack.pointer & ~3u);
}

/* A halfword of the faulting code, or 0 if that is not in its own world's memory. */
static uint32_t code_at(const struct motte_fault *fault, uint32_t address)
{
    if (MOTTE_SECURE_IMAGE && !fault->secure && !RANGE_HAS(tta, address, 2u, TT_NS_READ))
        return 0;
    return *(const volatile uint16_t *)(address & ~1u);
}

static bool decode_access(struct motte_fault *fault, const struct exception_frame *frame,
                          const struct motte_fault_context *context)
{
    uint32_t r[16] = {frame->r0, frame->r1,         frame->r2,
                      frame->r3, [12] = frame->r12, [14] = frame->lr};
    uint32_t first = code_at(fault, frame->pc);

    __builtin_memcpy(&r[4], context->r4_r11, sizeof context->r4_r11);
    r[13] = (uintptr_t)(frame + 1) +
            ((context->exc_return & EXC_RETURN_NO_FPU) == 0 ? FPU_FRAME_SIZE : 0) +
            ((frame->xpsr & XPSR_PADDED) != 0 ? 4 : 0);
    return arch_access_address(first,
                               arch_instruction_is_wide(first) ? code_at(fault, frame->pc + 2) : 0,
                               r, &fault->address);
}

static bool recorded_address(struct motte_fault *fault, const struct status *status,
                             struct stack stack)
{
    if (fault->cause == MOTTE_ERROR_STACK_OVERFLOW)
        fault->address = stack.limit;
    else if ((status->sfsr & SFSR_SFARVALID) != 0)
        fault->address = ARM_SFAR;
    else if ((status->cfsr & CFSR_MMARVALID) != 0)
        fault->address = status->mmfar;
    else if ((status->cfsr & CFSR_BFARVALID) != 0)
        fault->address = ARM_BFAR;
    else if ((status->cfsr & CFSR_BAD_FRAME) != 0)
        fault->address = stack.pointer;
    else if ((status->cfsr & (CFSR_IACCVIOL | CFSR_IBUSERR)) != 0 ||
             (status->sfsr & (SFSR_INVEP | SFSR_INVTRAN)) != 0)
        fault->address = fault->pc;
    else
        return false;
    return true;
}

static void decode(struct motte_fault *fault, const struct motte_fault_context *context)
{
    struct status status = read_status();
    struct stack stack = frame_stack(context);
    bool in_thread = (context->exc_return & EXC_RETURN_THREAD) != 0;

    *fault = (struct motte_fault){.cause = cause_of(&status),
                                  .secure = (context->exc_return & EXC_RETURN_SECURE) != 0};

    const struct exception_frame *frame = find_frame(fault, &status, stack, context->exc_return);

    if (frame != NULL)
        fault->pc = frame->pc;
    if (!in_thread)
        fault->exception =
            (uint16_t)(frame != NULL ? frame->xpsr & XPSR_EXCEPTION : MOTTE_SOME_HANDLER);
    fault->has_address =
        recorded_address(fault, &status, stack) ||
        (frame != NULL &&
         (fault->cause == MOTTE_ERROR_SECURE_MEMORY || fault->cause == MOTTE_ERROR_UNALIGNED) &&
         decode_access(fault, frame, context));
    clear_status();

    /* A lazy save is the task's, whichever handler's instruction set it off. */
    uint32_t control = MOTTE_SECURE_IMAGE ? READ_SPECIAL(control_ns) : READ_SPECIAL(control);
    fault->unprivileged = (in_thread || fault->cause == MOTTE_ERROR_LAZY_FPU) &&
                          (control & CONTROL_NPRIV) != 0 && !(MOTTE_SECURE_IMAGE && fault->secure);

    if (fault->cause == MOTTE_ERROR_STACK_OVERFLOW && fault->secure && MOTTE_SECURE_IMAGE)
        fault->cause = MOTTE_ERROR_SECURE_STACK_OVERFLOW;
    if (fault->cause == MOTTE_ERROR_UNDEFINED && frame != NULL &&
        code_at(fault, fault->pc) == UDF_TASK_RETURNED)
        fault->cause = MOTTE_ERROR_TASK_RETURNED;
}

void arch_fault(struct motte_fault_context *context);
__attribute__((used)) void arch_fault(struct motte_fault_context *context)
{
    if (MOTTE_TWO_WORLDS && !motte_fault_triage(context))
        return;

    struct motte_fault fault = {.cause = MOTTE_OK};

    /* A forwarded fault is decoded already, and its stack pointer may point at secure memory. */
    if (!MOTTE_SECURE_IMAGE)
        arch_take_forwarded_fault(&fault);
    if (fault.cause == MOTTE_OK)
        decode(&fault, context);
    motte_fault_handle(&fault, context);
}

/* The default for every vector that is no fault. */
void motte_unhandled_interrupt(void);
__attribute__((used)) void motte_unhandled_interrupt(void)
{
    struct motte_fault fault = {.cause = MOTTE_ERROR_UNHANDLED_INTERRUPT,
                                .exception = (uint16_t)motte_cpu_exception(),
                                .secure = arch_is_secure()};

    /* Under a secure kernel SVC has no use, but an unprivileged task must not end its world
     * by one. */
    if (MOTTE_KERNEL_IS_REMOTE && fault.exception == EXCEPTION_SVC &&
        !motte_cpu_thread_is_privileged())
        return;
    motte_fail(&fault);
}

ASSEMBLY_BEGIN
ASSEMBLY_END("arch/armv8m/fault.S")
