cmake_minimum_required(VERSION 3.21)
project(secure_fault C ASM)
find_package(Motte REQUIRED)
motte_add_firmware(secure_fault
  NONSECURE_SOURCES main.c
  SECURE_SOURCES secret.c)
