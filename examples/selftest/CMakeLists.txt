cmake_minimum_required(VERSION 3.21)
project(selftest C ASM)
find_package(Motte REQUIRED)

if(MOTTE_LAYOUT STREQUAL "single-image")
  message(FATAL_ERROR "The self-test probes the boundary between two images, so it has no single-image layout.")
endif()
if(MOTTE_BOARD STREQUAL "lpcxpresso55s69")
  set(chip_tests lpc55s69.c PARTITION lpc55s69.yaml)
endif()

motte_add_firmware(selftest
  NONSECURE_SOURCES main.c probes.c switches.c verdict.c hold.S
  SECURE_SOURCES secure.c verdict.c hold.S ${chip_tests})
