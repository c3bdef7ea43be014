/* The text of a fault report, and the way in for fatal errors that software finds. */
#include "runtime/fault.h"

#include "kernel/arch.h"

static void print(const char *text)
{
    size_t size = 0;

    while (((const volatile char *)text)[size] != '\0') /* volatile, or it becomes strlen */
        size++;
    motte_console_write(text, size);
}

static void print_number(uint32_t value, uint32_t base, size_t least_digits)
{
    char digits[10];
    size_t first = sizeof digits;

    while (value != 0 || sizeof digits - first < least_digits) {
        digits[--first] = "0123456789abcdef"[value % base];
        value /= base;
    }
    motte_console_write(digits + first, sizeof digits - first);
}

static void print_address(const char *label, bool known, uint32_t address, const char *otherwise)
{
    print(label);
    if (known) {
        print("0x");
        print_number(address, 16, 8);
    } else {
        print(otherwise);
    }
    print("\n");
}

void motte_fault_report(const struct motte_fault *fault)
{
    print(fault->secure ? "motte: FAULT in the secure world, "
                        : "motte: FAULT in the non-secure world, ");
    if (fault->exception >= 16) {
        print("interrupt ");
        print_number(fault->exception - 16u, 10, 1);
        print(", ");
    } else if (fault->exception != 0) {
        print("a handler, ");
    }
    if (fault->task[0] != '\0') {
        print("task \"");
        print(fault->task);
        print("\"");
    } else {
        print("no task");
    }
    print("\n  cause:   ");
    print(motte_fault_cause(fault));
    print_address("\n  pc:      ", fault->pc != 0, fault->pc, "not saved");
    print_address("  address: ", fault->has_address, fault->address, "none");
}

const char *motte_fault_cause(const struct motte_fault *fault)
{
    return motte_error_text(fault->cause);
}

void motte_fault_set_task(struct motte_fault *fault, const char *name, size_t size)
{
    size_t length = 0;

    for (; length < size && length + 1 < sizeof fault->task; length++) {
        char letter = ((const volatile char *)name)[length];

        if (letter == '\0')
            break;
        fault->task[length] = letter >= ' ' && letter <= '~' ? letter : '?';
    }
    fault->task[length] = '\0';
}

__attribute__((used)) void motte_fatal(enum motte_error error)
{
    struct motte_fault fault = {
        .cause = error,
        .pc = (uint32_t)(uintptr_t)__builtin_return_address(0) & ~1u,
        .exception = (uint16_t)motte_cpu_exception(),
        .secure = arch_is_secure(),
    };

    motte_fail(&fault);
}

void motte_warn(enum motte_error error)
{
    print("motte: refused: ");
    print(motte_error_text(error));
    print("\n");
}
