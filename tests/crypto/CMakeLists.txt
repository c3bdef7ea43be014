cmake_minimum_required(VERSION 3.21)
project(crypto C ASM)
find_package(Motte REQUIRED)
set(MOTTE_SOURCE_OPTIONS -Wall -Wextra -Wconversion -Werror)
motte_add_firmware(crypto LAYOUT single-image
  NONSECURE_SOURCES target.c cases.c "${MOTTE_ROOT}/secure/verify/der.c")
target_include_directories(crypto_nonsecure PRIVATE "${MOTTE_ROOT}")
