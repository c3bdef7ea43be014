cmake_minimum_required(VERSION 3.21)
project(signed C ASM)
find_package(Motte REQUIRED)
set(MOTTE_SOURCE_OPTIONS -Wall -Wextra -Wconversion -Werror)

# The tests give other keywords in KEYWORDS.
if(NOT DEFINED KEYWORDS)
  motte_development_key(key)
  set(KEYWORDS SIGNING_KEY "${key}" VERSION 1.2.3 SECURITY_COUNTER 7 MIN_SECURITY_COUNTER 5)
endif()
if(PARTITION)
  list(APPEND KEYWORDS PARTITION "${PARTITION}")
endif()
motte_add_firmware(signed ${KEYWORDS} NONSECURE_SOURCES main.c SECURE_SOURCES secure.c)
