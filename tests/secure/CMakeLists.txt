cmake_minimum_required(VERSION 3.21)
project(secure C ASM)
include(../harness/harness.cmake)
motte_add_test_firmware(secure
  NONSECURE_SOURCES boundary.c capture.S console.c faults.c handles.c overflow.c raise.c stacks.c
    support.c waiting.c
  SECURE_SOURCES raise.c secure/boundary.c secure/stacks.c secure/support.c secure/waiting.c)

# Some cases speak the protocol of secure/link.h themselves, and some look on after a fault report.
foreach(target IN ITEMS secure_secure secure_nonsecure)
  target_include_directories(${target} PRIVATE "${MOTTE_ROOT}")
  target_link_options(${target} PRIVATE LINKER:--wrap=motte_fault_report)
endforeach()
target_link_options(secure_secure PRIVATE LINKER:--wrap=motte_prepare_nonsecure)
set_source_files_properties(secure/boundary.c PROPERTIES COMPILE_OPTIONS -fomit-frame-pointer)
