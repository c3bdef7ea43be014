# As CMAKE_PROJECT_INCLUDE, this holds a suite on mps2-an505 to the LPC55S69's limits: its memory,
# its 8 MPU regions and its 3 priority bits. QEMU 7.2 cannot be given fewer of either, so Motte
# leaves the other regions alone and masks the priorities that it writes.
find_package(Motte REQUIRED)

function(motte_add_firmware NAME)
  set(here "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  _motte_add_firmware(${NAME} ${ARGN} PARTITION "${here}/partition.yaml")
  target_sources(${NAME}_nonsecure PRIVATE "${here}/limits.c")
  foreach(target IN ITEMS ${NAME}_secure ${NAME}_nonsecure)
    target_compile_definitions(${target} PRIVATE configTOTAL_MPU_REGIONS=8 MOTTE_PRIORITY_MASK=0xE0u)
  endforeach()
endfunction()
