cmake_minimum_required(VERSION 3.21)
project(regressions C ASM)
include(../harness/harness.cmake)
motte_add_test_firmware(regressions NONSECURE_SOURCES regressions.c)
