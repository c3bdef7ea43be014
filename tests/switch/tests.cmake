# Without the define each place gets 100,000 preemptions, which takes a minute or two for each build.
set(fewer -DPREEMPTIONS=4000)
motte_firmware_suite(switch "${CMAKE_CURRENT_LIST_DIR}" "--cflags=${fewer}")
motte_firmware_suite(switch-mpu "${CMAKE_CURRENT_LIST_DIR}" "--cflags=-DconfigENABLE_MPU=1 ${fewer}")
motte_firmware_suite(switch-secure-kernel "${CMAKE_CURRENT_LIST_DIR}" --layout secure-kernel "--cflags=${fewer}")
