/* Finding the non-secure image. */
#include <motte_partition.h>

#include "boards/board.h"
#include "secure/runtime.h"

uint32_t motte_prepare_nonsecure(void)
{
    const volatile uint32_t *vectors = (const volatile uint32_t *)MOTTE_NONSECURE_CODE_BASE;
    bool present = motte_board_is_programmed(MOTTE_NONSECURE_CODE_BASE, 2 * sizeof *vectors);
    uint32_t stack = present ? vectors[0] : 0, reset = present ? vectors[1] : 0;

    if (reset % 2 != 1 || reset - MOTTE_NONSECURE_CODE_BASE >= MOTTE_NONSECURE_CODE_SIZE ||
        (TEST_TARGET(tta, stack - 4) & TT_SECURE) != 0 || stack % 4 != 0) {
        motte_warn(MOTTE_ERROR_NO_IMAGE);
        return 0;
    }
    NONSECURE(ARM_VTOR) = (uintptr_t)vectors;
    WRITE_SPECIAL(msplim_ns, 0);
    WRITE_SPECIAL(msp_ns, stack);
    arm_synchronise();
    return reset;
}
