motte_firmware_suite(vault "${CMAKE_CURRENT_LIST_DIR}" --cflags=-DconfigENABLE_MPU=1)
motte_firmware_suite(vault-secure-kernel "${CMAKE_CURRENT_LIST_DIR}" --layout secure-kernel)
