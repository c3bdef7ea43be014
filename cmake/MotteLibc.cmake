# The C library of an image: Debian's newlib or picolibc, with Motte's system calls and locks.
include_guard(GLOBAL)

set(MOTTE_LIBC newlib CACHE STRING "newlib or picolibc")

function(_motte_add_libc TARGET)
  if(MOTTE_LIBC STREQUAL "newlib")
    set(headers /usr/include/newlib)
  elseif(MOTTE_LIBC STREQUAL "picolibc")
    set(headers /usr/lib/picolibc/arm-none-eabi/include)
    target_compile_options(${TARGET} PRIVATE $<$<C_COMPILER_ID:GNU>:--specs=picolibc.specs>)
    target_link_options(${TARGET} PRIVATE --specs=picolibc.specs)
  else()
    message(FATAL_ERROR "MOTTE_LIBC is '${MOTTE_LIBC}'. Set it to newlib or picolibc.")
  endif()

  # The libraries were built by GCC, whose enums are as small as they can be.
  if(CMAKE_C_COMPILER_ID STREQUAL "Clang")
    target_compile_options(${TARGET} PRIVATE -nostdlibinc -idirafter${headers} -fshort-enums)
    target_link_options(${TARGET} PRIVATE LINKER:-z,noexecstack)
  endif()

  _motte_add_sources(${TARGET} libc/${MOTTE_LIBC}.c libc/stdio.c)
  foreach(name IN ITEMS printf fprintf iprintf fiprintf vprintf vfprintf vfiprintf puts fputs putchar
      putc fputc fwrite fflush)
    target_link_options(${TARGET} PRIVATE "LINKER:--wrap=${name}")
  endforeach()
endfunction()
