cmake_minimum_required(VERSION 3.21)
project(secure_kernel C ASM)
include(../harness/harness.cmake)
motte_add_test_firmware(secure_kernel
  LAYOUT secure-kernel
  NONSECURE_SOURCES boundary.c contexts.c fuzz.c main_stack.c probe.c promise.c recovery.c sharing.c support.c
  SECURE_SOURCES contexts_secure.c invariants.c main_stack_secure.c monitor.c probe.c
    recovery_secure.c sharing_secure.c)

# The tests look at the kernel's data and make raw calls. They use the FPU only where they mean to.
foreach(image IN ITEMS secure_kernel_secure secure_kernel_nonsecure)
  target_include_directories(${image} PRIVATE "${MOTTE_ROOT}" "${MOTTE_ROOT}/freertos"
    "${MOTTE_ROOT}/arch/armv8m" "${MOTTE_ROOT}/syscall/gateway")
  target_compile_options(${image} PRIVATE -Wall -Wextra -Werror "$<$<C_COMPILER_ID:GNU>:-mgeneral-regs-only>")
endforeach()
if(CALL_GRAPH)
  target_compile_options(secure_kernel_secure PRIVATE $<$<C_COMPILER_ID:GNU>:-fcallgraph-info=su>)
endif()
