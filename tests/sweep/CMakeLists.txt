cmake_minimum_required(VERSION 3.21)
project(sweep C ASM)
include(../harness/harness.cmake)
motte_add_test_firmware(sweep
  NONSECURE_SOURCES sweep.c ../switch/hold.c ../switch/hold.S
  SECURE_SOURCES entries.c ../switch/callback.c ../switch/hold.c ../switch/hold.S)
set_source_files_properties(sweep.c entries.c ../switch/hold.c PROPERTIES
  COMPILE_OPTIONS "$<IF:$<C_COMPILER_ID:GNU>,-mgeneral-regs-only,-mno-implicit-float>")
