include("${MOTTE_ROOT}/chips/lpc55s69/chip.cmake")
list(APPEND MOTTE_BOARD_BOOT_SOURCES boards/lpcxpresso55s69/board.c)
