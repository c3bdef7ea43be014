motte_firmware_suite(regressions "${CMAKE_CURRENT_LIST_DIR}" --icount 6)

# With as many priorities as there can be, which puts the scheduler's fields at their largest offsets.
motte_firmware_suite(regressions_secure_kernel "${CMAKE_CURRENT_LIST_DIR}" --icount 6 --layout secure-kernel
  "--cflags=-DconfigMAX_PRIORITIES=254 -DMOTTE_PROTECTED_PRIORITIES=1")
