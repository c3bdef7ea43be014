cmake_minimum_required(VERSION 3.21)
project(soak C ASM)
include(../harness/harness.cmake)
motte_add_test_firmware(soak NONSECURE_SOURCES soak.c SECURE_SOURCES entries.c)
