/* The smallest non-secure image: the result of main() is QEMU's exit status. */
#include "bare.h"
#include "motte_partition.h"

int main(void);

static void reset(void)
{
    leave((uint32_t)main());
}

__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    (void (*)(void))(MOTTE_NONSECURE_RAM_BASE + MOTTE_NONSECURE_RAM_SIZE),
    reset,
};
