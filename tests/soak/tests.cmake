# Ten seconds here. For the hour, run it by hand with --cflags=-DSOAK_SECONDS=3600 --timeout=3600.
motte_firmware_suite(soak "${CMAKE_CURRENT_LIST_DIR}" --icount 8)
