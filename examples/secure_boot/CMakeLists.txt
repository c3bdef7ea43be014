cmake_minimum_required(VERSION 3.21)
project(secure_boot C ASM)
find_package(Motte REQUIRED)

# A product names a key of its own instead, made once with `motte keygen`.
motte_development_key(key)

motte_add_firmware(secure_boot
  LAYOUT secure-kernel
  SIGNING_KEY "${key}"
  VERSION 1.2.0
  SECURITY_COUNTER 3
  MIN_SECURITY_COUNTER 2
  NONSECURE_SOURCES main.c
  SECURE_SOURCES guard.c)
