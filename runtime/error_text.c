/* Every error in plain words: what happened and, where there is one, the way out. */
#include "runtime/fault.h"

static const char *const texts[MOTTE_ERROR_COUNT] = {
    [MOTTE_OK] = "unknown",
    [MOTTE_ERROR_ASSERTION] = "an assertion failed",
    [MOTTE_ERROR_CANNOT_BLOCK] = "a call had to block before the scheduler started, in an "
                                 "interrupt, in a critical section or with the scheduler suspended",
    [MOTTE_ERROR_UNBALANCED] =
        "a critical section or scheduler suspension was ended that had not begun",
    [MOTTE_ERROR_ABOVE_CEILING] =
        "a FromISR call came from an interrupt more urgent than "
        "configMAX_SYSCALL_INTERRUPT_PRIORITY (0x40 for a secure kernel); lower its priority",
    [MOTTE_ERROR_BAD_CEILING] = "configMAX_SYSCALL_INTERRUPT_PRIORITY has bits that this chip "
                                "lacks, or comes out as level 0; 0x40 suits most parts",
    [MOTTE_ERROR_BAD_TICK_RATE] = "SysTick cannot make configTICK_RATE_HZ from this clock",
    [MOTTE_ERROR_VECTOR_MISSING] =
        "the vector table does not point at Motte's PendSV_Handler and SVC_Handler; install them, "
        "or set configCHECK_HANDLER_INSTALLATION to 0",
    [MOTTE_ERROR_UNHANDLED_INTERRUPT] = "an interrupt has no handler",
    [MOTTE_ERROR_TASK_RETURNED] =
        "a task returned from its function; end it with vTaskDelete(NULL)",
    [MOTTE_ERROR_END_SCHEDULER] = "vTaskEndScheduler has nothing to return to",
    [MOTTE_ERROR_HEAP_CORRUPT] = "the heap is corrupt: a block was freed twice or overrun",
    [MOTTE_ERROR_BAD_ARGUMENT] = "a handle, size or buffer is invalid, or not the caller's to use",
    [MOTTE_ERROR_STACK_TOO_SMALL] = "the task's stack is too small to start it",
    [MOTTE_ERROR_REGION_MISALIGNED] = "an MPU region or an unprivileged task's stack is "
                                      "misaligned: its address and size must be multiples of 32",
    [MOTTE_ERROR_REGION_OVERLAP] =
        "an MPU region overlaps another region, the task's stack, the code or the kernel's data",
    [MOTTE_ERROR_TOO_FEW_REGIONS] = "the MPU has fewer regions than configTOTAL_MPU_REGIONS",
    [MOTTE_ERROR_TOO_MANY_OBJECTS] =
        "too many kernel objects; raise configPROTECTED_KERNEL_OBJECT_POOL_SIZE, or "
        "MOTTE_NONSECURE_QUOTA for a secure kernel",
    [MOTTE_ERROR_QUOTA] =
        "the non-secure world has used up its quota of secure memory; raise MOTTE_NONSECURE_QUOTA",
    [MOTTE_ERROR_PROTECTED_MUTEX] =
        "a mutex is shared between a protected task and one that is not",
    [MOTTE_ERROR_PUBLISHED] = "a published object cannot be deleted",
    [MOTTE_ERROR_HEARTBEAT] = "the non-secure world missed its heartbeat",
    [MOTTE_ERROR_SECURE_STACK_REFUSED] =
        "no secure stack of that size: it must be at least 64 bytes, be asked for by a task "
        "outside any secure call, and fit in secureconfigTOTAL_HEAP_SIZE and "
        "secureconfigMAX_SECURE_CONTEXTS",
    [MOTTE_ERROR_SECURE_STACK_NOT_OWNED] =
        "the secure side refused a task's secure stack as not its own",
    [MOTTE_ERROR_SECURE_POOL_EMPTY] =
        "the secure stack pool is empty; raise MOTTE_SECURE_POOL_STACKS, or call "
        "portALLOCATE_SECURE_CONTEXT",
    [MOTTE_ERROR_PARTITION] =
        "a security register does not hold the value that the partition needs",
    [MOTTE_ERROR_NO_IMAGE] =
        "there is no non-secure image: its vector table is missing or points outside its partition",
    [MOTTE_ERROR_MISMATCH] =
        "the secure and non-secure images were built for different layouts or configurations",
    [MOTTE_ERROR_AMONG_NONSECURE] = "a secure interrupt ranks among the non-secure ones; give it a "
                                    "priority from 0x40 to 0x7E",
    [MOTTE_ERROR_TASK_LOST] =
        "non-secure code ran in a secure task's place, so that task was stopped",
    [MOTTE_ERROR_STACK_OVERFLOW] = "stack overflow",
    [MOTTE_ERROR_SECURE_STACK_OVERFLOW] = "secure stack overflow",
    [MOTTE_ERROR_SECURE_MEMORY] =
        "non-secure code tried to read or write secure memory (SecureFault)",
    [MOTTE_ERROR_SECURE_ENTRY] =
        "non-secure code jumped to secure memory that is no entry function (SecureFault)",
    [MOTTE_ERROR_SECURE_EXIT] =
        "secure code jumped to non-secure memory without cmse_nonsecure_call (SecureFault)",
    [MOTTE_ERROR_FORGED_RETURN] =
        "a return from an exception or callback did not match the frame on the stack",
    [MOTTE_ERROR_LAZY_FPU] = "the FPU registers could not be saved on the stack",
    [MOTTE_ERROR_MPU_DATA] = "the MPU refused a read or write (MemManage)",
    [MOTTE_ERROR_MPU_EXECUTE] = "the MPU refused to run code at this address (MemManage)",
    [MOTTE_ERROR_BAD_STACK] = "the stack pointer points at memory that cannot be used",
    [MOTTE_ERROR_BUS_DATA] = "the bus refused a read or write: nothing is there, or it belongs to "
                             "the other world or to privileged code (BusFault)",
    [MOTTE_ERROR_BUS_EXECUTE] = "the bus refused to fetch code (BusFault)",
    [MOTTE_ERROR_UNDEFINED] = "undefined instruction (UsageFault)",
    [MOTTE_ERROR_INVALID_STATE] =
        "a jump to an even address, as through a bad function pointer (UsageFault)",
    [MOTTE_ERROR_NO_FPU] = "the FPU is off, or not open to this world (UsageFault)",
    [MOTTE_ERROR_UNALIGNED] = "unaligned access (UsageFault)",
    [MOTTE_ERROR_DIVIDE] = "division by zero (UsageFault)",
    [MOTTE_ERROR_VECTOR_READ] = "the vector table could not be read (HardFault)",
    [MOTTE_ERROR_HARD_FAULT] = "an SVC or breakpoint that could not be taken (HardFault)",
};

const char *motte_error_text(uint32_t error)
{
    return texts[error < MOTTE_ERROR_COUNT ? error : MOTTE_OK];
}
