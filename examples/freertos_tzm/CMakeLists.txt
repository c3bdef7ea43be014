cmake_minimum_required(VERSION 3.21)
project(freertos_tzm C ASM)
find_package(Motte REQUIRED)
motte_add_firmware(freertos_tzm
  NONSECURE_SOURCES main_ns.c
  SECURE_SOURCES nsc_functions.c)

if(MOTTE_BOARD MATCHES "^mps")  # QEMU
  target_compile_definitions(freertos_tzm_nonsecure PRIVATE DEMO_ROUNDS=3)
endif()
