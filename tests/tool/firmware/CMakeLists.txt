# A bare two-image firmware, built through cmake/MottePartition.cmake as Motte's own are.
# The tests copy this folder, and write entries.c, main.c and partition.yaml into the copy.
cmake_minimum_required(VERSION 3.21)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
project(pair C)

include("${MOTTE_ROOT}/cmake/MottePartition.cmake")
set(generated "${CMAKE_BINARY_DIR}/generated")
set(implib "${CMAKE_BINARY_DIR}/entries.o")
_motte_generate_partition(partition.yaml "${generated}")

add_compile_options(-mcpu=cortex-m33 -O1 -g -ffreestanding)
add_link_options(-mcpu=cortex-m33 -nostdlib "-L${CMAKE_SOURCE_DIR}")
include_directories("${MOTTE_ROOT}" "${generated}")

add_executable(secure.elf boot.c entries.c "${generated}/motte_partition.c")
target_compile_options(secure.elf PRIVATE -mcmse)
target_link_options(secure.elf PRIVATE "-T${generated}/secure.ld")

add_executable(nonsecure.elf start.c main.c)
target_link_options(nonsecure.elf PRIVATE "-T${generated}/nonsecure.ld")
target_link_libraries(nonsecure.elf PRIVATE "${implib}")
add_dependencies(nonsecure.elf secure.elf)

_motte_pin_veneers(secure.elf "${implib}" veneers.yaml)
_motte_audit(secure.elf nonsecure.elf partition.yaml)
