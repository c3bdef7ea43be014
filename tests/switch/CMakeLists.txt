cmake_minimum_required(VERSION 3.21)
project(switch C ASM)
include(../harness/harness.cmake)
motte_add_test_firmware(switch
  NONSECURE_SOURCES cases.c workers.c hold.c hold.S
  SECURE_SOURCES entries.c callback.c hold.c hold.S)

# Only hold.S may give a task FPU state. GCC 12 cannot compile a callback with this option.
set_source_files_properties(cases.c workers.c hold.c entries.c PROPERTIES
  COMPILE_OPTIONS "$<IF:$<C_COMPILER_ID:GNU>,-mgeneral-regs-only,-mno-implicit-float>")
if(MOTTE_BOARD STREQUAL "mps3-an547")
  target_compile_definitions(switch_nonsecure PRIVATE HAS_SYSTEM_TIMERS)
  target_compile_definitions(switch_secure PRIVATE HAS_SYSTEM_TIMERS)
endif()
