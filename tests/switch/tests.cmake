# The full count takes most of a minute, so one build has it. Without the define the others do too.
motte_firmware_suite(switch "${CMAKE_CURRENT_LIST_DIR}")
motte_firmware_suite(switch-mpu "${CMAKE_CURRENT_LIST_DIR}" "--cflags=-DconfigENABLE_MPU=1 -DPREEMPTIONS=4000")
motte_firmware_suite(switch-secure-kernel "${CMAKE_CURRENT_LIST_DIR}" --layout secure-kernel "--cflags=-DPREEMPTIONS=4000")
