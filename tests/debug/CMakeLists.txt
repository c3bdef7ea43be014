cmake_minimum_required(VERSION 3.21)
project(waiters C ASM)
find_package(Motte REQUIRED)
motte_add_firmware(waiters
  NONSECURE_SOURCES main.c
  SECURE_SOURCES entries.c)
