# On the host, this builds the tool and the tests. Added to a firmware project, with add_subdirectory or
# FetchContent, it gives motte_add_firmware, and freertos_kernel if the project sets FREERTOS_PORT.
cmake_minimum_required(VERSION 3.21)
project(Motte VERSION 0.1.0 LANGUAGES C)

if(CMAKE_CROSSCOMPILING OR DEFINED FREERTOS_PORT)
  include(cmake/MotteFirmware.cmake)
  if(DEFINED FREERTOS_PORT OR TARGET freertos_config)
    include(cmake/FreeRTOSKernel.cmake)
  endif()
  return()
endif()

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_subdirectory(tool)
include(cmake/Install.cmake)

option(MOTTE_TESTS "Build and register the tests" OFF)
if(MOTTE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
