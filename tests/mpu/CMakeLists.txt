cmake_minimum_required(VERSION 3.21)
project(mpu C ASM)
include(../harness/harness.cmake)
motte_add_test_firmware(mpu NONSECURE_SOURCES sandbox.c regions.c handles.c privilege.c faults.c
  SECURE_SOURCES secure.c)
