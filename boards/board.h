/* What a board supplies besides <motte/board.h>. docs/boards.md says how to add one. */
#ifndef MOTTE_BOARDS_BOARD_H
#define MOTTE_BOARDS_BOARD_H

#include "motte/board.h"

/* ---- In the image that boots ---- */

/* Sets up the clocks, the console and the LEDs. It runs before the partition is applied. */
void motte_board_init(void);

/* Runs in a secure image, once the partition is applied. */
void motte_board_watch_bus(void);

void motte_board_put(char character);

/* Whether every byte of this range of flash may be read. On some chips erased flash is a
 * bus fault. */
bool motte_board_is_programmed(uint32_t address, uint32_t size);

/* The lowest version of the non-secure image that the chip's one-way counter allows, or 0. */
uint32_t motte_board_security_counter(void);

/* ---- In every image ---- */

#define MOTTE_EXIT_FAULT 70

/* Ends an emulated run with this status. On a chip, stops for good. */
__attribute__((noreturn)) void motte_board_halt(int status);

#endif
