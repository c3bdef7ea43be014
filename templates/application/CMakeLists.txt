cmake_minimum_required(VERSION 3.21)
project(@NAME@ C ASM)
find_package(Motte REQUIRED)
motte_add_firmware(@NAME@
  LAYOUT @LAYOUT@
  NONSECURE_SOURCES main.c
  SECURE_SOURCES counter.c)
