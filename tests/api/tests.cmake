file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/variants.txt" variants REGEX "^[a-z]")
foreach(variant IN LISTS variants)
  string(REGEX MATCH "^([^ ]+) +([^ ]+) +(.*)" variant "${variant}")
  motte_firmware_suite(api-${CMAKE_MATCH_1} "${CMAKE_CURRENT_LIST_DIR}"
    --batch --layout ${CMAKE_MATCH_2} "--cflags=${CMAKE_MATCH_3}")
endforeach()
