# find_package(Motte) gives motte_add_firmware. docs/building.md describes it.
include("${CMAKE_CURRENT_LIST_DIR}/MotteFirmware.cmake")
