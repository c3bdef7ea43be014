motte_firmware_suite(regressions "${CMAKE_CURRENT_LIST_DIR}" --icount 6)
motte_firmware_suite(regressions_secure_kernel "${CMAKE_CURRENT_LIST_DIR}" --icount 6 --layout secure-kernel)
