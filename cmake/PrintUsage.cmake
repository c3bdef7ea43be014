# Run on the link map MAP: prints the flash and RAM that the image takes of what the partition gives it.
file(STRINGS "${MAP}" lines REGEX "^(CODE|RAM) +0x|^ +0x[0-9a-f]+ +motte_(data_(start|end|load)|libc_heap_start) =")
foreach(line IN LISTS lines)
  if(line MATCHES "^([A-Z]+) +(0x[0-9a-f]+) +(0x[0-9a-f]+)")
    set(${CMAKE_MATCH_1}_start ${CMAKE_MATCH_2})
    set(${CMAKE_MATCH_1}_size ${CMAKE_MATCH_3})
  elseif(line MATCHES "(0x[0-9a-f]+) +motte_([a-z_]+)")
    set(${CMAKE_MATCH_2} ${CMAKE_MATCH_1})
  endif()
endforeach()

function(describe OUT MEMORY END)
  math(EXPR used "${END} - ${${MEMORY}_start}")
  math(EXPR size "${${MEMORY}_size}")
  math(EXPR percent "(100 * ${used} + ${size} - 1) / ${size}")
  set(${OUT} "${used} of ${size} bytes (${percent}%)" PARENT_SCOPE)
endfunction()

# The first values of the variables come last in flash, and the C library's heap is all that is left of RAM.
describe(flash CODE "${data_load} + ${data_end} - ${data_start}")
describe(ram RAM "${libc_heap_start}")
get_filename_component(image "${MAP}" NAME_WLE)
message(NOTICE "${image}: flash ${flash}, RAM ${ram}")
