/* Runs the application, in the non-secure image or in a single one. */
#include <stdlib.h>

#include "boards/board.h"
#include "kernel/config.h"
#include "motte/secure.h"
#include "runtime/image.h"

int main(void);

/* In a single image the secure sources are simply part of it. */
__attribute__((weak)) void motte_secure_main(void) {}

void motte_image_main(void)
{
    if (!MOTTE_TWO_IMAGES)
        motte_board_init();
    if (MOTTE_KERNEL_IS_REMOTE)
        motte_meet_kernel();
    __libc_init_array();
    if (!MOTTE_TWO_IMAGES)
        motte_secure_main();
    exit(main());
}
