/*
 * Asking the flash controller. An erased page has no valid ECC, so reading one is a bus fault.
 *
 * Only the two commands below are ever given, and neither changes the flash. The boot ROM's
 * routines are not used: their entry points differ between revisions of the chip.
 */
#include "chips/lpc55s69/chip.h"

#define FLASH_SIZE   0xA0000u    /* with the protected pages */
#define FLASH_WINDOW 0x03000000u /* up to the boot ROM */
#define PAGE_SIZE    512u
#define WORD_SIZE    16u /* the controller's addresses count these */

#define READ_MODE_WAIT_STATES 0xFu

enum command { SET_READ_MODE = 2, BLANK_CHECK = 5 };
enum page { PAGE_ERASED, PAGE_PROGRAMMED, PAGE_UNKNOWN };

/* A command needs prefetching off, and the core at no more than 100 MHz. */
static uint32_t run(enum command command)
{
    uint32_t control = SYSCON_FMCCR, clock = SYSCON_MAINCLKSELB, status;

    SYSCON_MAINCLKSELB = MAINCLKSELB_A;
    SYSCON_FMCCR = control & ~SYSCON_FMCCR_PREFEN;
    arm_synchronise();
    FLASH_INT_CLR_STATUS = FLASH_INT_STATUS_FAIL | FLASH_INT_STATUS_ERR | FLASH_INT_STATUS_DONE |
                           FLASH_INT_STATUS_ECC_ERR;
    FLASH_CMD = command;
    do
        status = FLASH_INT_STATUS;
    while ((status & FLASH_INT_STATUS_DONE) == 0);
    SYSCON_FMCCR = control;
    SYSCON_MAINCLKSELB = clock;
    return status;
}

void lpc_flash_set_wait_states(uint32_t count)
{
    SET_FIELD(FLASH_DATAW(0), READ_MODE_WAIT_STATES, count);
    (void)run(SET_READ_MODE);
    SET_FIELD(SYSCON_FMCCR, SYSCON_FMCCR_FLASHTIM, count);
}

/* One page at a time: for a range, the controller says only whether all of it is blank. */
static enum page check_page(uint32_t address)
{
    uint32_t first = (address & ~SECURE_ALIAS) / PAGE_SIZE * (PAGE_SIZE / WORD_SIZE);
    uint32_t primask = lpc_mask();

    FLASH_STARTA = first;
    FLASH_STOPA = first + PAGE_SIZE / WORD_SIZE - 1;

    uint32_t status = run(BLANK_CHECK);

    lpc_unmask(primask);
    if ((status & FLASH_INT_STATUS_ERR) != 0)
        return PAGE_UNKNOWN;
    return (status & FLASH_INT_STATUS_FAIL) != 0 ? PAGE_PROGRAMMED : PAGE_ERASED;
}

bool motte_board_is_programmed(uint32_t address, uint32_t size)
{
    uint32_t start = address & ~SECURE_ALIAS;

    if (size == 0)
        return true;
    if (start >= FLASH_WINDOW) /* an image in RAM */
        return size - 1 <= UINT32_MAX - address;
    if (start >= FLASH_SIZE || size > FLASH_SIZE - start)
        return false;

    for (uint32_t page = start & ~(PAGE_SIZE - 1); page < start + size; page += PAGE_SIZE) {
        if (check_page(page) != PAGE_PROGRAMMED)
            return false;
    }
    return true;
}

/* The ROM updates the two copies of the CFPA in turn, and the one with the higher version counts.
 * If it cannot be told whether a copy is there, no image is new enough. */
uint32_t motte_board_security_counter(void)
{
    enum page first = check_page(FLASH_CFPA0), second = check_page(FLASH_CFPA1);

    if (first == PAGE_UNKNOWN || second == PAGE_UNKNOWN)
        return UINT32_MAX;
    if (second == PAGE_PROGRAMMED &&
        (first == PAGE_ERASED || FLASH_CFPA1_VERSION > FLASH_CFPA0_VERSION))
        return FLASH_CFPA1_NS_FW_VERSION;
    return first == PAGE_PROGRAMMED ? FLASH_CFPA0_NS_FW_VERSION : 0;
}
