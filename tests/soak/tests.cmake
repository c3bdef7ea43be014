# Ten emulated seconds. docs/testing.md has the command for an hour.
motte_firmware_suite(soak "${CMAKE_CURRENT_LIST_DIR}" --icount 8)
