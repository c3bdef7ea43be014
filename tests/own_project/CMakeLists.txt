# A project as it would be written for FreeRTOS. test_own_project.py sets FREERTOS_PORT and FREERTOS_HEAP.
cmake_minimum_required(VERSION 3.21)
project(own_project C)

set(cpu -mcpu=cortex-m33 -mthumb -mfloat-abi=hard -mfpu=fpv5-sp-d16)
add_compile_options(${cpu} -Wall -Wextra -Wconversion -Werror)
add_link_options(${cpu} -nostartfiles --specs=nosys.specs "-T${PROJECT_SOURCE_DIR}/image.ld")

function(add_config FOLDER)
  add_library(freertos_config INTERFACE)
  target_include_directories(freertos_config INTERFACE "${FOLDER}")
endfunction()

function(add_image NAME CODE RAM)
  add_executable(${NAME} startup.c ../harness/checks.c ../harness/semihosting.c ${ARGN})
  target_include_directories(${NAME} PRIVATE ../harness)
  target_link_libraries(${NAME} PRIVATE freertos_kernel)
  target_link_options(${NAME} PRIVATE LINKER:--defsym=code=${CODE},--defsym=ram=${RAM})
  set_property(TARGET ${NAME} PROPERTY LINK_DEPENDS "${PROJECT_SOURCE_DIR}/image.ld")
endfunction()

if(FREERTOS_PORT MATCHES "_SECURE$")
  add_config(secure)
  add_subdirectory(../.. motte)
  add_image(secure 0x10000000 0x38000000 secure/boot.c)
  target_compile_options(secure PRIVATE -mcmse)
  target_link_options(secure PRIVATE
    LINKER:--section-start=.gnu.sgstubs=0x10100000,--cmse-implib,--out-implib=entries.o)
  return()
endif()

add_subdirectory(../.. motte)
if(NOT WITHOUT_CONFIG)
  add_config(.)
endif()
string(REGEX MATCH "^[1-5]$" heap "${FREERTOS_HEAP}")
set_property(SOURCE main.c PROPERTY COMPILE_DEFINITIONS HEAP=0${heap})

add_image(nonsecure 0x00200000 0x28200000 main.c ${ENTRIES})
if(NOT ENTRIES)
  add_image(alone 0x10000000 0x38000000 main.c)
endif()
