# The target freertos_kernel, for a project with its own start-up code and linker script. The project
# supplies freertos_config, FREERTOS_PORT and FREERTOS_HEAP, as it would to FreeRTOS.

add_library(freertos_kernel_include INTERFACE)
target_include_directories(freertos_kernel_include INTERFACE "${MOTTE_ROOT}/include")
target_link_libraries(freertos_kernel_include INTERFACE freertos_config)

add_library(freertos_kernel STATIC)
target_link_libraries(freertos_kernel PUBLIC freertos_kernel_include)
target_compile_options(freertos_kernel PRIVATE -ffunction-sections -fdata-sections)

add_library(freertos_kernel_port INTERFACE)
target_link_libraries(freertos_kernel_port INTERFACE freertos_kernel)

if(NOT FREERTOS_PORT MATCHES "^GCC_ARM_CM(33|35P|52|55|85)_(NONSECURE|SECURE|NTZ_NONSECURE|TFM)$")
  message(FATAL_ERROR "FREERTOS_PORT is '${FREERTOS_PORT}'. Motte has GCC_ARM_CM33_NONSECURE, "
    "GCC_ARM_CM33_SECURE, GCC_ARM_CM33_NTZ_NONSECURE and GCC_ARM_CM33_TFM, and the same for CM35P, CM52, CM55 and CM85.")
endif()
set(side ${CMAKE_MATCH_2})

if(side STREQUAL "SECURE")
  target_compile_definitions(freertos_kernel_include INTERFACE MOTTE_LAYOUT_NONSECURE_KERNEL=1 MOTTE_SECURE_IMAGE=1)
  target_compile_options(freertos_kernel PRIVATE -mcmse)
  _motte_add_sources(freertos_kernel secure secure_stacks)
  return()
endif()

_motte_heap_sources(heap_group freertos_kernel)
_motte_add_sources(freertos_kernel application local_kernel ${heap_group})
if(side STREQUAL "NONSECURE")
  target_compile_definitions(freertos_kernel_include INTERFACE MOTTE_LAYOUT_NONSECURE_KERNEL=1)
  _motte_add_sources(freertos_kernel secure_stacks_client)
endif()
