# What every board with an LPC55S69 sets. The board adds the file with its pins.
if(NOT DEFINED MOTTE_CLOCK_MHZ)
  set(MOTTE_CLOCK_MHZ 96)
endif()
if(NOT MOTTE_CLOCK_MHZ MATCHES "^(96|150)$")
  message(FATAL_ERROR "MOTTE_CLOCK_MHZ is '${MOTTE_CLOCK_MHZ}'. The LPC55S69 runs at 96 or 150.")
endif()

set(MOTTE_BOARD_CPU cortex-m33)
set(MOTTE_BOARD_FPU fpv5-sp-d16)
set(MOTTE_BOARD_DEFINITIONS MOTTE_CLOCK_HZ=${MOTTE_CLOCK_MHZ}000000u [[MOTTE_CHIP_STARTUP="chips/lpc55s69/startup.h"]])
set(MOTTE_BOARD_BOOT_SOURCES
  chips/lpc55s69/chip.c chips/lpc55s69/clock.c chips/lpc55s69/flash.c chips/lpc55s69/violations.c)
set(MOTTE_BOARD_SOURCES chips/lpc55s69/halt.c)

# Adds NAME.hex, which holds every image, the script NAME.flash, and the targets NAME_flash and flash.
function(_motte_board_finish NAME)
  set(images ${ARGN})
  list(POP_BACK images)  # the caller's application_hex stands for it
  set(parts "")
  foreach(target IN LISTS images)
    list(APPEND parts "$<TARGET_FILE_DIR:${target}>/$<TARGET_FILE_BASE_NAME:${target}>.hex")
  endforeach()

  # Always run: either image may change without the other being linked again.
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${NAME}")
  add_custom_target(${NAME}_hex ALL
    COMMAND "${CMAKE_COMMAND}" -P "${MOTTE_ROOT}/chips/lpc55s69/MergeHex.cmake" "${stem}.hex" ${parts} "${application_hex}"
    BYPRODUCTS "${stem}.hex" VERBATIM)
  add_dependencies(${NAME}_hex ${ARGN})

  file(GENERATE OUTPUT "${stem}.flash" CONTENT "#!/bin/sh\nexec '${MOTTE_ROOT}/scripts/flash' '${stem}.hex'\n"
    FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  add_custom_target(${NAME}_flash COMMAND "${stem}.flash" USES_TERMINAL VERBATIM)
  add_dependencies(${NAME}_flash ${NAME}_hex)
  if(NOT TARGET flash)
    add_custom_target(flash)
    add_dependencies(flash ${NAME}_flash)
    file(WRITE "${CMAKE_BINARY_DIR}/flash-script.txt" "${stem}.flash\n")
  endif()
endfunction()
