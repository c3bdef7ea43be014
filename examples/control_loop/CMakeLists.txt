cmake_minimum_required(VERSION 3.21)
project(control_loop C ASM)
find_package(Motte REQUIRED)
motte_add_firmware(control_loop
  LAYOUT secure-kernel
  NONSECURE_SOURCES main.c
  SECURE_SOURCES control.c)
