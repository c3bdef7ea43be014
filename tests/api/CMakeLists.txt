cmake_minimum_required(VERSION 3.21)
project(api C ASM)
include(../harness/harness.cmake)

file(GLOB sources CONFIGURE_DEPENDS *.c)
motte_add_test_firmware(api NONSECURE_SOURCES ${sources})
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "-Wall;-Wextra;-Werror")

# The cases are most of the code. Less optimisation for them saves half of the build.
list(FILTER sources EXCLUDE REGEX "/(semaphores|interrupts|library)\\.c$")
set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS -O0 -g1)
