/* Finding a non-secure image that need not be signed. */
#include "secure/image.h"

#include "boards/board.h"

uint32_t motte_prepare_nonsecure(void)
{
    uint32_t entry = 0;

    if (motte_board_is_programmed(MOTTE_NONSECURE_CODE_BASE, 2 * sizeof(uint32_t)))
        entry = motte_adopt_vectors(MOTTE_NONSECURE_CODE_BASE, MOTTE_NONSECURE_CODE_SIZE);
    if (entry == 0)
        motte_warn(MOTTE_ERROR_NO_IMAGE);
    return entry;
}
