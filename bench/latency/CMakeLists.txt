# Build with scripts/build-firmware, and run with ICOUNT=0. docs/secure-kernel.md has the method.
cmake_minimum_required(VERSION 3.21)
project(latency C ASM)
find_package(Motte REQUIRED)
motte_add_firmware(latency
  LAYOUT secure-kernel
  NONSECURE_SOURCES behaviours.c
  SECURE_SOURCES meter.c)

# Thousands of fault reports would bury the results. They are printed by a common task.
target_link_options(latency_secure PRIVATE LINKER:--wrap=motte_fault_report)
