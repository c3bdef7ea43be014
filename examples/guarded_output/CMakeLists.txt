cmake_minimum_required(VERSION 3.21)
project(guarded_output C ASM)
find_package(Motte REQUIRED)
motte_add_firmware(guarded_output VAULT
  NONSECURE_SOURCES main.c
  SECURE_SOURCES valve.c)

# A product gives each part its own secrets at the factory. These are made once for each build folder.
if(NOT COMMAND_KEY)
  file(READ /dev/urandom random LIMIT 32 HEX)
  set(COMMAND_KEY "${random}" CACHE INTERNAL "")
  file(READ /dev/urandom random LIMIT 16 HEX)
  set(OPERATOR_SECRET "${random}" CACHE INTERNAL "")
endif()
target_compile_definitions(guarded_output_secure PRIVATE COMMAND_KEY="${COMMAND_KEY}" OPERATOR_SECRET="${OPERATOR_SECRET}")
target_compile_definitions(guarded_output_nonsecure PRIVATE OPERATOR_SECRET="${OPERATOR_SECRET}")
