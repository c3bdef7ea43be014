cmake_minimum_required(VERSION 3.21)
project(bench C ASM)
find_package(Motte REQUIRED)

if(MOTTE_BOARD MATCHES "^mps")
  motte_add_firmware(bench NONSECURE_SOURCES bench.c SECURE_SOURCES bench_secure.c)
else()
  # A real board has a cycle counter, and no room for 1,000 sleepers.
  add_compile_definitions(configTOTAL_HEAP_SIZE=98304 BENCH_MAX_SLEEPERS=100)
  motte_add_firmware(bench NONSECURE_SOURCES cycles.c SECURE_SOURCES bench_secure.c)
endif()
