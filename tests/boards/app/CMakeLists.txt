cmake_minimum_required(VERSION 3.21)
project(unusual C ASM)
find_package(Motte REQUIRED)
set(MOTTE_SOURCE_OPTIONS -Wall -Wextra -Wconversion -Werror)
set(MOTTE_CLOCK_MHZ 150)
if(MOTTE_BOARD STREQUAL "lpcxpresso55s69")
  set(partition PARTITION partition.yaml)
endif()
motte_add_firmware(unusual ${partition} NONSECURE_SOURCES main.c SECURE_SOURCES secure.c)

# The test calls these itself.
target_link_options(unusual_secure PRIVATE -umotte_board_security_counter -umotte_led_is_lit)
