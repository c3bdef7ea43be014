# The target freertos_kernel, for a project with its own start-up code and linker script. The project
# supplies freertos_config, FREERTOS_PORT and FREERTOS_HEAP, as it would to FreeRTOS.
# docs/own-project.md describes it.

if(NOT FREERTOS_PORT MATCHES "^GCC_ARM_CM(33|35P|52|55|85)_(NONSECURE|SECURE|NTZ_NONSECURE|TFM)$")
  message(FATAL_ERROR "FREERTOS_PORT is '${FREERTOS_PORT}'. Before adding Motte, set it to GCC_ARM_CM33_NONSECURE, "
    "GCC_ARM_CM33_SECURE, GCC_ARM_CM33_NTZ_NONSECURE or GCC_ARM_CM33_TFM, or the same for CM35P, CM52, CM55 or CM85.")
endif()
set(side ${CMAKE_MATCH_2})

# The project may define freertos_config later. If it never does, CMake would take it for a library.
function(_motte_require_config)
  if(NOT TARGET freertos_config)
    message(FATAL_ERROR "freertos_kernel needs the target freertos_config: an INTERFACE library "
      "whose include directories hold FreeRTOSConfig.h.")
  endif()
endfunction()
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _motte_require_config)

add_library(freertos_kernel_include INTERFACE)
target_include_directories(freertos_kernel_include INTERFACE "${MOTTE_ROOT}/include")
target_link_libraries(freertos_kernel_include INTERFACE freertos_config)

add_library(freertos_kernel STATIC)
target_link_libraries(freertos_kernel PUBLIC freertos_kernel_include)
target_compile_options(freertos_kernel PRIVATE -ffunction-sections -fdata-sections)

add_library(freertos_kernel_port INTERFACE)
target_link_libraries(freertos_kernel_port INTERFACE freertos_kernel)

if(side STREQUAL "SECURE")
  target_compile_definitions(freertos_kernel_include INTERFACE MOTTE_LAYOUT_NONSECURE_KERNEL=1 MOTTE_SECURE_IMAGE=1)
  target_compile_options(freertos_kernel PRIVATE -mcmse)
  _motte_sources(sources secure secure_stacks)
  list(REMOVE_ITEM sources secure/stacks/handover.c)
  _motte_add_sources(freertos_kernel ${sources} secure/stacks/own_boot.c)

  # Only the other image calls these, so nothing else would take them out of the archive.
  target_link_options(freertos_kernel INTERFACE LINKER:-u,motte_secure_request LINKER:-u,motte_secure_switch)
  return()
endif()

_motte_heap_sources(heap_group freertos_kernel)
_motte_add_sources(freertos_kernel application local_kernel ${heap_group})
if(side STREQUAL "NONSECURE")
  target_compile_definitions(freertos_kernel_include INTERFACE MOTTE_LAYOUT_NONSECURE_KERNEL=1)
  _motte_add_sources(freertos_kernel secure_stacks_client)
else()
  target_compile_definitions(freertos_kernel_include INTERFACE MOTTE_PORT_WITHOUT_TRUSTZONE)
endif()
