cmake_minimum_required(VERSION 3.21)
project(vault C ASM)
include(../harness/harness.cmake)
motte_add_test_firmware(vault VAULT
  NONSECURE_SOURCES cases.c hostile.c
  SECURE_SOURCES secure.c)
